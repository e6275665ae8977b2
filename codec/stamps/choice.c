/* Which of a line's stamps is its time. Datagrams, logs and JSON all ask here.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "choice.h"

#include "base/calendar.h"

#define MINUTE (60 * AIS_SECOND)

/* The time of a stamp that leaves no doubt; otherwise AIS_NO_TIME. */
static int64_t instant_of(ais_stamp stamp)
{
    if (stamp.zone.kind == AIS_ZONE_KNOWN)
        ais_stamp_settle(&stamp, &(ais_scanner){0});
    return stamp.time;
}

static bool is_zones_apart(int64_t difference)
{
    return (difference + 5 * AIS_SECOND) % (15 * MINUTE) <= 10 * AIS_SECOND;
}

/* Whether a stamp shows that instant on some zone's clock. Returns by how much it is off. */
static int64_t shows(ais_stamp stamp, int64_t instant)
{
    for (ais_date_order order = AIS_DATE_DMY; order <= AIS_DATE_YMD; order++) {
        int64_t local = ais_stamp_local(&stamp, &(ais_scanner){.date_order = order},
                                        ais_time_date(instant).year);
        if (local == AIS_NO_TIME || ais_times_apart(local, instant, MINUTE * 60 * 15))
            continue;

        int64_t apart = local > instant ? local - instant : instant - local;
        if (is_zones_apart(apart))
            return apart;
    }
    return -1;
}

/* Among bare numbers, one that is a date from 2015 to 2037 is the likelier. */
static int rank(const ais_candidate *candidate)
{
    const ais_stamp *stamp = &candidate->stamp;
    int form = stamp->no_year ? 4 : 8;

    if (stamp->unit > 0)
        form = stamp->time >= 1420070400 * AIS_SECOND && stamp->time < 2145916800 * AIS_SECOND;
    return form + (candidate->key == AIS_KEY_RECEPTION ? 16
                   : candidate->key == AIS_KEY_TIME    ? 2
                                                       : 0);
}

static bool conflict(const ais_candidate *one, const ais_candidate *other)
{
    return one->stamp.unit > 0 && other->stamp.unit > 0 && rank(one) == rank(other) &&
           one->constant == other->constant && one->standing >= other->standing &&
           ais_times_apart(one->stamp.time, other->stamp.time, MINUTE * 60 * 24);
}

/* Only over a number that does not tell the same time of day. */
static bool loose_wins(const ais_stamp *loose, const ais_stamp *other)
{
    return other->unit > 0 && !is_zones_apart(other->time - loose->time_of_day);
}

static bool beats(const ais_candidate *later, const ais_candidate *earlier)
{
    if (later->standing != earlier->standing)
        return later->standing > earlier->standing;

    /* A stamp that never changes, such as the date of an export, loses to one that does. */
    if (later->constant != earlier->constant &&
        (later->stamp.unit > 0) == (earlier->stamp.unit > 0) && later->key < AIS_KEY_RECEPTION &&
        earlier->key < AIS_KEY_RECEPTION)
        return earlier->constant;

    if (later->stamp.loose != earlier->stamp.loose)
        return later->stamp.loose ? loose_wins(&later->stamp, &earlier->stamp)
                                  : !loose_wins(&earlier->stamp, &later->stamp);

    int64_t first = instant_of(earlier->stamp);
    int64_t second = instant_of(later->stamp);

    /* Of two that tell the same moment, the one that needs no zone or year is better. */
    if (first != AIS_NO_TIME && second == AIS_NO_TIME && shows(later->stamp, first) >= 0)
        return false;
    if (first == AIS_NO_TIME && second != AIS_NO_TIME) {
        int64_t off = shows(earlier->stamp, second);
        if (off > MINUTE || (off >= 0 && earlier->stamp.order != AIS_DATE_YMD))
            return true;
    }
    return rank(later) > rank(earlier);
}

ais_candidate *ais_choose_stamp(ais_candidate *stamps, size_t count, bool *contested)
{
    ais_candidate *best = NULL;

    for (size_t i = 0; i < count; i++) {
        if (!stamps[i].barred && (!best || beats(&stamps[i], best)))
            best = &stamps[i];
    }
    *contested = false;
    for (size_t i = 0; best && i < count; i++)
        *contested |= &stamps[i] != best && !stamps[i].barred && conflict(&stamps[i], best);
    return best;
}
