/* What a sequence's note says: each record's passage, wait and change, and who is missing.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_CHANGES_H
#define AISWM_CHANGES_H

#include "passages.h"

typedef enum {
    CHANGE_UNKNOWN, /* there is no round before this one to compare with */
    CHANGE_NONE,
    CHANGE_JOINED,
    CHANGE_MOVED,
    CHANGE_ENTERED,
    CHANGE_GONE,
    CHANGE_UNLISTED /* missing from a list that is full or cut, so perhaps only further back */
} queue_change;

typedef struct {
    uint32_t mmsi; /* this and the next only of one that is missing */
    uint8_t kind;
    uint8_t change;
    uint8_t was; /* its place in its last list, from 1; or 0 */
} queue_entry;

/* An entry for each of the message's records, then for those that it shows to be missing. */
struct queue_state {
    const struct list *list; /* its records' facts, or NULL */
    const vessel_fix *fixes; /* for each record; NULL if no vessel has one */
    int64_t interval;        /* since the feature's last round, or -1 */
    int32_t usual_seconds;   /* not 0 only on the first queue after a silence; -1 if unknown */
    int16_t waiting;         /* at the whole feature; -1 if this is no queue */
    uint16_t count;
    bool shows_clock; /* it has a new time stamp */
    queue_entry entries[];
};

const char *queue_change_name(queue_change change);

/* The passage of a record, as it is known now; or NULL. */
const passage *entry_passage(const queue_state *queue, int index);

/* Where the record's vessel last was when the message was heard. */
vessel_fix entry_fix(const queue_state *queue, int index);

/* For a further lockage that heads a continued list: the MMSI of its vessel. Else 0. */
uint32_t entry_continues(const queue_state *queue, int index);

/* What is known of one record. The time is AIS_NO_TIME, and the wait negative, if unknown. */
typedef struct {
    int64_t time, wait;
} record_times;

record_times times_of(const hearing *heard, const queue_state *queue, int index);

#endif
