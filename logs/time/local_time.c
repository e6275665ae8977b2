/* From what a logger's clock showed to UTC: the order of the date, the year and the zone.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "local_time.h"

#define HOUR (3600 * AIS_SECOND)
#define DAY (24 * HOUR)
#define MAX_PLACES 64

bool log_options_set_zone(log_options *options, const char *name)
{
    time_zone *zone = strlen(name) < sizeof options->time_zone ? time_zone_open(name) : NULL;

    if (!zone)
        return false;
    g_strlcpy(options->time_zone, name, sizeof options->time_zone);
    time_zone_close(zone);
    return true;
}

void local_clock_init(local_clock *clock, const log_options *options, int64_t written)
{
    *clock = (local_clock){
        .options = options,
        .written = written,
        .given = {time_zone_open(options->time_zone), INT64_MIN, 0},
        .memory = {.dates.date_order = options->date_order, .last_completed = AIS_NO_TIME}};
}

void local_clock_clear(local_clock *clock)
{
    g_clear_pointer(&clock->given.zone, time_zone_close);
    g_clear_pointer(&clock->places, g_hash_table_unref);
}

/* ---- The year ---- */

/* The first year that puts the stamp at `bound` or later; with a `step` of -1, the last before. */
static int64_t first_from(local_clock *clock, ais_stamp *stamp, int64_t bound, int step, int tries)
{
    for (int year = ais_time_date(bound).year; tries-- > 0; year += step) {
        int64_t local = ais_stamp_local(stamp, &clock->memory.dates, year);
        if (local != AIS_NO_TIME && (step > 0 ? local >= bound : local <= bound))
            return local;
    }
    return AIS_NO_TIME;
}

static int64_t with_year(local_clock *clock, ais_stamp *stamp)
{
    int64_t last = clock->memory.last_completed;
    int64_t start = clock->options->start;
    int64_t local;

    if (last != AIS_NO_TIME) {
        local = first_from(clock, stamp, last - 60 * DAY, 1, 2);
        local = ais_times_apart(local, last, 306 * DAY) ? AIS_NO_TIME : local;
    } else if (clock->options->has_start) {
        /* Unless it is just across New Year. */
        local = first_from(clock, stamp, start - DAY, 1, 2);
        if (local == AIS_NO_TIME || local > start + 7 * DAY)
            local = ais_stamp_local(stamp, &clock->memory.dates, ais_time_date(start).year);
    } else {
        local = first_from(clock, stamp, clock->written + DAY, -1, 9);
    }
    if (local != AIS_NO_TIME)
        clock->memory.last_completed = local;
    return local;
}

/* ---- The zone ---- */

static int offset_at(time_zone *zone, int64_t time)
{
    return time_zone_offset(zone, time / AIS_SECOND);
}

static local_reading once(int64_t time)
{
    return (local_reading){LOCAL_ONCE, time, time};
}

static local_reading by_rules(zone_rules *rules, int64_t local)
{
    if (local / HOUR == rules->hour)
        return once(local - rules->offset * AIS_SECOND);

    int before = offset_at(rules->zone, local - DAY);
    int after = offset_at(rules->zone, local + DAY);
    int64_t first = local - before * AIS_SECOND;
    int64_t second = local - after * AIS_SECOND;
    if (before == after) {
        rules->hour = local / HOUR;
        rules->offset = before;
        return once(first);
    }

    bool early = offset_at(rules->zone, first) == before;
    bool late = offset_at(rules->zone, second) == after;
    if (early == late)
        return (local_reading){early ? LOCAL_TWICE : LOCAL_SKIPPED, first, second};
    return once(early ? first : second);
}

static local_reading by_options(local_clock *clock, int64_t local)
{
    return clock->given.zone ? by_rules(&clock->given, local)
                             : once(local - AIS_SECOND * 60 * clock->options->utc_offset);
}

/* CST is China's too, if the options say so. */
static local_reading by_known_name(local_clock *clock, const ais_zone *zone, int64_t local)
{
    int given = 0;

    if (zone->elsewhere[0] != 0)
        given = (int)((local - by_options(clock, local).time) / AIS_SECOND / 60);
    return once(local - AIS_SECOND * 60 * ais_zone_minutes(zone, given));
}

static void free_rules(void *rules)
{
    g_clear_pointer(&((zone_rules *)rules)->zone, time_zone_close);
    g_free(rules);
}

/* Opening a zone is slow, so one beyond the limit counts as unknown. */
static local_reading by_place(local_clock *clock, ais_span place, int64_t local)
{
    char *name = g_strndup(place.text, place.length);

    if (!clock->places)
        clock->places = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_rules);

    zone_rules *rules = g_hash_table_lookup(clock->places, name);
    if (!rules && g_hash_table_size(clock->places) < MAX_PLACES) {
        rules = g_memdup2(&(zone_rules){time_zone_open(name), INT64_MIN, 0}, sizeof *rules);
        g_hash_table_insert(clock->places, g_steal_pointer(&name), rules);
    }
    g_free(name);
    return rules && rules->zone ? by_rules(rules, local)
                                : (local_reading){.outcome = LOCAL_UNKNOWN_ZONE};
}

static const char *abbreviation_at(time_zone *zone, int64_t time)
{
    return time_zone_abbreviation(zone, time / AIS_SECOND);
}

/* The options stand for a name that is not known, as long as nothing speaks against them. */
static local_reading by_other_name(local_clock *clock, const ais_zone *zone, int64_t local)
{
    local_reading reading = by_options(clock, local);
    time_zone *given = clock->given.zone;
    char *first_name = clock->memory.foreign_name;
    bool fits = true;

    if (!given && !clock->options->has_utc_offset)
        return (local_reading){.outcome = LOCAL_UNKNOWN_ZONE};
    if (given) {
        const char *usual = abbreviation_at(given, reading.time);
        if (ais_span_is(zone->name, usual))
            return once(reading.time);
        if (ais_span_is(zone->name, abbreviation_at(given, reading.second_time)))
            return once(reading.second_time);
        fits = zone->kind != AIS_ZONE_FOREIGN || !g_ascii_isalpha(usual[0]);
    } else if (zone->kind == AIS_ZONE_FOREIGN) {
        if (!first_name[0])
            ais_put_bytes(&(ais_builder){first_name, 0, sizeof clock->memory.foreign_name},
                          zone->name.text, zone->name.length);
        fits = ais_span_is(zone->name, first_name);
    }
    return fits ? reading : (local_reading){.outcome = LOCAL_OTHER_ZONE};
}

static local_reading in_zone(local_clock *clock, const ais_stamp *stamp, int64_t local)
{
    if (stamp->zone.kind == AIS_ZONE_NONE)
        return by_options(clock, local);
    if (stamp->zone.kind == AIS_ZONE_KNOWN)
        return by_known_name(clock, &stamp->zone, local);
    if (stamp->zone.kind == AIS_ZONE_PLACE) {
        local_reading reading = by_place(clock, stamp->zone.name, local);
        if (reading.outcome != LOCAL_UNKNOWN_ZONE)
            return reading;
    }
    return by_other_name(clock, &stamp->zone, local);
}

/* ---- The day ---- */

/* The earliest that a log's first time of day can be: on the start's date, and not half a day
 * before it. A start at midnight UTC was given as a date alone, and is that date in any zone. */
static int64_t first_bound(local_clock *clock, const ais_stamp *stamp)
{
    int64_t start = clock->options->start;
    local_reading shifted = in_zone(clock, stamp, start);

    if (start % DAY == 0 || shifted.outcome > LOCAL_SKIPPED)
        return start;
    start += start - shifted.time;
    return MAX(start - start % DAY, start - DAY / 2);
}

/* A clock that goes back further than a change of the clocks or a late line would, has passed
 * midnight. */
static int64_t with_day(local_clock *clock, const ais_stamp *stamp)
{
    int64_t last = clock->memory.last_completed;
    int64_t bound = last != AIS_NO_TIME ? last - 2 * HOUR : first_bound(clock, stamp);
    int64_t local = bound - bound % DAY + stamp->time_of_day;

    return clock->memory.last_completed = local < bound ? local + DAY : local;
}

local_reading local_clock_read(local_clock *clock, ais_stamp *stamp)
{
    if (stamp->unit > 0)
        return once(stamp->time);

    int64_t local = stamp->no_date   ? with_day(clock, stamp)
                    : stamp->no_year ? with_year(clock, stamp)
                                     : ais_stamp_local(stamp, &clock->memory.dates, 0);
    if (local == AIS_NO_TIME)
        return (local_reading){.outcome = stamp->ambiguous ? LOCAL_AMBIGUOUS_DATE : LOCAL_NO_DATE};
    return in_zone(clock, stamp, local);
}
