/* Lock events: the messages that share a station and a linkage ID.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_EVENTS_H
#define AISWM_EVENTS_H

#include "hearing.h"
#include "lists.h"
#include "note.h"
#include "store.h"

#define EVENT_ID_SIZE 80

struct linked_text {
    uint32_t frame;
    char text[];
};

struct event {
    uint64_t key;
    uint32_t serial; /* never used again while Wireshark runs */
    const char *id;  /* "3669901/26" */
    bool shares_id;  /* another event may have the same `id` */
    uint32_t first_frame;

    /* The feature never changes: another name or position starts another event. */
    const char *name; /* NULL until a name and position is heard */
    bool has_position;
    double lon, lat;
    uint32_t first_name_frame, last_name_frame;

    const linked_text *first_text, *last_text;
    message_note *last;
    tracked_queue *queue;
};

typedef struct {
    store memory;
    GHashTable *by_key;
    list_book lists;
} event_book;

void events_init(event_book *book, store *notes, vessel_book *vessels);
void events_clear(event_book *book);

/* The linkage ID by which the message belongs to an event, or -1. */
int event_linkage(const hearing *heard);

void put_event_id(ais_builder *out, const hearing *heard);

void events_learn(event_book *book, const hearing *heard, message_note *note);

/* For a message that may be damaged: fills in the note, and changes no event. */
void events_look_up(event_book *book, const hearing *heard, message_note *note);

/* The latest name or text before the message or, on a later pass, the first after it. */
uint32_t event_name_frame(const message_note *note);
const linked_text *event_text(const message_note *note);

#endif
