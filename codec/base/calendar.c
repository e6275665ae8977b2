/* UTC dates.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "calendar.h"

#define DAY (86400 * AIS_SECOND)

static int month_length(int year, int month)
{
    static const int lengths[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);

    return lengths[month - 1] + (month == 2 && leap);
}

/* Counted from March, a year ends with its leap day, and any five months from March or August have
 * 153 days. This many days lie between 0000-03-01 and 1970-01-01. */
#define EPOCH_DAYS 719468

static uint32_t march_first(uint32_t year)
{
    return year * 365 + year / 4 - year / 100 + year / 400;
}

static uint32_t days_before(uint32_t months_from_march)
{
    return (153 * months_from_march + 2) / 5;
}

int64_t ais_date_time(const ais_date *date)
{
    if (date->year < 1 || date->year > 9999 || date->month < 1 || date->month > 12 ||
        date->day < 1 || date->day > month_length(date->year, date->month) || date->hour < 0 ||
        date->hour > 23 || date->minute < 0 || date->minute > 59 || date->second < 0 ||
        date->second > 60)
        return AIS_NO_TIME;

    bool early = date->month < 3;
    int64_t days = (int64_t)march_first((uint32_t)(date->year - early)) +
                   days_before((uint32_t)(date->month + (early ? 9 : -3))) + date->day - 1 -
                   EPOCH_DAYS;
    return days * DAY + (date->hour * 3600 + date->minute * 60 + date->second) * AIS_SECOND +
           date->microsecond;
}

ais_date ais_time_date(int64_t time)
{
    /* The calendar repeats after 400 years, and this many of those make any time positive. */
    const int64_t cycles = 1000;
    int64_t of_day = time % DAY < 0 ? time % DAY + DAY : time % DAY;
    uint32_t days = (uint32_t)(time / DAY - (time % DAY < 0) + EPOCH_DAYS + cycles * 146097);
    uint32_t year = (uint32_t)((uint64_t)(days + 2) * 400 / 146097);
    uint32_t seconds = (uint32_t)(of_day / AIS_SECOND);

    year -= march_first(year) > days;
    days -= march_first(year);

    uint32_t month = (5 * days + 2) / 153;
    return (ais_date){.year = (int)(year + (month >= 10) - cycles * 400),
                      .month = (int)(month >= 10 ? month - 9 : month + 3),
                      .day = (int)(days - days_before(month) + 1),
                      .hour = (int)(seconds / 3600),
                      .minute = (int)(seconds / 60 % 60),
                      .second = (int)(seconds % 60),
                      .microsecond = (int)(of_day % AIS_SECOND)};
}

static char *write_part(char *at, char before, int part)
{
    *at = before;
    return ais_write_pair(at + 1, (uint32_t)part);
}

char *ais_write_time(char *at, int64_t time)
{
    ais_date date = ais_time_date(time);

    at = date.year >= 1000 ? ais_write_int(at, date.year)
                           : ais_write_padded(at, (uint64_t)date.year, 4);
    at = write_part(at, '-', date.month);
    at = write_part(at, '-', date.day);
    at = write_part(at, 'T', date.hour);
    at = write_part(at, ':', date.minute);
    at = write_part(at, ':', date.second);
    if (date.microsecond != 0) {
        *at = '.';
        ais_write_eight(at + 1, ais_eight_digits((uint32_t)date.microsecond * 100));
        at += date.microsecond % 1000 == 0 ? 4 : 7;
    }
    *at = 'Z';
    return at + 1;
}

void ais_put_time(ais_builder *out, int64_t time)
{
    char text[AIS_MAX_TIME];

    ais_put_bytes(out, text, (size_t)(ais_write_time(text, time) - text));
}

int64_t ais_resolve_time(int day, int hour, int minute, int64_t near)
{
    int64_t best = AIS_NO_TIME;
    int64_t best_distance = INT64_MAX;

    if (near == AIS_NO_TIME)
        return AIS_NO_TIME;

    /* The same day of another month is four weeks away at least. */
    ais_date now = ais_time_date(near);
    int64_t in_month = ais_date_time(&(ais_date){now.year, now.month, day, hour, minute, 0, 0});
    if (in_month != AIS_NO_TIME && !ais_times_apart(in_month, near, 13 * DAY))
        return in_month;

    /* Of any two months in a row, one has a 31st. On a tie the earlier date wins. */
    for (int step = -2; step <= 2; step++) {
        int months = now.year * 12 + now.month - 1 + step;
        ais_date date = {months / 12, months % 12 + 1, day, hour, minute, 0, 0};
        int64_t time = ais_date_time(&date);
        if (time == AIS_NO_TIME)
            continue;
        int64_t distance = time > near ? time - near : near - time;
        if (distance < best_distance) {
            best = time;
            best_distance = distance;
        }
    }
    return best;
}
