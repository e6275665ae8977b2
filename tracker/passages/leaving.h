/* When a vessel has gone. Presence is evidence, and absence is weak: a vessel is gone only when
 * rounds that would have held it do not.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_LEAVING_H
#define AISWM_LEAVING_H

#include "rounds.h"
#include "steps.h"

/* A vessel that a list is the first to show gone, or that a full list has pushed out of sight. */
typedef struct {
    step *last;
    bool gone;
    bool is_news; /* not after a gap in which the vessel may have come back, or entered */
    uint8_t was;  /* its last place, or 0 */
} missing_vessel;

/* Whether the list is older than what is known of the vessel, whose last step this is. */
bool is_out_of_date(const list *heard, const step *last);

/* The list holds the vessel. `in_round` is false for one that takes no part in the rounds. */
void leaving_note_listed(rounds *state, step *last, const list *heard, int place, bool in_round);

/* Holds a queue against the open steps. Returns how many are missing, at most MAX_FOLLOWED. */
unsigned leaving_judge(const rounds *state, const GPtrArray *open, const list *heard,
                       missing_vessel *missing);

/* Any message shows that the feature is not silent. */
void leaving_follow(const GPtrArray *open, int64_t time);

/* Whether the rounds to come can show nothing more of it. */
bool is_past_finding(const step *last, int64_t time);

#endif
