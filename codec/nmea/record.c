/* What the pieces of a record share: checksums, findings, and the room for parts.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "record.h"

bool ais_record_has_room(ais_record *record)
{
    const size_t allowed = AIS_MAX_PARTS - 24;

    if (record->part_count < allowed)
        return true;
    for (size_t i = 0; i < record->finding_count; i++) {
        if (record->findings[i].code == AIS_FINDING_LIMIT)
            return false;
    }
    ais_builder text = AIS_REPORT(record, AIS_FINDING_LIMIT, -1);
    ais_put_format(&text, "More than %zu tags and fields on one sentence; the rest are not read",
                   allowed);
    return false;
}

int64_t ais_record_number(const ais_record *record, ais_part_id id)
{
    for (size_t i = 0; i < record->part_count; i++) {
        if (record->parts[i].id == id)
            return record->parts[i].number;
    }
    return -1;
}

ais_builder ais_record_note(ais_record *record, int part, const char *label, ais_span found,
                            const char *allowed)
{
    ais_builder text = AIS_REPORT(record, AIS_FINDING_UNUSUAL, part);

    ais_put(&text, "The ");
    ais_put(&text, label);
    ais_put(&text, found.text ? " is " : " is missing");
    if (found.text)
        ais_put_quoted(&text, found);
    ais_put(&text, "; the standard allows ");
    ais_put(&text, allowed);
    return text;
}

void ais_record_refuse(ais_record *record, const char *label, ais_span found, const char *allowed)
{
    ais_builder text = AIS_REPORT(record, AIS_FINDING_MALFORMED, -1);

    if (!found.text) {
        ais_put_format(&text, "The sentence ends before its %s field", label);
        return;
    }
    ais_put_format(&text, "The %s is ", label);
    ais_put_quoted(&text, found);
    ais_put_format(&text, "; allowed: %s", allowed);
}

ais_checksum_status ais_record_check(ais_record *record, ais_part_id id, ais_span covered,
                                     ais_span written, bool trusted)
{
    int computed = ais_checksum(covered);
    int part = ais_record_add(record, id, written, computed);

    if (ais_checksum_written(written) == computed) {
        if (written.length == 1)
            ais_record_note(record, part,
                            id == AIS_PART_CHECKSUM ? "checksum" : "tag block's checksum", written,
                            "two hexadecimal digits");
        return AIS_CHECKSUM_GOOD;
    }

    ais_builder text =
        AIS_REPORT(record, trusted ? AIS_FINDING_UNUSUAL : AIS_FINDING_CHECKSUM, part);
    ais_put(&text, id == AIS_PART_CHECKSUM ? "Checksum is " : "Tag block checksum is ");
    ais_put_quoted(&text, written);
    ais_put_format(&text, "; it should be %02X", (unsigned)computed);
    if (id != AIS_PART_CHECKSUM)
        ais_put(&text, trusted ? ", but the tags are trusted" : ", so the tags are not used");
    return AIS_CHECKSUM_BAD;
}
