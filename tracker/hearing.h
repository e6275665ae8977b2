/* What the tracker is told: a decoded message, with its time and origin.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_HEARING_H
#define AISWM_HEARING_H

#include <glib.h>

#include "codec.h"

#define MINUTE (60 * AIS_SECOND)
#define HOUR (60 * MINUTE)

/* When something happened, by the capture's clock and by the receiver's (or AIS_NO_TIME). */
typedef struct {
    int64_t captured, received;
} moment;

/* The time against which a queue's days and waits are read. */
static inline int64_t moment_time(moment when)
{
    return when.received != AIS_NO_TIME ? when.received : when.captured;
}

/* By the receivers' clocks if both moments have one. */
static inline int64_t moment_since(moment later, moment earlier)
{
    bool received = later.received != AIS_NO_TIME && earlier.received != AIS_NO_TIME;

    return received ? later.received - earlier.received : later.captured - earlier.captured;
}

typedef struct {
    const ais_record *record; /* its last sentence */
    const ais_delivery *delivery;
    const ais_message *message; /* NULL for an ABK */
    const ais_wm *wm;           /* NULL for any other message */
    moment when;                /* `captured` is 0 in a log with no times */
    uint32_t frame;             /* what links point to; never 0 */
    uint64_t flow;              /* equal for the same addresses and ports, in one direction */

    /* These two are needed only for a sentence to or from a transmitter. */
    uint64_t hosts;     /* equal for the same two hosts, in either direction */
    const char *sender; /* stands in for a missing source MMSI: "192.0.2.1:49152"; or NULL */
} hearing;

static inline bool is_for_transmitter(const hearing *heard)
{
    return heard->record->envelope.kind != AIS_RECORD_VDM;
}

/* -1 in an ABM or BBM. */
static inline int64_t source_of(const hearing *heard)
{
    return ais_role_raw(heard->message, AIS_ROLE_SOURCE);
}

#endif
