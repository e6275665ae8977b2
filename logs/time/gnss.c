/* The time in a clock's own sentence: a satellite receiver's RMC or ZDA, or $PSTT,10A.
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

static int year_in(ais_span field)
{
    int64_t year = ais_span_number(field);

    return year < 0            ? -1
           : field.length == 2 ? 2000 + (int)year
           : field.length == 4 ? (int)year
                               : -1;
}

static bool read_time(ais_date date, ais_span clock, int64_t *time)
{
    ais_span whole = ais_span_take(&clock, '.');

    date.hour = number_at(whole, 0, 2);
    date.minute = number_at(whole, 2, 2);
    date.second = whole.length == 6 ? number_at(whole, 4, 2) : -1;
    for (size_t i = 0; i < 6; i++) {
        int digit = number_at(clock, i, 1);
        date.microsecond = date.microsecond * 10 + (digit > 0 ? digit : 0);
    }

    int64_t found = ais_date_time(&date);
    if (found != AIS_NO_TIME)
        *time = date.year >= 2000 && date.year <= LAST_YEAR ? found : AIS_NO_TIME;
    return found != AIS_NO_TIME;
}

bool gnss_time(const ais_record *record, int64_t *time)
{
    ais_span address = record->address;

    if (record->envelope.kind != AIS_RECORD_NMEA || record->checksum == AIS_CHECKSUM_BAD)
        return false;

    ais_span name =
        address.length == 5 && address.text[0] != 'P' ? ais_span_from(address, 2) : address;
    ais_span all = record->sentence;
    ais_span rest = ais_span_take(&all, '*');
    ais_span fields[10];
    for (size_t i = 0; i < 10; i++)
        fields[i] = ais_span_take(&rest, ',');

    if (ais_span_is(name, "RMC") && !ais_span_is(fields[2], "A")) {
        *time = AIS_NO_TIME;
        return true;
    }
    if (ais_span_is(name, "RMC") && fields[9].length == 6)
        return read_time((ais_date){.year = year_in(ais_span_from(fields[9], 4)),
                                    .month = number_at(fields[9], 2, 2),
                                    .day = number_at(fields[9], 0, 2)},
                         fields[1], time);
    if (ais_span_is(name, "ZDA"))
        return read_time((ais_date){.year = year_in(fields[4]),
                                    .month = number_at(fields[3], 0, 2),
                                    .day = number_at(fields[2], 0, 2)},
                         fields[1], time);
    return ais_span_is(name, "PSTT") && ais_span_is(fields[1], "10A") && fields[2].length == 8 &&
           read_time((ais_date){.year = number_at(fields[2], 0, 4),
                                .month = number_at(fields[2], 4, 2),
                                .day = number_at(fields[2], 6, 2)},
                     fields[3], time);
}
