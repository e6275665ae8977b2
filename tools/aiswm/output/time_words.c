/* Times and lengths of time, as the commands write them.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "time_words.h"

void put_minutes(ais_builder *out, int64_t duration)
{
    if (duration < 2 * MINUTE)
        ais_put(out, duration < MINUTE ? "0 min" : "1 min");
    else
        put_duration(out, duration - duration % MINUTE);
}

void put_second(ais_builder *out, int64_t time)
{
    put_minute(out, time, true);
    ais_put_format(out, ":%02d", (int)(time % MINUTE / AIS_SECOND));
}

void put_time_of_day(ais_builder *out, int64_t time)
{
    ais_put_format(out, "%02d:%02d", (int)(time % DAY / HOUR), (int)(time % HOUR / MINUTE));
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
