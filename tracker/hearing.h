/* What the tracker is told: a decoded message, with its time and origin.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_HEARING_H
#define AISWM_HEARING_H

#include <glib.h>

#include "codec.h"
#include "printable.h"
#include "thresholds.h"

/* When something happened, by the capture's clock and by the receiver's (or AIS_NO_TIME). */
typedef struct {
    int64_t captured, received;
} moment;

/* The time against which a queue's days and waits are read. */
static inline int64_t moment_time(moment when)
{
    return when.received != AIS_NO_TIME ? when.received : when.captured;
}

/* False in a log with no times and no --start, whose frames are dated 1970. */
static inline bool moment_is_dated(moment when)
{
    return when.received != AIS_NO_TIME || when.captured != 0;
}

/* Its time, or AIS_NO_TIME if it is not dated. */
static inline int64_t moment_date(moment when)
{
    return moment_is_dated(when) ? moment_time(when) : AIS_NO_TIME;
}

/* By the receivers' clocks if both moments have one. */
static inline int64_t moment_since(moment later, moment earlier)
{
    bool received = later.received != AIS_NO_TIME && earlier.received != AIS_NO_TIME;

    return received ? later.received - earlier.received : later.captured - earlier.captured;
}

/* Whether a message goes on with the round of one that was heard at `last`. */
static inline bool in_one_round(int64_t last, int64_t time)
{
    return ABS(time - last) <= ROUND_GAP;
}

/* Where something was read. */
typedef struct {
    const char *file; /* it outlasts the tracker; NULL in Wireshark, and for the input as a whole */
    bool capture;     /* `position` is a frame, not a line */
    uint64_t position;
} input_place;

/* How a sentence came, as its reader knows it. */
typedef struct {
    input_place place;
    int64_t captured;  /* the frame's time; 0 or AIS_NO_TIME in a log with no times */
    uint64_t flow;     /* equal for the same addresses and ports, in one direction */
    ais_span from, to; /* the hosts' addresses; empty in a log */
    uint16_t port;     /* at `to` */
} route;

/* Whether a TSA has assigned a slot to a VDM, which is then for a base station to send. */
typedef enum {
    SLOT_NONE,
    SLOT_ASSIGNED,
    SLOT_LATER /* after the next minute */
} slot_assignment;

typedef struct {
    const ais_record *record; /* its last sentence */
    const ais_delivery *delivery;
    const ais_message *message; /* NULL for an ABK */
    const ais_wm *wm;           /* NULL for any other message */
    moment when;                /* `captured` is 0 in a log with no times */
    input_place place;
    uint32_t frame; /* what links point to; never 0 */
    uint64_t flow;  /* the route's; in one multicast group, each transmitter's submissions differ */
    ais_span from, to;
    uint16_t port;

    /* The first stage sets these. */
    slot_assignment slot;
    uint32_t assigned_in; /* the frame of that TSA, or 0 */

    /* A reader may add these. */
    uint64_t passed_over; /* messages since the last one, which the tracker is not told of */
    const char *sender;   /* to show for a missing source MMSI: "192.0.2.1:49152" */
} hearing;

/* The one way to make a hearing. It points into what it is given. */
hearing hearing_from(const route *way, const ais_record *record, const ais_delivery *delivery,
                     const ais_message *message, const ais_wm *wm);

/* A hash of the d: tag. It is 0 if there is none, or several. */
uint64_t destination_tag(const ais_record *record);

/* A receiver goes by the feed's name for it, or else by its IP address. All that have neither are
 * one receiver, whose name is empty. */
#define RECEIVER_NAME_SIZE AIS_PRINTABLE_SIZE(AIS_MAX_SOURCE)
void put_receiver(ais_builder *out, const hearing *heard);
uint64_t receiver_key(const hearing *heard);

/* An ABM, BBM or MEB, to which the transmitter adds the message's header. */
static inline bool lacks_header(const hearing *heard)
{
    return heard->record->envelope.kind != AIS_RECORD_VDM;
}

static inline bool is_for_transmitter(const hearing *heard)
{
    return lacks_header(heard) || heard->slot != SLOT_NONE;
}

/* A VDO: the station's own word that it has sent the message. */
static inline bool is_own(const hearing *heard)
{
    ais_span address = heard->record->address;

    return !is_for_transmitter(heard) && address.length > 0 &&
           address.text[address.length - 1] == 'O';
}

static inline bool is_reception(const hearing *heard)
{
    return !is_for_transmitter(heard) && !is_own(heard);
}

/* Whether a sequence lists who waits, rather than clearing or scheduling some vessels. */
static inline bool is_queue(const ais_wm *wm)
{
    return wm->subtype == AIS_WM_SEQUENCE && !wm->earlier_layout && wm->record_count > 0 &&
           (wm->type <= AIS_WM_LAST_FEATURE_TYPE || wm->type == AIS_WM_AWAITING_LOCKAGE);
}

/* A sequence that is addressed to one ship says nothing of the others. */
static inline bool is_public_queue(const hearing *heard)
{
    return heard->wm && is_queue(heard->wm) && !heard->delivery->bad_checksum &&
           !heard->message->roles[AIS_ROLE_DESTINATION];
}

/* In an arrival schedule the times lie ahead, whatever the status says. */
static inline bool is_schedule(const ais_wm *wm)
{
    return wm->type == AIS_WM_ESTIMATED_ARRIVAL || wm->type == AIS_WM_ASSIGNED_ARRIVAL;
}

/* At a gate, a narrows, a bridge or a channel, a time to come is a schedule. */
static inline bool may_hold_schedule(const ais_wm *wm)
{
    return wm->type >= 1 && wm->type <= AIS_WM_LAST_FEATURE_TYPE;
}

/* Whether a record is a vessel's own. Further lockages and ice have no passage or wait to count. */
static inline bool makes_passage(ais_wm_kind kind)
{
    return kind == AIS_WM_VESSEL || kind == AIS_WM_NO_AIS || kind == AIS_WM_UNKNOWN_MMSI;
}

/* The record's day, hour and minute, nearest the time of the message; or AIS_NO_TIME. */
static inline int64_t stamp_of(const ais_wm_vessel *vessel, int64_t now)
{
    return ais_resolve_time(vessel->day, vessel->hour, vessel->minute, now);
}

/* The linkage ID by which the message belongs to an event, or -1. */
int event_linkage(const hearing *heard);

/* -1 in an ABM or BBM. */
static inline int64_t source_of(const hearing *heard)
{
    return ais_role_raw(heard->message, AIS_ROLE_SOURCE);
}

#endif
