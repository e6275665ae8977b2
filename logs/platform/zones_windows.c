/* Time zones, from a copy of the tz database. Windows has other names, and less of the past.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "logs/platform.h"

typedef struct {
    uint32_t from; /* Unix time */
    int offset;
    char abbreviation[8];
} period;

struct time_zone {
    const char *name;
    const period *periods; /* in order, and the first from 0 */
    size_t count;
};

/* Defines `zones`. scripts/windows/zones.py writes it. */
#include <zones.inc>

time_zone *time_zone_open(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(zones); i++) {
        if (strcmp(zones[i].name, name) == 0)
            return &zones[i];
    }
    return NULL;
}

void time_zone_close(G_GNUC_UNUSED time_zone *zone)
{
}

static const period *period_at(const time_zone *zone, int64_t seconds)
{
    size_t i = zone->count - 1;

    while (i > 0 && zone->periods[i].from > seconds)
        i--;
    return &zone->periods[i];
}

int time_zone_offset(time_zone *zone, int64_t seconds)
{
    return period_at(zone, seconds)->offset;
}

const char *time_zone_abbreviation(time_zone *zone, int64_t seconds)
{
    return period_at(zone, seconds)->abbreviation;
}
