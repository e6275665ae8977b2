/* Passages: a vessel's trip through a feature, as a chain of sightings and what they show.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_PASSAGES_H
#define AISWM_PASSAGES_H

#include "tracker/note.h"
#include "tracker/stations/vessels.h"

/* Times are AIS_NO_TIME, the wait negative, and the chamber and lockage type 0, if unknown. */
typedef struct {
    const feature *feature;
    const event *event; /* that first listed it; NULL unless notes are kept */
    int64_t check_in, entry, left, wait;
    uint32_t frame, mmsi;
    ais_wm_kind kind;
    int direction, chamber, lockage_type;
    bool entered;
    bool dated; /* if not, only the day of the month and the time of day mean anything */
} passage_facts;

struct passage {
    uint32_t number; /* 0 for ice and further lockages */
    passage_facts facts;

    uint32_t split_from;
    bool changed;
    sighting *first, *last;
    char name[VESSEL_NAME_SIZE];
};

typedef struct {
    const observer *watcher;
    vessel_book *vessels;
    GPtrArray *changed;
    uint32_t last_number;
} passage_book;

void passages_init(passage_book *book, const observer *watcher, vessel_book *vessels);
void passages_clear(passage_book *book);

/* Gives a new sighting a passage of its own. */
void passage_begin(passage_book *book, sighting *seen);

/* `before` is the last of its passage, and `after` the first of its own. */
void passages_join(passage_book *book, sighting *before, sighting *after);
void passage_split_after(passage_book *book, sighting *last);

/* Takes the sighting out of its passage. If it was alone there, `heir` (or NULL) takes its row. */
void passage_withdraw(passage_book *book, sighting *seen, passage *heir);

void passage_touch(passage_book *book, passage *trip);

/* Works out the facts of the passages that have changed, and tells the observer. */
void passages_conclude(passage_book *book);

/* The vessel's name when it came, or else the first after; or NULL. */
const char *passage_vessel_name(const passage *trip, const vessel_book *vessels);

/* From its first time stamp to its leaving or, if that is unknown, until it was last listed or
 * hidden behind a full list. */
int64_t passage_start(const passage *trip);
int64_t passage_end(const passage *trip);

/* For sorting an array of pointers: by start, and then as they were first heard. */
int passages_by_time(const void *one, const void *other);

/* Whether the vessel was at the feature then, as far as is known. */
bool passage_is_open_at(const passage *trip, int64_t time);

/* "2024-06-15 12:05" or, if the log has no date, "day 15 12:05"; nothing for AIS_NO_TIME. */
void put_minute(ais_builder *out, int64_t time, bool dated);

/* "367001230", or what stands in its place. */
void put_passage_vessel(ais_builder *out, const passage_facts *facts);

#endif
