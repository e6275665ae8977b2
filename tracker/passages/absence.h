/* When a vessel has gone. Presence is evidence, and absence is weak: a vessel is gone only when
 * lists that would have held it do not.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_ABSENCE_H
#define AISWM_ABSENCE_H

#include "passages.h"
#include "rounds.h"

/* A vessel that a list is the first to show gone, or that a full list has pushed out of sight. */
typedef struct {
    const sighting *seen;
    bool gone;
    uint8_t was; /* its last place, or 0 */
} missing_vessel;

/* For one of the list's own sightings, before its times are brought up to date. False if the
 * listing is out of date: it comes from a late receiver, after the vessel has gone. */
bool absence_review(feature *at, const queue_part *heard, sighting *seen);

/* After the list's sightings are linked. Returns how many are missing, at most MAX_WATCHED. */
unsigned absence_judge(passage_book *book, feature *at, const queue_part *heard,
                       sighting *const *listed, missing_vessel *missing);

/* Any message shows that the feature is not silent. */
void absence_follow(feature *at, int64_t time);

/* How many vessels have checked in, and neither entered nor gone. */
unsigned waiting_at(const feature *at, int64_t time);

#endif
