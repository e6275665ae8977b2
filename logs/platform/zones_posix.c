/* Time zones, from the system's tz database.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "logs/platform.h"

/* GLib also takes paths, and POSIX's rules, in which UTC+2 lies west of Greenwich. */
time_zone *time_zone_open(const char *name)
{
    bool plain =
        g_ascii_isalpha(name[0]) && !strpbrk(name, ".,:\\") &&
        (strchr(name, '/') || g_str_has_suffix(name, "DT") || !strpbrk(name, "0123456789"));

    return plain ? (time_zone *)g_time_zone_new_identifier(name) : NULL;
}

void time_zone_close(time_zone *zone)
{
    g_time_zone_unref((GTimeZone *)zone);
}

static int interval_at(time_zone *zone, int64_t seconds)
{
    return g_time_zone_find_interval((GTimeZone *)zone, G_TIME_TYPE_UNIVERSAL, seconds);
}

int time_zone_offset(time_zone *zone, int64_t seconds)
{
    return g_time_zone_get_offset((GTimeZone *)zone, interval_at(zone, seconds));
}

const char *time_zone_abbreviation(time_zone *zone, int64_t seconds)
{
    return g_time_zone_get_abbreviation((GTimeZone *)zone, interval_at(zone, seconds));
}
