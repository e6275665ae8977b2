/* A sentence's address and checksum, and the fields of $PGHP.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "base/calendar.h"
#include "record.h"

static bool read_pghp(ais_record *record, ais_span rest)
{
    static const ais_part_id network[] = {AIS_PART_PGHP_COUNTRY, AIS_PART_PGHP_REGION,
                                          AIS_PART_PGHP_STATION};
    ais_span stamp = rest;
    int n[7];

    for (size_t i = 0; i < 7; i++) {
        int64_t number = ais_span_number(ais_span_take(&rest, ','));
        n[i] = number > 9999 ? -1 : (int)number;
    }
    stamp.length -= rest.text ? rest.length + 1 : 0;

    int64_t time = ais_date_time(&(ais_date){n[0], n[1], n[2], n[3], n[4], n[5], n[6] * 1000});
    if (time == AIS_NO_TIME || n[6] < 0 || n[6] > 999) {
        ais_record_refuse(record, "time", stamp,
                          "year, month, day, hour, minute, second, millisecond");
        return false;
    }
    ais_record_add(record, AIS_PART_PGHP_TIME, stamp, time);
    for (size_t i = 0; i < 3; i++) {
        ais_span field = ais_span_take(&rest, ',');
        if (field.length > 0)
            ais_record_add(record, network[i], field, 0);
        if (field.length > 0 && network[i] == AIS_PART_PGHP_STATION &&
            record->checksum != AIS_CHECKSUM_BAD)
            record->origin.source = field;
    }
    if (record->checksum != AIS_CHECKSUM_BAD)
        record->origin.time = time;
    return true;
}

static ais_record_kind kind_of(ais_span address, ais_span fields)
{
    if (ais_span_is(address, "PGHP") && fields.length > 2 && memcmp(fields.text, "1,", 2) == 0)
        return AIS_RECORD_PGHP;
    if (address.length != 5)
        return AIS_RECORD_NMEA;

    ais_span formatter = ais_span_from(address, 2);
    if (ais_span_is(formatter, "VDM") || ais_span_is(formatter, "VDO"))
        return AIS_RECORD_VDM;
    if (ais_span_is(formatter, "ABM"))
        return AIS_RECORD_ABM;
    if (ais_span_is(formatter, "BBM"))
        return AIS_RECORD_BBM;
    if (ais_span_is(formatter, "MEB"))
        return AIS_RECORD_MEB;
    return ais_span_is(formatter, "ABK") ? AIS_RECORD_ABK : AIS_RECORD_NMEA;
}

void ais_record_read_sentence(ais_record *record, ais_span text)
{
    const char *end = text.text + text.length;
    const char *star = memchr(text.text, '*', text.length);
    ais_span body = ais_span_between(text.text + 1, star ? star : end);
    ais_span fields = body;
    ais_span address = ais_span_take(&fields, ',');
    ais_record_kind kind = kind_of(address, fields);
    bool proprietary = address.text[0] == 'P' && kind <= AIS_RECORD_PGHP;
    size_t talker = proprietary ? 1 : 2;

    record->address = address;
    record->envelope.kind = kind;
    record->usable = true;
    ais_record_add(record, AIS_PART_TALKER, (ais_span){address.text, talker}, 0);
    ais_record_add(record, AIS_PART_FORMATTER, ais_span_from(address, talker), 0);

    ais_span written = {star ? star + 1 : NULL, 0};
    if (star && end - star > 2 && (ais_hex_digit(star[1]) | ais_hex_digit(star[2])) >= 0)
        written.length = 2;
    while (star && written.length < 2 && written.text + written.length < end &&
           ais_is_alnum(written.text[written.length]))
        written.length++;

    if ((kind == AIS_RECORD_NMEA || kind == AIS_RECORD_MEB) && fields.text)
        ais_record_add(record, AIS_PART_FIELDS, fields, 0);
    if (kind >= AIS_RECORD_ABK)
        end = ais_record_read_envelope(record, body, fields, written);
    if (star) {
        record->checksum = ais_record_check(record, AIS_PART_CHECKSUM, body, written, false);
        end = written.text + written.length;
    }
    if (kind == AIS_RECORD_PGHP)
        record->usable = read_pghp(record, ais_span_from(fields, 2));
    record->sentence = ais_span_between(text.text, end);
}
