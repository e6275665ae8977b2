/* The clock and the calendar by which a command shows its times to people.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "clock.h"

static struct {
    time_zone *zone;
    const char *name;
} display = {NULL, "UTC"};

gboolean display_zone_set(const char *option, const char *name, void *data G_GNUC_UNUSED,
                          GError **error)
{
    g_clear_pointer(&display.zone, time_zone_close);
    display.zone = time_zone_open(name);
    display.name = g_intern_string(name);
    if (!display.zone)
        g_set_error(
            error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
            "%s is \"%s\"; allowed: a name in the time zone database, such as America/Chicago",
            option, name);
    return display.zone != NULL;
}

time_zone *display_zone(void)
{
    return display.zone;
}

const char *display_zone_name(void)
{
    return display.name;
}

static int64_t offset_at(time_zone *zone, int64_t time)
{
    return zone ? time_zone_offset(zone, time / AIS_SECOND) * AIS_SECOND : 0;
}

int64_t shown_time(time_zone *zone, int64_t time)
{
    return time == AIS_NO_TIME ? time : time + offset_at(zone, time);
}

/* A time that is shown twice, or skipped, is read by the clocks from before their change. */
static int64_t true_time(time_zone *zone, int64_t shown)
{
    int64_t before = shown - offset_at(zone, shown - DAY);
    int64_t after = shown - offset_at(zone, shown + DAY);

    return shown_time(zone, before) != shown && shown_time(zone, after) == shown ? after : before;
}

period local_period(time_zone *zone, calendar_unit unit, int64_t time)
{
    period shown = calendar_period(unit, shown_time(zone, time));

    /* Clocks that are put back just after midnight show the old day again. */
    if (true_time(zone, shown.end) <= time)
        shown = calendar_period(unit, shown.end);
    return (period){true_time(zone, shown.start), true_time(zone, shown.end)};
}

int64_t next_step(time_zone *zone, int64_t time, int64_t step)
{
    int64_t shown = step_around(shown_time(zone, time), step).end;

    while (true_time(zone, shown) <= time)
        shown += step;
    return true_time(zone, shown);
}
