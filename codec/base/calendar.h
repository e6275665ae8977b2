/* UTC dates, without the C library's time zones.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_CALENDAR_H
#define AISWM_CALENDAR_H

#include "builder.h"

typedef struct {
    int year, month, day, hour, minute, second, microsecond;
} ais_date;

/* AIS_NO_TIME if there is no such date. */
int64_t ais_date_time(const ais_date *date);
ais_date ais_time_date(int64_t time);

/* 2024-06-15T12:30:00Z, with a fraction if there is one. */
void ais_put_time(ais_builder *out, int64_t time);

/* The same, as digits.h writes numbers. */
#define AIS_MAX_TIME 48
char *ais_write_time(char *at, int64_t time);

/* Whether both times are known and lie more than `limit` apart. */
static inline bool ais_times_apart(int64_t a, int64_t b, int64_t limit)
{
    return a != AIS_NO_TIME && b != AIS_NO_TIME && (a > b ? a - b : b - a) > limit;
}

#endif
