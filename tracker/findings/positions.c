/* ais.wm.vessel_elsewhere and ais.wm.feature_elsewhere.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "positions.h"

#include "tracker/events/event.h"

#define FRESH_POSITION HOUR
#define LOCK_METRES 3000
#define NEAR_A_ROUND (5 * MINUTE)
#define POSITIONS_RUNNING 2
#define FEATURE_METRES 100000

/* Fewer may be MMSIs that were mistyped, so they are judged only when the input ends. */
#define ENOUGH_FAR_VESSELS 3

/* A vessel that is listed in the lock, and was last seen far from it. */
typedef struct {
    uint32_t mmsi;
    int64_t listed;  /* when it last was */
    int64_t located; /* the time of the last position that was counted */
    int away;        /* positions running */
} absentee;

typedef struct position_state {
    bool has_near; /* one of its vessels has been within FEATURE_METRES */
    uint32_t far[ENOUGH_FAR_VESSELS];
    unsigned far_count;
    held_breaches misplaced;
    absentee in_lock[AIS_WM_MAX_RECORDS];
} position_state;

void positions_free(feature_findings *of)
{
    if (of->positions)
        held_drop(&of->positions->misplaced);
    g_clear_pointer(&of->positions, g_free);
}

static void note_near(position_state *site)
{
    site->has_near = true;
    held_drop(&site->misplaced);
}

void positions_merge(feature_findings *merged, feature_findings *into)
{
    if (!into->positions)
        into->positions = g_steal_pointer(&merged->positions);
    else if (merged->positions && merged->positions->has_near)
        note_near(into->positions);
}

double fresh_distance(const naming *place, vessel_fix fix, moment now)
{
    if (!place || !place->has_position || !fix.frame ||
        ABS(moment_since(now, fix.when)) > FRESH_POSITION)
        return -1;
    return (double)(int64_t)(vessel_distance(fix, place->lon, place->lat) + 0.5);
}

/* One record of a queue, whose vessel has a fresh position. */
typedef struct {
    const hearing *heard;
    const message_mark *here;
    const naming *place;
    const ais_wm_vessel *vessel;
    int64_t located;
    double metres;
} located_vessel;

/* Vessels in the queue have fresh positions, and none of them has been within 100 km. */
static void rule_of_feature(position_book *book, position_state *site, const located_vessel *one)
{
    char line[BREACH_TEXT_SIZE];
    ais_builder text = AIS_BUILDER(line);

    if (one->metres <= FEATURE_METRES)
        note_near(site);
    if (site->has_near || site->far_count == ENOUGH_FAR_VESSELS)
        return;
    for (unsigned i = 0; i < site->far_count; i++) {
        if (site->far[i] == one->vessel->mmsi)
            return;
    }
    if (site->far_count == 0) {
        ais_put(&text, "The feature is placed at ");
        ais_put_position(&text, one->place->lat, one->place->lon);
        ais_put_format(&text,
                       ", %d km from vessel %u in its queue, and none of its vessels is near; "
                       "allowed: up to 100 km",
                       (int)(one->metres / 1000), one->vessel->mmsi);
        breach_hold(book->breaches, &site->misplaced, FINDING_FEATURE_ELSEWHERE, one->here, line);
    }
    site->far[site->far_count++] = one->vessel->mmsi;
    if (site->far_count == ENOUGH_FAR_VESSELS)
        held_raise(book->breaches, &site->misplaced);
}

bool is_listed_in_lock(const hearing *heard, int index)
{
    const ais_wm_vessel *vessel = &heard->wm->vessels[index];
    int64_t now = moment_time(heard->when);

    return is_queue(heard->wm) && vessel->status == AIS_WM_IN_LOCK &&
           (!moment_is_dated(heard->when) || stamp_of(vessel, now) <= now + CLOCK_TOLERANCE);
}

/* A narrows or a restricted channel may be miles long. */
static bool is_lock(const naming *place, const ais_wm *wm)
{
    return place->type <= 0 && (wm->type == 0 || wm->type == AIS_WM_AWAITING_LOCKAGE);
}

/* Its own or, failing that, the one that was listed longest ago. */
static absentee *slot_for(position_state *site, uint32_t mmsi)
{
    absentee *slot = site->in_lock;

    for (absentee *each = slot; each < site->in_lock + G_N_ELEMENTS(site->in_lock); each++) {
        if (each->mmsi == mmsi)
            return each;
        slot = each->listed < slot->listed ? each : slot;
    }
    return slot;
}

/* A vessel stays listed in a lock while two of its own positions running, each with a round within
 * five minutes, are over 3 km away. */
static void rule_of_vessel(position_book *book, position_state *site, const located_vessel *one)
{
    int64_t now = moment_time(one->heard->when);
    absentee *known = slot_for(site, one->vessel->mmsi);
    char line[BREACH_TEXT_SIZE];
    ais_builder text = AIS_BUILDER(line);

    if (known->mmsi != one->vessel->mmsi || ABS(now - known->listed) > LONG_GAP)
        *known = (absentee){.mmsi = one->vessel->mmsi};
    if (now < known->listed || in_one_round(known->listed, now))
        return;

    bool counts =
        one->located > known->located && (ABS(now - one->located) <= NEAR_A_ROUND ||
                                          ABS(one->located - known->listed) <= NEAR_A_ROUND);
    known->listed = now;
    if (one->metres <= LOCK_METRES)
        known->away = 0;
    if (one->metres <= LOCK_METRES || !counts)
        return;
    known->located = one->located;
    if (++known->away < POSITIONS_RUNNING)
        return;
    ais_put_format(&text, "Vessel %u is listed in the lock, but by its own position it is ",
                   one->vessel->mmsi);
    ais_put_decimal(&text, one->metres / 1000, 1);
    ais_put(&text, " km away; allowed: up to 3 km");
    breach_raise(book->breaches, FINDING_VESSEL_ELSEWHERE, one->here, line);
}

static position_state *site_of(feature_findings *of)
{
    return of->positions = of->positions ? of->positions : g_new0(position_state, 1);
}

void positions_hear(position_book *book, const hearing *heard, const message_mark *here,
                    const message_note *note)
{
    const naming *place = note_naming(note);
    int64_t now = moment_time(heard->when);

    /* 0, 0 is what a device sends that has no position. */
    if (!place || (place->lon == 0 && place->lat == 0))
        return;
    for (int i = 0; i < heard->wm->record_count; i++) {
        const ais_wm_vessel *vessel = &heard->wm->vessels[i];
        vessel_fix fix = vessel_position(book->vessels, vessel->mmsi);
        double metres = fresh_distance(place, fix, heard->when);
        if (vessel->kind != AIS_WM_VESSEL || metres < 0 || (fix.lon == 0 && fix.lat == 0))
            continue;

        located_vessel one = {heard, here, place, vessel, now - moment_since(heard->when, fix.when),
                              metres};
        position_state *site = site_of(here->of);
        book->checked = true;
        rule_of_feature(book, site, &one);
        /* If the feature itself is misplaced, every vessel would seem to be. */
        if (site->has_near && is_lock(place, heard->wm) && is_listed_in_lock(heard, i))
            rule_of_vessel(book, site, &one);
    }
}

void positions_end(const position_book *book, const feature_findings *of)
{
    if (of->positions)
        held_raise(book->breaches, &of->positions->misplaced);
}
