/* Passages: a vessel's trip through a feature, as a chain of steps and what is concluded from them.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_PASSAGES_H
#define AISWM_PASSAGES_H

#include "conclusions.h"
#include "tracker/stations/vessels.h"

struct passage {
    passage_facts facts;
    const struct step *first, *last;
    uint32_t number; /* 0 for ice and further lockages */
    char name[VESSEL_NAME_SIZE];
};

typedef struct {
    const observer *watcher;
    vessel_book *vessels;
    GPtrArray *changed; /* of steps */
    uint32_t last_number;
} passage_book;

void passages_init(passage_book *book, const observer *watcher, vessel_book *vessels);
void passages_clear(passage_book *book);

/* The step, or what it is paired with, has changed. */
void passage_touch(passage_book *book, struct step *changed);

/* The step is no more. `heir`, which may be NULL, takes its row. */
void passage_hand_over(passage_book *book, struct step *dropped, struct step *heir);

/* Works out the passages of the steps that have changed, and tells the observer. */
void passages_conclude(passage_book *book);

/* The vessel's name when it came, or else the first after; or NULL. */
const char *passage_vessel_name(const passage *trip, const vessel_book *vessels);

/* From its first time stamp to its leaving or, if that is unknown, until it was last listed or
 * hidden behind a full list. */
int64_t passage_start(const passage *trip);
int64_t passage_end(const passage *trip);

/* When a list last held it. */
int64_t passage_last_heard(const passage *trip);

/* For sorting an array of pointers: by start, and then as they were first heard. */
int passages_by_time(const void *one, const void *other);

/* Whether the vessel was at the feature then, as far as is known. */
bool passage_is_open_at(const passage *trip, int64_t time);

/* "2024-06-15 12:05" or, if the log has no date, "day 15 12:05"; nothing for AIS_NO_TIME. */
void put_minute(ais_builder *out, int64_t time, bool dated);

/* "367001230", or what stands in its place. */
void put_passage_vessel(ais_builder *out, const passage_facts *facts);

#endif
