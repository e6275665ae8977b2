/* The time that a satellite receiver gives in RMC and ZDA sentences.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "gnss.h"

#include "codec.h"

/* A receiver with no time counts from the start of GPS, in 1980. */
#define LAST_YEAR 2079

static int number_at(ais_span field, size_t at, size_t digits)
{
    return at + digits <= field.length ? (int)ais_span_number((ais_span){field.text + at, digits})
                                       : -1;
}

static int64_t time_on(ais_date date, ais_span clock)
{
    ais_span whole = ais_span_take(&clock, '.');

    date.hour = number_at(whole, 0, 2);
    date.minute = number_at(whole, 2, 2);
    date.second = whole.length == 6 ? number_at(whole, 4, 2) : -1;
    for (size_t i = 0; i < 6; i++) {
        int digit = number_at(clock, i, 1);
        date.microsecond = date.microsecond * 10 + (digit > 0 ? digit : 0);
    }
    return date.year >= 2000 && date.year <= LAST_YEAR ? ais_date_time(&date) : AIS_NO_TIME;
}

bool gnss_time(const ais_record *record, int64_t *time)
{
    if (record->envelope.kind != AIS_RECORD_NMEA || record->address.length != 5 ||
        record->address.text[0] == 'P' || record->checksum == AIS_CHECKSUM_BAD)
        return false;

    ais_span formatter = ais_span_from(record->address, 2);
    bool rmc = ais_span_is(formatter, "RMC");
    if (!rmc && !ais_span_is(formatter, "ZDA"))
        return false;

    ais_span all = record->sentence;
    ais_span rest = ais_span_take(&all, '*');
    ais_span fields[10];
    for (size_t i = 0; i < 10; i++)
        fields[i] = ais_span_take(&rest, ',');
    if (rmc &&
        (!ais_span_is(fields[2], "A") || fields[9].length != 6 || ais_span_number(fields[9]) < 0))
        *time = AIS_NO_TIME;
    else if (rmc)
        *time = time_on((ais_date){.year = 2000 + number_at(fields[9], 4, 2),
                                   .month = number_at(fields[9], 2, 2),
                                   .day = number_at(fields[9], 0, 2)},
                        fields[1]);
    else
        *time = time_on((ais_date){.year = number_at(fields[4], 0, 4),
                                   .month = number_at(fields[3], 0, 2),
                                   .day = number_at(fields[2], 0, 2)},
                        fields[1]);
    return true;
}
