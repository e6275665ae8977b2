/* A message's transmission: the frames that show it submitted, sent, heard and acknowledged.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_TRANSMISSION_H
#define AISWM_TRANSMISSION_H

#include "tracker/findings/breach.h"

typedef enum {
    STAGE_SUBMITTED,
    STAGE_REFUSED,
    STAGE_SENT,
    STAGE_HEARD,
    STAGE_ACKNOWLEDGED
} delivery_stage;

/* What one frame is in its transmission. */
typedef enum {
    ROLE_NONE,
    ROLE_SUBMISSION,
    ROLE_ECHO,
    ROLE_RECEPTION,
    ROLE_ANSWER /* an ABK, or the ship's acknowledgement */
} frame_role;

/* What hands messages to one transmitter: two hosts, or one source of a log. */
typedef struct {
    uint64_t key;
    int64_t mmsi;     /* of the station that sends them; -1 until that is known */
    bool is_sure;     /* of that */
    bool has_several; /* stations, so that `mmsi` is only one of them */
    bool expects;     /* it has submitted something that is not merely stored */
    bool has_answer, has_echo, has_reception; /* for some of those */
    held_breaches unsent;                     /* until it has an answer or an echo */
    char name[];                              /* as a receiver's */
} submitter;

typedef struct {
    uint64_t key;
    unsigned number; /* from 0, as they were first heard */
    char name[];
} known_receiver;

typedef struct heard_frame {
    struct heard_frame *next;
    const known_receiver *by;
    uint32_t frame;
    bool is_first; /* by that receiver */
} heard_frame;

/* Frames are 0 where there is none. */
struct transmission {
    uint32_t serial;
    uint32_t first_frame, submitted_in, answered_in, echo_in;
    uint32_t altered_in;     /* the echo that fits this submission, but has other data */
    uint32_t instead_of;     /* and from that echo's own transmission, the submission */
    uint8_t stages;          /* a bit for each that it has reached */
    int64_t mmsi;            /* read it with transmission_station */
    int64_t time;            /* of its first frame, or AIS_NO_TIME */
    submitter *by;           /* or NULL */
    heard_frame *receptions; /* only where notes are kept */
};

static inline bool transmission_has(const transmission *told, delivery_stage reached)
{
    return told->stages >> reached & 1;
}

static inline bool transmission_got_out(const transmission *told)
{
    return told->stages >> STAGE_SENT != 0;
}

/* The furthest, as ais.delivery names it. */
static inline const char *transmission_stage_name(const transmission *told)
{
    static const char *const names[] = {"submitted", "refused", "sent", "heard", "acknowledged"};

    return names[g_bit_storage(told->stages) - 1];
}

static inline uint32_t transmission_submitted_in(const transmission *told)
{
    return told->submitted_in ? told->submitted_in : told->instead_of;
}

/* The frame that best shows it sent. */
static inline uint32_t transmission_sent_in(const transmission *told)
{
    uint32_t echo = told->echo_in ? told->echo_in : told->altered_in;

    return echo ? echo : transmission_has(told, STAGE_SENT) ? told->answered_in : 0;
}

/* Its own station or, for one that never got out, its submitter's; or -1. */
static inline int64_t transmission_station(const transmission *told)
{
    return told->mmsi >= 0 || !told->by || told->by->has_several ? told->mmsi : told->by->mmsi;
}

/* Only an ABK or an echo shows each message's fate. A receiver may lose some, or be off. */
static inline bool is_answered(const submitter *by)
{
    return by->has_answer || by->has_echo;
}

/* Takes, in order, each time from a queue that was refused or not sent until one got out. */
typedef void (*off_air_fn)(void *context, int64_t start, int64_t end);

#endif
