/* A transmission: the frames that show one message submitted, sent, heard and acknowledged.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_TRANSMISSION_H
#define AISWM_TRANSMISSION_H

#include "participants.h"
#include "tracker/note.h"
#include "tracker/store.h"

typedef enum {
    STAGE_SUBMITTED,
    STAGE_REFUSED,
    STAGE_SENT,
    STAGE_HEARD,
    STAGE_ACKNOWLEDGED
} delivery_stage;

/* A frame in which a receiver heard the transmission, or a receiver that is known to have missed
 * it. */
typedef struct receiver_entry {
    struct receiver_entry *next;
    const receiver *by;
    uint32_t frame; /* 0 if it missed it */
    bool is_first;  /* by that receiver */
} receiver_entry;

/* Frames are 0 where there is none. An altered echo is a transmission of its own, since receivers
 * hear its data and not the submitted one. Each of the two then links to the other. */
struct transmission {
    int64_t time;              /* of its first frame, or AIS_NO_TIME */
    submitter *by;             /* or NULL */
    receiver_entry *receivers; /* only where notes are kept */
    int32_t mmsi;              /* read it with transmission_station */
    uint32_t first_frame, submitted_in, answered_in, echo_in;
    uint8_t stages;  /* a bit for each that it has reached */
    bool is_altered; /* its submission or its echo is that of another transmission */
};

/* A receiver that has heard it has not missed it. */
static inline void transmission_add_receiver(transmission *sent, store *notes, receiver_entry entry)
{
    receiver_entry **end = &sent->receivers;

    for (; *end; end = &(*end)->next) {
        if (!entry.frame && (*end)->by == entry.by)
            return;
    }
    *end = store_take(notes, sizeof entry);
    **end = entry;
}

static inline bool transmission_has(const transmission *sent, delivery_stage reached)
{
    return sent->stages >> reached & 1;
}

static inline bool transmission_got_out(const transmission *sent)
{
    return sent->stages >> STAGE_SENT != 0;
}

/* The furthest, as ais.delivery names it. */
static inline const char *transmission_stage_name(const transmission *sent)
{
    static const char *const names[] = {"submitted", "refused", "sent", "heard", "acknowledged"};

    return names[g_bit_storage(sent->stages) - 1];
}

/* The frame that best shows it sent. */
static inline uint32_t transmission_sent_in(const transmission *sent)
{
    if (sent->echo_in)
        return sent->echo_in;
    return transmission_has(sent, STAGE_SENT) ? sent->answered_in : 0;
}

/* Its own station or, for one that never got out, its submitter's; or -1. */
static inline int64_t transmission_station(const transmission *sent)
{
    return sent->mmsi >= 0 || !sent->by || sent->by->has_several ? sent->mmsi : sent->by->mmsi;
}

#endif
