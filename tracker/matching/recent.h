/* The latest transmissions, and which of them a new frame is of.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_RECENT_H
#define AISWM_RECENT_H

#include "content.h"
#include "copies.h"
#include "link.h"
#include "transmission.h"

/* A transmission's first submission, or its first frame from the air. */
typedef struct {
    message_note note; /* what its copies share; the frame is 0 if there is none */
    fingerprint print;
    uint64_t flow;
    int64_t station; /* that it was taken for; or -1, or EITHER_STATION */
    bool names_station;
} original;

/* A transmission that later frames can still add to. */
typedef struct {
    transmission *record;
    transmission own; /* which that points to, unless notes are kept */
    uint32_t serial;  /* counts up from 1 */
    content data;
    original submission, airing;
    moment began; /* or, for a submission in a burst, when it got its turn */
    moment aired;
    uint64_t ordinal; /* of its first frame */
    link_ends ends;   /* of its submission */
    GPtrArray *heard_by;
    unsigned receptions;
    bool is_traced; /* it has stages: it is a lock's, or a transmitter was given it or sent it */
    bool is_stored; /* it waits for a schedule */
    bool may_be_answered;  /* by an echo or ABK that was recorded before it */
    transmission *altered; /* its echo's, if that has other data */
    char *alteration;      /* the words for that; NULL if only the padding differs */
} recent_transmission;

/* Start it as all zeros. The oldest gives way. */
typedef struct {
    uint32_t newest;       /* a serial */
    uint32_t newest_aired; /* that of the latest submission that has been on the air */
    ais_ring by_data;
    recent_transmission slots[AIS_MAX_PENDING];
} recent_transmissions;

/* The later stages keep what they know of a transmission in arrays with the same slots. */
static inline unsigned recent_slot(uint32_t serial)
{
    return (serial - 1) % AIS_MAX_PENDING;
}

/* NULL if it has given way, and for 0. */
static inline recent_transmission *recent_numbered(recent_transmissions *all, uint32_t serial)
{
    return serial && all->newest - serial < AIS_MAX_PENDING ? &all->slots[recent_slot(serial)]
                                                            : NULL;
}

static inline bool has_aired(const recent_transmission *of)
{
    return of->airing.print.ordinal != 0;
}

/* One frame, on its way into a transmission. */
typedef struct {
    const hearing *heard;
    bool timed;
    frame_role role;
    receiver *by;    /* of a reception */
    link_ends ends;  /* of a submission or an echo */
    submitter *from; /* of a submission */
    fingerprint print;
    content data;
} new_frame;

/* Each is NULL if none fits. The second is for an echo whose data nobody submitted. */
recent_transmission *recent_find(recent_transmissions *all, const new_frame *frame);
recent_transmission *recent_find_altered(recent_transmissions *all, const new_frame *echo);

/* Whether the submitter's same data was on the air within the second before this submission. */
bool recent_has_just_aired(const recent_transmissions *all, const new_frame *submission);

/* Whether the frame is an echo from the host that the submission went to. */
bool is_echo_on_its_link(const new_frame *frame, const recent_transmission *of);

bool is_new_receiver(const recent_transmission *of, const receiver *by);

#endif
