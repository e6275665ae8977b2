/* A message as a line of JSON. The keys are the filter names, nested at the dots.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "input/decoded.h"

#include <glib.h>

#include "tracker/tracker.h"

#define STEP_BITS 12
#define MAX_STEP 104
#define SHORT_STEP 32 /* a copy of a fixed size needs no call */

/* The text is written with no check on its length, so the room must hold the worst case: the most
 * values, a source of control characters, and a message that is all text or data. */
G_STATIC_ASSERT(MAX_DECODED >
                (AIS_MAX_VALUES + AIS_FINDING_CODES) * 2 * (MAX_STEP + AIS_MAX_DIGITS) +
                    6 * AIS_MAX_RECORD + 4 * AIS_MAX_PAYLOAD);

/* From after one value to the colon of the next key. */
typedef struct {
    const char *last, *name;
    size_t length;
    char text[MAX_STEP];
} step;

typedef struct {
    char *at;
    size_t base;      /* the length of the name of the group that is open, with its dot */
    step *steps;      /* that were taken before */
    const char *last; /* the key before; NULL at the start of an object */
} writer;

static inline void put(writer *w, const char *text)
{
    size_t length = strlen(text);

    memcpy(w->at, text, length);
    w->at += length;
}

static void work_out(step *next, const char *last, size_t base, const char *name)
{
    ais_builder text = AIS_BUILDER(next->text);
    size_t shared = last ? ais_shared_path(last, name) : base;

    for (const char *at = last ? last + shared : ""; *at; at++)
        ais_put(&text, *at == '.' ? "}" : "");
    ais_put(&text, last ? ",\"" : "\"");
    for (const char *at = name + shared; *at; at++) {
        if (*at == '.')
            ais_put(&text, "\":{\"");
        else
            ais_put_char(&text, *at);
    }
    ais_put(&text, "\":");
    next->last = last;
    next->name = name;
    next->length = text.length;
}

/* Two pairs that are in use may have one place, so a step that loses it moves to the next. */
static step *find_step(step *place, const char *last, size_t base, const char *name)
{
    if (place[1].last == last && place[1].name == name)
        return &place[1];
    if (place->name)
        place[1] = *place;
    work_out(place, last, base, name);
    return place;
}

/* Names are constants, and the same pairs follow each other all the time. */
static inline void put_key(writer *w, const char *name)
{
    uint64_t pair = (uint64_t)(uintptr_t)w->last << 20 ^ (uintptr_t)name;
    step *next = &w->steps[pair * UINT64_C(0x9E3779B97F4A7C15) >> (64 - STEP_BITS)];

    if (G_UNLIKELY(next->last != w->last || next->name != name))
        next = find_step(next, w->last, w->base, name);

    size_t length = next->length;
    memcpy(w->at, next->text, SHORT_STEP);
    if (G_UNLIKELY(length > SHORT_STEP))
        memcpy(w->at, next->text, MAX_STEP);
    w->at += length;
    w->last = name;
}

static void put_companion(writer *w, const char *name, const char *suffix, int64_t number)
{
    put_key(w, name);
    w->at -= strlen("\":");
    put(w, suffix);
    put(w, "\":");
    w->at = ais_write_int(w->at, number);
}

static inline void put_string(writer *w, const char *name, ais_span text)
{
    put_key(w, name);

    char *at = w->at;
    *at++ = '"';
    for (size_t i = 0; i < text.length; i++) {
        unsigned char byte = (unsigned char)text.text[i];
        if (byte == '"' || byte == '\\')
            *at++ = '\\';
        if (byte >= ' ' && byte != 0x7F)
            *at++ = (char)byte;
        else
            at += g_snprintf(at, sizeof "\\u0000", "\\u%04x", byte);
    }
    *at++ = '"';
    w->at = at;
}

static void put_time(writer *w, const char *name, int64_t time)
{
    put_key(w, name);
    put(w, "\"");
    w->at = ais_write_time(w->at, time);
    put(w, "\"");
}

/* Text that needs no escape. The scanner takes only capitals, digits and "-" for an address, and
 * a letter or a digit for a channel. */
static inline void put_word(writer *w, const char *name, const char *text, size_t length)
{
    put_key(w, name);

    char *at = w->at;
    at[0] = at[length + 1] = '"';
    memcpy(at + 1, text, length);
    w->at = at + length + 2;
}

static void put_source(writer *w, ais_span source)
{
    if (ais_run(source, AIS_RUN_ARMOUR) == source.length) {
        put_word(w, "aivdm.source", source.text, source.length);
        return;
    }

    bool is_valid = g_utf8_validate_len(source.text, source.length, NULL);
    char *mended = is_valid ? NULL : g_utf8_make_valid(source.text, (gssize)source.length);
    char *start = w->at;
    put_string(w, "aivdm.source", is_valid ? source : ais_span_of(mended));
    g_free(mended);

    /* JSON allows some characters that a terminal obeys. */
    size_t length = (size_t)(w->at - start);
    g_autofree char *json = g_memdup2(start, length);
    ais_builder shown = ais_builder_on(start, AIS_PRINTABLE_SIZE(length));
    ais_put_printable(&shown, (ais_span){json, length});
    w->at = start + shown.length;
}

/* What an MEB says beside its message's own fields. */
static void put_meb(writer *w, const ais_record *record)
{
    int64_t index = ais_record_number(record, AIS_PART_MEB_INDEX);
    int64_t behaviour = ais_record_number(record, AIS_PART_MEB_BEHAVIOUR);
    int64_t status = ais_record_number(record, AIS_PART_MEB_STATUS);

    if (index >= 0) {
        put_key(w, "aivdm.meb.index");
        w->at = ais_write_int(w->at, index);
    }
    if (behaviour >= 0) {
        put_key(w, "aivdm.meb.behaviour");
        w->at = ais_write_int(w->at, behaviour);
    }
    if (status >= 0)
        put_string(w, "aivdm.meb.status", ais_span_of(status == 'C' ? "C" : "R"));
}

static void put_envelope(writer *w, const decoded *item)
{
    const ais_record *record = item->record;
    const ais_origin *origin = &item->delivery->origin;

    if (item->arrival->time != AIS_NO_TIME) {
        put_key(w, "frame.number");
        w->at = ais_write_int(w->at, (int64_t)item->arrival->position);
        put_time(w, "frame.time", item->arrival->time);
    }
    if (origin->time != AIS_NO_TIME)
        put_time(w, "aivdm.time", origin->time);
    if (origin->source.length > 0)
        put_source(w, origin->source);
    put_word(w, "aivdm.talker", record->address.text, 2);
    put_word(w, "aivdm.formatter", record->address.text + 2, 3);
    if (record->envelope.channel)
        put_word(w, "aivdm.channel", &record->envelope.channel, 1);
    if (record->envelope.kind == AIS_RECORD_MEB)
        put_meb(w, record);
}

static void put_text_or_data(writer *w, const ais_message *message, const ais_value *value)
{
    const char *name = value->field->name;
    char buffer[2 * sizeof message->bits.bytes + 1];
    ais_builder text = AIS_BUILDER(buffer);

    if (value->field->kind->storage == AIS_TEXT) {
        put_string(w, name, (ais_span){buffer, ais_value_text(message, value, buffer)});
        return;
    }
    ais_put_hex(&text, message, value);
    put_string(w, name, (ais_span){buffer, text.length});
    put_companion(w, name, AIS_BITS_SUFFIX, value->bits);
}

/* Text, data, or a scaled field that holds a code. */
static void put_value(writer *w, const ais_message *message, const ais_value *value)
{
    const ais_field *field = value->field;
    const ais_kind *kind = field->kind;

    if (field->op == AIS_OP_EXTENSION)
        return;
    if (kind->storage != AIS_SCALED)
        put_text_or_data(w, message, value);
    else if (!kind->has_na || value->raw != kind->na)
        put_companion(w, field->name, AIS_CODE_SUFFIX, value->raw);
}

static void end_record(writer *w, const char *closer)
{
    for (const char *at = w->last ? w->last + w->base : ""; *at; at++) {
        if (*at == '.')
            *w->at++ = '}';
    }
    put(w, closer);
    w->last = NULL;
}

/* If two neighbours are copied, GCC keeps them in one vector register, which is slow. */
static inline void move_on(writer *w, const writer *to)
{
    w->at = to->at;
    w->last = to->last;
}

/* Goes up to the next record of a group, or the end of this one. */
static const ais_value *put_run(writer *w, const decoded *item, const ais_value *value,
                                unsigned record)
{
    const ais_value *end = item->message->values + item->message->value_count;
    writer own = *w; /* its address goes nowhere, so it stays in registers */

    for (; value < end && value->record == record; value++) {
        const ais_field *field = value->field;
        ais_storage storage = field->kind->storage;
        if (storage <= AIS_SIGNED) {
            put_key(&own, field->name);
            own.at = ais_write_int(own.at, value->raw);
            if (field->role == AIS_ROLE_WM_SUBTYPE && value->raw == AIS_WM_SEQUENCE) {
                put_key(&own, "ais.wm.vessel_count");
                own.at = ais_write_int(own.at, item->wm->vessel_count);
            }
        } else if (storage == AIS_SPARE || field->op == AIS_OP_DERIVED) {
            continue;
        } else if (storage == AIS_SCALED && value->available) {
            put_key(&own, field->name);
            own.at = ais_write_decimal(own.at, ais_value_number(value), AIS_DECIMALS);
        } else {
            move_on(w, &own);
            put_value(w, item->message, value);
            move_on(&own, w);
        }
    }
    move_on(w, &own);
    return value;
}

static void put_values(writer *w, const decoded *item)
{
    const ais_value *value = item->message->values;
    const ais_value *end = value + item->message->value_count;

    if (value == end) {
        put_key(w, "ais");
        put(w, "{}");
    }
    while ((value = put_run(w, item, value, 0)) < end) {
        const char *group = value->field->name;
        put_key(w, group);
        put(w, "[{");
        *w = (writer){w->at, strlen(group) + 1, w->steps, NULL};
        while (value < end && value->record > 0) {
            value = put_run(w, item, value + 1, value->record);
            end_record(w, value < end && value->record > 0 ? "},{" : "}]");
        }
        *w = (writer){w->at, 0, w->steps, group};
    }
}

size_t write_json(char text[MAX_DECODED], const decoded *item)
{
    static _Thread_local _Alignas(64) step steps[(1 << STEP_BITS) + 1];
    writer w = {text, 0, steps, NULL};
    const char *lead = "\"";

    put(&w, "{");
    put_envelope(&w, item);
    put_values(&w, item);
    put_key(&w, "findings");
    put(&w, "[");
    for (unsigned code = 0; item->findings >> code; code++) {
        if (item->findings >> code & 1) {
            put(&w, lead);
            put(&w, ais_finding_infos[code].name);
            put(&w, "\"");
            lead = ",\"";
        }
    }
    put(&w, "]}\n");
    return (size_t)(w.at - text);
}
