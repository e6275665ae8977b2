/* One side's lock messages, each once, without what only carried them.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_DIFF_MESSAGES_H
#define AISWM_DIFF_MESSAGES_H

#include "comparison.h"

/* Beside the subtypes of a Waterways Management message. */
#define SORT_TEXT 4

/* A whole time stamp, as a message has it. */
typedef struct {
    uint8_t day, hour, minute;
} wire_stamp;

typedef struct lock_message lock_message;

struct lock_message {
    lock_message *partner; /* on the other side */
    int64_t time;
    uint64_t position;
    uint64_t content;             /* a hash of the fields that are compared, but for `stamps` */
    const char *lock;             /* its name, or NULL */
    const char *data;             /* from the DAC on */
    int32_t station, destination; /* or -1 */
    uint16_t bits, linkage;
    uint8_t sort, stamp_count;
    bool is_same;    /* as its partner; set in A */
    bool tells_time; /* its stamp is the time of sending, as an empty queue's is */
    wire_stamp stamps[AIS_WM_MAX_RECORDS];
};

typedef struct {
    const char *file;
    bool capture, timed;
    GArray *messages; /* in order of time */
    GStringChunk *texts;
} message_side;

/* Call message_side_clear afterwards, whatever it returns. */
bool message_side_read(message_side *side, const comparison *run, char *path);
void message_side_clear(message_side *side);

void message_decode(const lock_message *kept, ais_message *message);

/* Whether a value of the application says anything beyond its event. */
bool value_is_compared(const comparison *run, const ais_value *value);

/* Equal for values of one field that mean the same. */
uint64_t value_meaning(const ais_message *message, const ais_value *value);

/* Whether this value and the next two are a whole time stamp that is compared. */
bool stamp_at(const comparison *run, const ais_message *message, size_t index, wire_stamp *stamp);

/* By how much B's stamp is later than it should be. 0 if they agree. */
int64_t stamps_differ(const comparison *run, const lock_message *a, wire_stamp in_a,
                      wire_stamp in_b);

#endif
