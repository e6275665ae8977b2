/* Lock events.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "events.h"

static bool is_text_description(const ais_message *message)
{
    return !message->roles[AIS_ROLE_WM_TYPE] && message->roles[AIS_ROLE_LINKAGE] &&
           message->roles[AIS_ROLE_TEXT];
}

int event_linkage(const hearing *heard)
{
    int linkage = (int)ais_role_raw(heard->message, AIS_ROLE_LINKAGE);

    /* In a text, and only there, 0 means "not linked". */
    return heard->wm || (linkage > 0 && is_text_description(heard->message)) ? linkage : -1;
}

/* An ABM or BBM has no source MMSI, so its flow stands in for the station. */
static uint64_t key_of(const hearing *heard)
{
    int64_t mmsi = ais_role_raw(heard->message, AIS_ROLE_SOURCE);

    return ais_hash_number(ais_hash_number(0, mmsi >= 0 ? (uint64_t)mmsi : heard->flow),
                           (uint64_t)event_linkage(heard));
}

void put_event_id(ais_builder *out, const hearing *heard)
{
    int64_t mmsi = ais_role_raw(heard->message, AIS_ROLE_SOURCE);

    if (mmsi >= 0)
        ais_put_int(out, mmsi);
    else
        ais_put(out, heard->sender ? heard->sender : "transmitter");
    ais_put_char(out, '/');
    ais_put_int(out, event_linkage(heard));
}

static const char *keep_text(event_book *book, const char *text)
{
    size_t size = strlen(text) + 1;

    return memcpy(store_take(&book->memory, size), text, size);
}

static event *begin_event(event_book *book, const hearing *heard, uint64_t key)
{
    static uint32_t last_serial;
    event *begun = store_take(&book->memory, sizeof *begun);
    char id[EVENT_ID_SIZE];
    ais_builder text = AIS_BUILDER(id);

    put_event_id(&text, heard);
    begun->key = key;
    begun->serial = ++last_serial;
    begun->id = keep_text(book, id);
    begun->shares_id = !heard->message->roles[AIS_ROLE_SOURCE];
    begun->first_frame = heard->frame;
    g_hash_table_replace(book->by_key, &begun->key, begun);
    return begun;
}

static event *learn_feature(event_book *book, const hearing *heard, event *current,
                            const char *name)
{
    const ais_wm *wm = heard->wm;

    if (current->name &&
        (strcmp(current->name, name) != 0 || current->has_position != wm->has_position ||
         current->lon != wm->lon || current->lat != wm->lat)) {
        current->shares_id = true;
        current = begin_event(book, heard, current->key);
        current->shares_id = true;
    }
    if (!current->name) {
        current->name = keep_text(book, name);
        current->has_position = wm->has_position;
        current->lon = wm->lon;
        current->lat = wm->lat;
        current->first_name_frame = heard->frame;
    }
    current->last_name_frame = heard->frame;
    return current;
}

static void learn_text(event_book *book, event *current, uint32_t frame, const char *text)
{
    size_t size = strlen(text) + 1;
    linked_text *kept = store_take(&book->memory, sizeof *kept + size);

    kept->frame = frame;
    memcpy(kept->text, text, size);
    current->last_text = kept;
    if (!current->first_text)
        current->first_text = kept;
}

static void join(message_note *note, event *current)
{
    note->event = current;
    note->name_frame = current->last_name_frame;
    note->text = current->last_text;
}

void events_learn(event_book *book, const hearing *heard, message_note *note)
{
    uint64_t key = key_of(heard);
    event *current = g_hash_table_lookup(book->by_key, &key);
    const ais_value *words = ais_role_value(heard->message, AIS_ROLE_TEXT);
    char text[AIS_MAX_TEXT];

    if (!current)
        current = begin_event(book, heard, key);
    if (words)
        ais_value_text(heard->message, words, text);
    if (words && heard->wm)
        current = learn_feature(book, heard, current, text);
    else if (words)
        learn_text(book, current, note->frame, text);
    else if (heard->wm->subtype == AIS_WM_SEQUENCE)
        note->queue = queues_learn(&book->lists, heard, &current->queue);

    join(note, current);
    if (current->last) {
        note->previous = current->last->frame;
        current->last->next = note->frame;
    }
    current->last = book->lists.notes->keeps ? note : NULL;
}

void events_look_up(event_book *book, const hearing *heard, message_note *note)
{
    uint64_t key = key_of(heard);
    event *current = g_hash_table_lookup(book->by_key, &key);

    if (current)
        join(note, current);
}

uint32_t event_name_frame(const message_note *note)
{
    return note->name_frame ? note->name_frame : note->event ? note->event->first_name_frame : 0;
}

const linked_text *event_text(const message_note *note)
{
    return note->text ? note->text : note->event ? note->event->first_text : NULL;
}

void events_init(event_book *book, store *notes, vessel_book *vessels)
{
    *book =
        (event_book){.by_key = g_hash_table_new(g_int64_hash, g_int64_equal),
                     .lists = {notes, vessels, g_hash_table_new_full(NULL, NULL, g_free, NULL), 0}};
    store_init(&book->memory, true);
}

void events_clear(event_book *book)
{
    g_hash_table_destroy(book->lists.tracked);
    g_hash_table_destroy(book->by_key);
    store_clear(&book->memory);
}
