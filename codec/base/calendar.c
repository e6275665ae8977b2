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

/* Days from 1970-01-01 to the first day of the year. */
static int64_t year_start(int year)
{
    int64_t past = year - 1;

    return past * 365 + past / 4 - past / 100 + past / 400 - 719162;
}

int64_t ais_date_time(const ais_date *date)
{
    if (date->year < 1 || date->year > 9999 || date->month < 1 || date->month > 12 ||
        date->day < 1 || date->day > month_length(date->year, date->month) || date->hour < 0 ||
        date->hour > 23 || date->minute < 0 || date->minute > 59 || date->second < 0 ||
        date->second > 60)
        return AIS_NO_TIME;

    int64_t days = year_start(date->year) + date->day - 1;
    for (int month = 1; month < date->month; month++)
        days += month_length(date->year, month);
    return days * DAY + (date->hour * 3600 + date->minute * 60 + date->second) * AIS_SECOND +
           date->microsecond;
}

ais_date ais_time_date(int64_t time)
{
    int64_t days = time / DAY - (time % DAY < 0);
    int64_t of_day = (time % DAY + DAY) % DAY;
    int seconds = (int)(of_day / AIS_SECOND);
    ais_date date = {.year = (int)(1971 + days * 400 / 146097),
                     .month = 1,
                     .hour = seconds / 3600,
                     .minute = seconds / 60 % 60,
                     .second = seconds % 60,
                     .microsecond = (int)(of_day % AIS_SECOND)};

    while (year_start(date.year) > days)
        date.year--;
    days -= year_start(date.year);
    for (; date.month < 12 && days >= month_length(date.year, date.month); date.month++)
        days -= month_length(date.year, date.month);
    date.day = (int)days + 1;
    return date;
}

void ais_put_time(ais_builder *out, int64_t time)
{
    ais_date date = ais_time_date(time);
    const int parts[] = {date.month, date.day, date.hour, date.minute, date.second};

    ais_put_padded(out, (uint64_t)date.year, 4);
    for (size_t i = 0; i < 5; i++) {
        ais_put_char(out, "--T::"[i]);
        ais_put_padded(out, (uint64_t)parts[i], 2);
    }
    if (date.microsecond != 0) {
        bool whole = date.microsecond % 1000 == 0;
        ais_put_char(out, '.');
        ais_put_padded(out, (uint64_t)(date.microsecond / (whole ? 1000 : 1)), whole ? 3 : 6);
    }
    ais_put_char(out, 'Z');
}

int64_t ais_resolve_time(int day, int hour, int minute, int64_t near)
{
    int64_t best = AIS_NO_TIME;
    int64_t best_distance = INT64_MAX;

    if (near == AIS_NO_TIME)
        return AIS_NO_TIME;

    /* Of any two months in a row, one has a 31st. On a tie the earlier date wins. */
    ais_date now = ais_time_date(near);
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
