/* Lock events.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "events.h"

#include <epan/to_str.h>

#include "codec.h"
#include "protocols.h"
#include "queues.h"

static wmem_map_t *events;

static bool is_text_description(const ais_message *message)
{
    return !message->roles[AIS_ROLE_WM_TYPE] && message->roles[AIS_ROLE_LINKAGE] &&
           message->roles[AIS_ROLE_TEXT];
}

int event_linkage(const message_context *context)
{
    int linkage = (int)ais_role_raw(context->message, AIS_ROLE_LINKAGE);

    /* In a text, and only there, 0 means "not linked". */
    return context->wm || (linkage > 0 && is_text_description(context->message)) ? linkage : -1;
}

/* An ABM or BBM has no source MMSI, so its flow stands in for the station. */
static uint64_t key_of(const message_context *context)
{
    int64_t mmsi = ais_role_raw(context->message, AIS_ROLE_SOURCE);

    return ais_hash_number(ais_hash_number(0, mmsi >= 0 ? (uint64_t)mmsi : flow_of(context->pinfo)),
                           (uint64_t)event_linkage(context));
}

void put_event_id(ais_builder *out, const message_context *context)
{
    int64_t mmsi = ais_role_raw(context->message, AIS_ROLE_SOURCE);
    packet_info *pinfo = context->pinfo;

    if (mmsi >= 0)
        ais_put_int(out, mmsi);
    else
        ais_put_format(out, pinfo->src.type == AT_IPv6 ? "[%s]:%u" : "%s:%u",
                       address_to_str(pinfo->pool, &pinfo->src), pinfo->srcport);
    ais_put_char(out, '/');
    ais_put_int(out, event_linkage(context));
}

static event *begin_event(const message_context *context, uint64_t key)
{
    static uint32_t last_serial;
    event *begun = wmem_new0(wmem_file_scope(), event);
    char id[EVENT_ID_SIZE];
    ais_builder text = AIS_BUILDER(id);

    put_event_id(&text, context);
    begun->key = key;
    begun->serial = ++last_serial;
    begun->id = wmem_strdup(wmem_file_scope(), id);
    begun->shares_id = !context->message->roles[AIS_ROLE_SOURCE];
    begun->first_frame = context->pinfo->num;
    wmem_map_insert(events, &begun->key, begun);
    return begun;
}

static event *learn_feature(const message_context *context, event *current, const char *name)
{
    const ais_wm *wm = context->wm;

    if (current->name &&
        (strcmp(current->name, name) != 0 || current->has_position != wm->has_position ||
         current->lon != wm->lon || current->lat != wm->lat)) {
        current->shares_id = true;
        current = begin_event(context, current->key);
        current->shares_id = true;
    }
    if (!current->name) {
        current->name = wmem_strdup(wmem_file_scope(), name);
        current->has_position = wm->has_position;
        current->lon = wm->lon;
        current->lat = wm->lat;
        current->first_name_frame = context->pinfo->num;
    }
    current->last_name_frame = context->pinfo->num;
    return current;
}

static void learn_text(event *current, uint32_t frame, const char *text)
{
    size_t size = strlen(text) + 1;
    linked_text *kept = wmem_alloc(wmem_file_scope(), sizeof *kept + size);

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

void events_learn(const message_context *context, message_note *note)
{
    uint64_t key = key_of(context);
    event *current = wmem_map_lookup(events, &key);
    const ais_value *words = ais_role_value(context->message, AIS_ROLE_TEXT);
    char text[AIS_MAX_TEXT];

    if (!current)
        current = begin_event(context, key);
    if (words)
        ais_value_text(context->message, words, text);
    if (words && context->wm)
        current = learn_feature(context, current, text);
    else if (words)
        learn_text(current, note->frame, text);
    else if (context->wm->subtype == AIS_WM_SEQUENCE)
        note->queue = queues_learn(context, &current->queue);

    join(note, current);
    if (current->last) {
        note->previous = current->last->frame;
        current->last->next = note->frame;
    }
    current->last = note;
}

void events_look_up(const message_context *context, message_note *note)
{
    uint64_t key = key_of(context);
    event *current = wmem_map_lookup(events, &key);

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

void events_register(void)
{
    events =
        wmem_map_new_autoreset(wmem_epan_scope(), wmem_file_scope(), g_int64_hash, g_int64_equal);
}
