/* A record as its receiver sent it.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "bare_line.h"

static bool is_of_trailer(ais_part_id id)
{
    return id >= AIS_PART_TRAILER_SIGNAL && id <= AIS_PART_TRAILER_UNKNOWN;
}

void put_bare_line(GString *line, const ais_record *record)
{
    const char *end =
        record->sentence.text ? record->sentence.text + record->sentence.length : NULL;
    bool has_trailer = false;

    for (const ais_part *part = record->parts; part < record->parts + record->part_count; part++) {
        if (part->id == AIS_PART_TAG_BLOCK)
            g_string_append_len(line, part->span.text, (gssize)part->span.length);
        has_trailer |= is_of_trailer(part->id) && part->id != AIS_PART_TRAILER_UNKNOWN;
        if (has_trailer && is_of_trailer(part->id))
            end = part->span.text + part->span.length;
    }
    if (record->sentence.text)
        g_string_append_len(line, record->sentence.text, end - record->sentence.text);
    g_string_append(line, "\r\n");
}
