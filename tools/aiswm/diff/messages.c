/* One side's lock messages.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "messages.h"

#include <stdlib.h>

#include "console/interrupt.h"
#include "console/place.h"
#include "input/following.h"

/* The middle of a month that has every day, for a log with no times. */
#define ANY_MONTH (15 * DAY)

/* ---- Meaning ---- */

bool value_is_compared(const comparison *run, const ais_value *value)
{
    ais_storage storage = ais_value_storage(value);
    ais_role role = value->field->role;

    return storage != AIS_SPARE && storage != AIS_GROUP && role != AIS_ROLE_LINKAGE &&
           role != AIS_ROLE_BODY && role != AIS_ROLE_DIGEST &&
           !is_ignored(run->ignored, value->field->name);
}

uint64_t value_meaning(const ais_message *message, const ais_value *value)
{
    char text[AIS_MAX_TEXT];

    if (ais_value_storage(value) == AIS_TEXT)
        return ais_hash_bytes(0, text, ais_value_text(message, value, text));
    if (ais_value_storage(value) == AIS_DATA)
        return ais_hash_bytes(
            0, text, ais_bits_copy(&message->bits, value->offset, value->bits, (uint8_t *)text));
    if (value->field->role == AIS_ROLE_WM_MMSI && value->raw == AIS_WM_FURTHER_CODE_AS_PRINTED)
        return AIS_WM_FURTHER_CODE;
    return (uint64_t)value->raw;
}

bool stamp_at(const comparison *run, const ais_message *message, size_t index, wire_stamp *stamp)
{
    const ais_value *parts = &message->values[index];

    if (!ais_wm_has_stamp(message, index))
        return false;
    *stamp = (wire_stamp){(uint8_t)parts[0].raw, (uint8_t)parts[1].raw, (uint8_t)parts[2].raw};
    return value_is_compared(run, parts) && value_is_compared(run, parts + 1) &&
           value_is_compared(run, parts + 2);
}

int64_t stamps_differ(const comparison *run, const lock_message *a, wire_stamp in_a,
                      wire_stamp in_b)
{
    if (run->shift == 0 && memcmp(&in_a, &in_b, sizeof in_a) == 0)
        return 0;

    int64_t near = a->time == AIS_NO_TIME ? ANY_MONTH : a->time;
    int64_t first = ais_resolve_time(in_a.day, in_a.hour, in_a.minute, near);
    int64_t second = ais_resolve_time(in_b.day, in_b.hour, in_b.minute, first + run->shift);
    if (a->tells_time && llabs(second - first - run->shift) < run->tolerance + MINUTE)
        return 0;
    return stamp_offset(first, second, run->shift);
}

static void sum_up(const comparison *run, const ais_message *message, lock_message *kept)
{
    if (!is_ignored(run->ignored, "ais.dst_mmsi"))
        kept->content = (uint64_t)kept->destination;
    if (run->exact)
        kept->content = ais_hash_number(kept->content, kept->bits);
    for (size_t i = message->application_first; i < message->application_end; i++) {
        const ais_value *value = &message->values[i];
        if (kept->stamp_count < AIS_WM_MAX_RECORDS &&
            stamp_at(run, message, i, &kept->stamps[kept->stamp_count])) {
            kept->stamp_count++;
            i += 2;
        } else if (value_is_compared(run, value)) {
            kept->content = ais_hash_number(kept->content, value_meaning(message, value));
        }
    }
}

void message_decode(const lock_message *kept, ais_message *message)
{
    bool addressed = kept->destination >= 0;
    ais_envelope envelope = {addressed ? AIS_RECORD_ABM : AIS_RECORD_BBM, 0, addressed ? 6 : 8,
                             (uint32_t)MAX(kept->destination, 0), 0};
    ais_bits bits = {.length = kept->bits};

    memcpy(bits.bytes, kept->data, (bits.length + 7) / 8);
    ais_decode_bits(message, &bits, &envelope);
}

/* ---- Reading ---- */

typedef struct {
    const comparison *run;
    message_side *side;
    tracker *state;
} reading;

static void keep(const reading *r, const traffic_place *place, const hearing *heard,
                 const message_note *note)
{
    const ais_message *message = heard->message;
    const ais_wm *wm = heard->wm;
    const naming *named = note_naming(note);
    size_t start = ais_role_value(message, AIS_ROLE_DAC)->offset;
    size_t bits = message->application_offset + message->application_bits - start;
    uint8_t data[sizeof message->bits.bytes];
    size_t length = ais_bits_copy(&message->bits, start, bits, data);
    lock_message kept = {
        .time = moment_time(heard->when),
        .position = place->position,
        .lock = named ? g_string_chunk_insert_const(r->side->texts, named->name) : NULL,
        .data = g_string_chunk_insert_len(r->side->texts, (char *)data, (gssize)length),
        .station = (int32_t)source_of(heard),
        .destination = (int32_t)ais_role_raw(message, AIS_ROLE_DESTINATION),
        .bits = (uint16_t)bits,
        .linkage = (uint16_t)event_linkage(heard),
        .sort = wm ? (uint8_t)wm->subtype : SORT_TEXT,
        .tells_time = wm && (wm->earlier_layout || wm->vessel_count == 0)};

    sum_up(r->run, message, &kept);
    g_array_append_val(r->side->messages, kept);
}

static bool on_message(void *context, const traffic_place *place, decoded *item)
{
    const reading *r = context;
    GArray *messages = r->side->messages;
    traffic_place numbered = *place;
    const message_note *note;
    hearing heard;

    /* So that a copy names its original by its place in the array. */
    numbered.position = messages->len + 1;
    if (!follow(r->state, &numbered, item, &heard, &note))
        return false;
    if (!note || item->delivery->bad_checksum || event_linkage(&heard) < 0)
        return true;
    r->side->capture = place->capture;
    r->side->timed |= note->timed;
    if (!note->copy_of && note->event) {
        keep(r, place, &heard, note);
    } else if (note->copy_of && note->copy_of <= messages->len) {
        /* It takes the echo to show whose a submission was. */
        lock_message *first = &g_array_index(messages, lock_message, note->copy_of - 1);
        if (first->station < 0)
            first->station = (int32_t)source_of(&heard);
    }
    return true;
}

static void *key_of_event(int32_t mmsi, uint16_t linkage)
{
    return GSIZE_TO_POINTER(ais_hash_number((uint64_t)mmsi, linkage));
}

/* A text may be linked to a notice of another kind, and a name may come after its first queue. */
static void keep_those_of_locks(message_side *side)
{
    g_autoptr(GHashTable) names = g_hash_table_new(NULL, NULL);
    lock_message *all = &g_array_index(side->messages, lock_message, 0);
    unsigned count = 0;

    for (unsigned i = 0; i < side->messages->len; i++) {
        /* The second is for a submission that was never echoed. */
        void *keys[] = {key_of_event(all[i].station, all[i].linkage),
                        key_of_event(-1, all[i].linkage)};
        for (size_t k = 0; k < G_N_ELEMENTS(keys) && all[i].sort != SORT_TEXT; k++) {
            if (!g_hash_table_lookup(names, keys[k]))
                g_hash_table_insert(names, keys[k], ais_lent(all[i].lock));
        }
    }
    for (unsigned i = 0; i < side->messages->len; i++) {
        void *name;
        if (!g_hash_table_lookup_extended(names, key_of_event(all[i].station, all[i].linkage), NULL,
                                          &name))
            continue;
        all[count] = all[i];
        all[count].lock = all[i].lock ? all[i].lock : name;
        all[count++].time = side->timed ? all[i].time : AIS_NO_TIME;
    }
    g_array_set_size(side->messages, count);
}

static int by_time(const void *one, const void *other)
{
    const lock_message *a = one;
    const lock_message *b = other;

    return (a->time > b->time) - (a->time < b->time);
}

bool message_side_read(message_side *side, const comparison *run, char *path)
{
    reading r = {run, side, tracker_new(&(tracker_options){.names_only = true})};
    traffic_sink sink = {.message = on_message, .context = &r, .need = TRAFFIC_LOCKS};

    *side = (message_side){.file = operand_name(path),
                           .messages = g_array_new(FALSE, FALSE, sizeof(lock_message)),
                           .texts = g_string_chunk_new(1 << 16)};

    bool good = read_traffic((char *[]){path, NULL}, &run->reading, &sink).good && !interrupted();
    tracker_free(r.state);
    if (!good || side->messages->len == 0)
        return good;
    keep_those_of_locks(side);
    g_array_sort(side->messages, by_time);
    return true;
}

void message_side_clear(message_side *side)
{
    g_clear_pointer(&side->messages, g_array_unref);
    g_clear_pointer(&side->texts, g_string_chunk_free);
}
