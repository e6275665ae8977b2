/* One-line summaries.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "summary.h"

#include "value.h"

void ais_put_position(ais_builder *out, double lat, double lon)
{
    ais_put_decimal(out, lat < 0 ? -lat : lat, 4);
    ais_put_bytes(out, lat < 0 ? " S " : " N ", 3);
    ais_put_decimal(out, lon < 0 ? -lon : lon, 4);
    ais_put_bytes(out, lon < 0 ? " W" : " E", 2);
}

void ais_put_lower(ais_builder *out, const char *name)
{
    if (name[0] >= 'A' && name[0] <= 'Z' && name[1] >= 'a' && name[1] <= 'z')
        ais_put_char(out, (char)(*name++ - 'A' + 'a'));
    ais_put(out, name);
}

/* A position or a time takes several values; it is given only if all are there. */
static size_t parts_of(const ais_field *field)
{
    return field->kind->hemispheres ? 2 : field->brief_parts ? field->brief_parts : 1;
}

static void put_date(ais_builder *out, const ais_value *values, size_t count)
{
    const char *separators = count == 6 ? "-- ::" : count == 4 ? "- :" : " :";

    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            ais_put_char(out, separators[i - 1]);
        ais_put_padded(out, (uint64_t)values[i].raw, 2);
    }
}

/* False if the value says nothing. */
static bool put_brief(ais_builder *out, const ais_message *message, const ais_value *value)
{
    const ais_kind *kind = value->field->kind;
    char text[AIS_MAX_TEXT];

    if (kind->hemispheres) {
        size_t lat = kind->hemispheres[0] == 'N' ? 0 : 1;
        ais_put_position(out, ais_value_number(value + lat), ais_value_number(value + 1 - lat));
    } else if (value->field->brief_parts) {
        put_date(out, value, value->field->brief_parts);
    } else if (kind->storage == AIS_TEXT) {
        ais_put_bytes(out, text, ais_value_text(message, value, text));
        return text[0] != '\0';
    } else if (kind->storage == AIS_DATA) {
        ais_put_int(out, value->bits);
        ais_put(out, " bits of data");
    } else if (kind->unlisted) {
        const char *name = ais_kind_name(kind, value->raw);
        if (name)
            ais_put_lower(out, name);
        return name != NULL;
    } else {
        ais_put_number(out, value);
        if (kind->unit) {
            ais_put_char(out, ' ');
            ais_put(out, kind->unit);
        }
    }
    return true;
}

void ais_put_summary(ais_builder *out, const ais_message *message, size_t first, size_t end,
                     const char *lead)
{
    const ais_value *last = message->values + end;
    int more = 0;

    for (const ais_value *value = message->values + first; value < last; value++) {
        if (value->record > 1 && value->record != message->values[first].record) {
            more = value->record - 1;
            continue;
        }
        if (!value->field->brief)
            continue;

        size_t missing = parts_of(value->field);
        for (const ais_value *part = value; part < last && missing > 0 && part->available; part++)
            missing--;
        if (missing > 0)
            continue;

        size_t before = out->length;
        if (lead)
            ais_put(out, lead);
        else
            ais_put(out, ", ");
        if (value->field->brief[0])
            ais_put(out, value->field->brief);
        if (put_brief(out, message, value))
            lead = NULL;
        else
            out->text[out->length = before] = '\0';
    }
    if (more > 0) {
        ais_put(out, ", and ");
        ais_put_int(out, more);
        ais_put(out, " more");
    }
}
