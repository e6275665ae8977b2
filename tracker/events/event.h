/* An event: the messages that share a station and a linkage ID.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_EVENT_H
#define AISWM_EVENT_H

#include "tracker/features/feature.h"

#define EVENT_ID_SIZE 80

struct linked_text {
    uint32_t frame;
    char text[];
};

struct event {
    uint64_t key;
    uint32_t serial;
    uint32_t first_frame;
    uint64_t first_ordinal;
    bool shares_id; /* another event may have the same `id` */
    bool has_queue;
    station *station;
    feature *feature;        /* NULL while it has only texts; read it with event_feature */
    uint32_t feature_events; /* how many its feature had when this one was last heard */
    uint32_t station_events; /* and its station */
    int64_t first_heard, last_heard, last_named;
    int64_t use_began; /* when it was first heard after its last gap */
    event *merged_into;
    event *replaced; /* the one that had the ID before */

    naming *first_naming, *last_naming;
    linked_text *first_text, *last_text;
    message_note *last;
    char id[]; /* "3669901/26" */
};

/* `mmsi` is the station's, here and below: -1 for an ABM or BBM whose station is not known. */
void put_event_id(ais_builder *out, const hearing *heard, int64_t mmsi);
uint64_t event_key_for(int64_t mmsi, uint64_t flow, int linkage);
uint64_t event_key(const hearing *heard, int64_t mmsi);

/* These give what is known now, or NULL. */
const event *event_resolved(const event *known);
feature *event_feature(const event *known);

static inline const event *event_of(const message_note *note)
{
    return event_resolved(note->event);
}

/* The event's latest name or text before the message, or else its first after it. */
const naming *event_naming(const message_note *note);
const linked_text *event_text(const message_note *note);

/* The same name or, for an event that has none, its feature's first. */
const naming *note_naming(const message_note *note);

#endif
