/* Walks a table over the fields of a shore station's sentence.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "shore.h"

#include "base/span.h"
#include "checksum.h"

static ais_shore_state read_integer(const ais_shore_kind *kind, ais_shore_value *value)
{
    bool negative = value->text.text[0] == '-';
    int64_t size =
        ais_span_number(ais_span_from(value->text, negative || value->text.text[0] == '+'));

    if (size < 0 || size > INT32_MAX || (negative && kind->least >= 0))
        return AIS_SHORE_UNREAD;
    value->number = negative ? -size : size;
    return value->number >= kind->least && value->number <= kind->most ? AIS_SHORE_GOOD
                                                                       : AIS_SHORE_OUT_OF_RANGE;
}

static ais_shore_state read_clock(ais_shore_value *value)
{
    ais_span decimals = value->text;
    ais_span whole = ais_span_take(&decimals, '.');
    int64_t digits = ais_span_number(whole);
    int64_t hour = digits / 10000;
    int64_t minute = digits / 100 % 100;
    int64_t second = digits % 100;

    if (whole.length != 6 || digits < 0 || (decimals.length > 0 && ais_span_number(decimals) < 0))
        return AIS_SHORE_UNREAD;
    value->number = ((hour * 60 + minute) * 60 + second) * AIS_SECOND;
    for (int64_t i = 0, weight = AIS_SECOND / 10; i < (int64_t)decimals.length; i++, weight /= 10)
        value->number += (decimals.text[i] - '0') * weight;
    return hour < 24 && minute < 60 && second <= 60 ? AIS_SHORE_GOOD : AIS_SHORE_OUT_OF_RANGE;
}

static ais_shore_state read_value(const ais_shore_kind *kind, ais_shore_value *value)
{
    if (value->text.length == 0)
        return AIS_SHORE_EMPTY;
    if (kind->form == AIS_SHORE_INTEGER)
        return read_integer(kind, value);
    if (kind->form == AIS_SHORE_CLOCK)
        return read_clock(value);
    value->number = ais_span_is(value->text, "A");
    return kind->form == AIS_SHORE_TEXT || value->number || ais_span_is(value->text, "V")
               ? AIS_SHORE_GOOD
               : AIS_SHORE_UNREAD;
}

static const ais_shore_layout *layout_of(const ais_record *record)
{
    ais_span address = record->address;

    /* P starts a maker's own sentence. */
    if (record->envelope.kind != AIS_RECORD_NMEA || !record->usable || address.length != 5 ||
        address.text[0] == 'P')
        return NULL;
    for (size_t i = 0; i < AIS_SHORE_LAYOUTS; i++) {
        if (memcmp(address.text + 2, ais_shore_layouts[i].formatter, 3) == 0)
            return &ais_shore_layouts[i];
    }
    return NULL;
}

bool ais_shore_read(const ais_record *record, ais_shore *shore)
{
    ais_span rest = {NULL, 0};

    shore->layout = layout_of(record);
    if (!shore->layout)
        return false;
    for (size_t i = 0; i < record->part_count; i++) {
        if (record->parts[i].id == AIS_PART_FIELDS)
            rest = record->parts[i].span;
    }

    ais_shore_value *value = shore->values;
    for (const ais_shore_field *row = shore->layout->rows; row->name; row++, value++) {
        *value = (ais_shore_value){0};
        if (!row->is_omitted || !row->is_omitted(rest))
            value->text = ais_span_take(&rest, ',');
        value->state = read_value(row->kind, value);
    }
    while (rest.length > 0 && rest.text[rest.length - 1] == ',')
        rest.length--;
    shore->rest = rest;
    return true;
}

const ais_shore_value *ais_shore_find(const ais_shore *shore, ais_shore_role role)
{
    for (size_t i = 0; shore->layout->rows[i].name; i++) {
        if (shore->layout->rows[i].role == role && shore->values[i].state == AIS_SHORE_GOOD)
            return &shore->values[i];
    }
    return NULL;
}

void ais_put_shore_text(ais_builder *out, ais_span text)
{
    for (size_t i = 0; i < text.length; i++) {
        int byte = (unsigned char)text.text[i];
        int escaped = byte == '^' && text.length - i > 2
                          ? ais_checksum_written((ais_span){text.text + i + 1, 2})
                          : -1;
        if (escaped >= 0) {
            byte = escaped;
            i += 2;
        }
        if (byte >= ' ' && byte <= '~')
            ais_put_char(out, (char)byte);
        else
            ais_put_format(out, "\\x%02X", (unsigned)byte);
    }
}

static void put_value(ais_builder *out, const ais_shore_kind *kind, const ais_shore_value *value)
{
    if (kind->form == AIS_SHORE_FLAG) {
        ais_put(out, value->number ? "" : "not ");
    } else if (kind->form != AIS_SHORE_INTEGER) {
        ais_put_shore_text(out, value->text);
    } else if (kind->names) {
        ais_put(out, kind->names[value->number]);
    } else {
        ais_put_int(out, value->number);
        ais_put(out, kind->unit ? kind->unit : "");
    }
}

void ais_put_shore_summary(ais_builder *out, const ais_shore *shore)
{
    const char *separator = ": ";

    ais_put(out, shore->layout->title);
    for (size_t i = 0; shore->layout->rows[i].name; i++) {
        const ais_shore_field *row = &shore->layout->rows[i];
        if (!row->brief || shore->values[i].state != AIS_SHORE_GOOD)
            continue;

        size_t before = strcspn(row->brief, "%");
        ais_put(out, separator);
        ais_put_bytes(out, row->brief, before);
        put_value(out, row->kind, &shore->values[i]);
        ais_put(out, row->brief + before + 1);
        separator = ", ";
    }
}
