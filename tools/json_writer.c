/* A message as a line of JSON. The keys are the filter names, nested at the dots.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "decoded.h"

#include <glib.h>

#include "calendar.h"
#include "finding.h"
#include "span.h"
#include "value.h"

typedef struct {
    ais_builder *out;
    const char *last; /* the key before; NULL at the start of an object */
    size_t base;      /* the length of the name of the group that is open, with its dot */
} writer;

static void put_closers(ais_builder *out, const char *rest)
{
    for (; *rest; rest++) {
        if (*rest == '.')
            ais_put_char(out, '}');
    }
}

/* From after one value to just before the closing quote of the next key. */
static void put_step(ais_builder *out, const writer *w, const char *name)
{
    size_t shared = w->last ? ais_shared_path(w->last, name) : w->base;

    if (w->last) {
        put_closers(out, w->last + shared);
        ais_put_char(out, ',');
    }
    ais_put_char(out, '"');
    for (const char *at = name + shared; *at; at++) {
        if (*at == '.')
            ais_put(out, "\":{\"");
        else
            ais_put_char(out, *at);
    }
}

/* Names are constants, and the same pairs follow each other all the time. */
static void put_key(writer *w, const char *name, const char *suffix)
{
    static struct {
        const char *last, *name;
        size_t length;
        char text[104];
    } steps[1024];
    uint64_t mixed =
        ((uint64_t)(uintptr_t)w->last * 31 + (uintptr_t)name) * UINT64_C(0x9E3779B97F4A7C15);
    size_t slot = (size_t)(mixed >> 54);

    if (steps[slot].last != w->last || steps[slot].name != name) {
        ais_builder text = AIS_BUILDER(steps[slot].text);
        put_step(&text, w, name);
        steps[slot].last = w->last;
        steps[slot].name = name;
        steps[slot].length = text.length;
    }
    ais_put_bytes(w->out, steps[slot].text, steps[slot].length);
    if (suffix)
        ais_put(w->out, suffix);
    ais_put(w->out, "\":");
    w->last = name;
}

static void put_string(ais_builder *out, ais_span text)
{
    size_t plain = 0;

    ais_put_char(out, '"');
    for (size_t i = 0; i < text.length; i++) {
        unsigned char byte = (unsigned char)text.text[i];
        if (byte >= ' ' && byte != '"' && byte != '\\' && byte != 0x7F)
            continue;
        ais_put_bytes(out, text.text + plain, i - plain);
        ais_put_format(out, byte == '"' || byte == '\\' ? "\\%c" : "\\u%04x", byte);
        plain = i + 1;
    }
    ais_put_bytes(out, text.text + plain, text.length - plain);
    ais_put_char(out, '"');
}

static void put_time(writer *w, const char *name, int64_t time)
{
    put_key(w, name, NULL);
    ais_put_char(w->out, '"');
    ais_put_time(w->out, time);
    ais_put_char(w->out, '"');
}

static void put_envelope(writer *w, const decoded *item)
{
    const ais_record *record = item->record;
    const ais_origin *origin = &item->delivery->origin;

    if (item->arrival->time != AIS_NO_TIME) {
        put_key(w, "frame.number", NULL);
        ais_put_int(w->out, (int64_t)item->arrival->position);
        put_time(w, "frame.time", item->arrival->time);
    }
    if (origin->time != AIS_NO_TIME)
        put_time(w, "aivdm.time", origin->time);
    if (origin->source.length > 0) {
        char *valid = g_utf8_make_valid(origin->source.text, (gssize)origin->source.length);
        put_key(w, "aivdm.source", NULL);
        put_string(w->out, ais_span_of(valid));
        g_free(valid);
    }
    put_key(w, "aivdm.talker", NULL);
    put_string(w->out, (ais_span){record->address.text, 2});
    put_key(w, "aivdm.formatter", NULL);
    put_string(w->out, ais_span_from(record->address, 2));
    if (record->envelope.channel) {
        put_key(w, "aivdm.channel", NULL);
        put_string(w->out, (ais_span){&record->envelope.channel, 1});
    }
}

static void put_value(writer *w, const ais_message *message, const ais_value *value)
{
    const ais_field *field = value->field;
    const ais_kind *kind = field->kind;
    char text[AIS_MAX_TEXT];

    if (kind->storage == AIS_TEXT) {
        put_key(w, field->name, NULL);
        put_string(w->out, (ais_span){text, ais_value_text(message, value, text)});
    } else if (kind->storage == AIS_DATA) {
        put_key(w, field->name, NULL);
        ais_put_char(w->out, '"');
        ais_put_hex(w->out, message, value);
        ais_put_char(w->out, '"');
        put_key(w, field->name, AIS_BITS_SUFFIX);
        ais_put_int(w->out, value->bits);
    } else if (kind->storage != AIS_SCALED) {
        put_key(w, field->name, NULL);
        ais_put_int(w->out, value->raw);
    } else if (value->available) {
        put_key(w, field->name, NULL);
        ais_put_number(w->out, value);
    } else if (!kind->has_na || value->raw != kind->na) {
        put_key(w, field->name, AIS_CODE_SUFFIX);
        ais_put_int(w->out, value->raw);
    }
}

static void end_record(writer *w, const char *closer)
{
    if (w->last)
        put_closers(w->out, w->last + w->base);
    ais_put(w->out, closer);
    w->last = NULL;
}

static void put_values(writer *w, const decoded *item)
{
    const ais_message *message = item->message;
    const char *group = NULL;

    if (message->value_count == 0) {
        put_key(w, "ais", NULL);
        ais_put(w->out, "{}");
    }
    for (size_t i = 0; i < message->value_count; i++) {
        const ais_value *value = &message->values[i];
        const ais_field *field = value->field;

        if (field->op == AIS_OP_GROUP && value->record > 1) {
            end_record(w, "},{");
        } else if (field->op == AIS_OP_GROUP) {
            group = field->name;
            put_key(w, group, NULL);
            ais_put(w->out, "[{");
            *w = (writer){w->out, NULL, strlen(group) + 1};
        } else if (field->kind->storage != AIS_SPARE && field->op != AIS_OP_DERIVED &&
                   field->op != AIS_OP_EXTENSION) {
            put_value(w, message, value);
        }
        if (field->role == AIS_ROLE_WM_SUBTYPE && value->raw == AIS_WM_SEQUENCE) {
            put_key(w, "ais.wm.vessel_count", NULL);
            ais_put_int(w->out, item->wm->vessel_count);
        }
        if (group && (i + 1 == message->value_count || value[1].record == 0)) {
            end_record(w, "}]");
            *w = (writer){w->out, group, 0};
            group = NULL;
        }
    }
}

void put_json(ais_builder *out, const decoded *item)
{
    writer w = {out, NULL, 0};
    const char *lead = "\"";

    ais_put_char(out, '{');
    put_envelope(&w, item);
    put_values(&w, item);
    put_key(&w, "findings", NULL);
    ais_put_char(out, '[');
    for (unsigned code = 0; item->findings >> code; code++) {
        if (item->findings >> code & 1) {
            ais_put(out, lead);
            ais_put(out, ais_finding_infos[code].name);
            ais_put_char(out, '"');
            lead = ",\"";
        }
    }
    ais_put(out, "]}\n");
}
