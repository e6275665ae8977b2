/* Times and lengths of time, as the commands write them.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "time_words.h"

#include "clock.h"

void put_minutes(ais_builder *out, int64_t duration)
{
    if (duration < 2 * MINUTE)
        ais_put(out, duration < MINUTE ? "0 min" : "1 min");
    else
        put_duration(out, duration - duration % MINUTE);
}

/* A log with no dates is read as of January 1970, and a zone's offset depends on the true date. */
static time_zone *zone_for(int64_t time)
{
    return ais_time_date(time).year > 1970 ? display_zone() : NULL;
}

static const char *zone_letters(int64_t time)
{
    return zone_for(time) ? time_zone_abbreviation(zone_for(time), time / AIS_SECOND) : "UTC";
}

/* The letters tell the two times apart that the clocks show twice. */
static void put_zone(ais_builder *out, int64_t time)
{
    if (display_zone())
        ais_put_format(out, " %s", zone_letters(time));
}

void put_shown_minute(ais_builder *out, int64_t time, bool dated)
{
    if (time == AIS_NO_TIME)
        return;
    put_minute(out, shown_time(zone_for(time), time), dated);
    put_zone(out, time);
}

void put_second(ais_builder *out, int64_t time)
{
    put_minute(out, shown_time(zone_for(time), time), true);
    ais_put_format(out, ":%02d", (int)(time % MINUTE / AIS_SECOND));
    put_zone(out, time);
}

void put_time_of_day(ais_builder *out, int64_t time)
{
    ais_date date = ais_time_date(shown_time(zone_for(time), time));

    ais_put_format(out, "%02d:%02d", date.hour, date.minute);
    if (!zone_for(time))
        put_zone(out, time);
}

const char *calendar_unit_name(calendar_unit unit)
{
    static const char *const names[] = {
        [UNIT_DAY] = "day", [UNIT_WEEK] = "week", [UNIT_MONTH] = "month"};

    return names[unit];
}

json_t *json_of_time(int64_t time)
{
    char iso[AIS_MAX_TIME];
    ais_builder text = AIS_BUILDER(iso);

    if (time == AIS_NO_TIME)
        return json_null();
    ais_put_time(&text, time - time % AIS_SECOND);
    return json_string(iso);
}
