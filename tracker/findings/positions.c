/* ais.wm.vessel_elsewhere and ais.wm.feature_elsewhere.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "positions.h"

#include "tracker/events/event.h"

#define FRESH_POSITION HOUR
#define LOCK_METRES 3000
#define WAITING_METRES 10000
#define ALONGSIDE_METRES 100 /* a position this close is on neither side of the feature */
#define NEAR_A_ROUND (5 * MINUTE)
#define POSITIONS_RUNNING 2
#define FEATURE_METRES 100000

/* A position at the feature counts against those elsewhere: for so long before it, and after. */
#define TIME_TO_BE_HEARD (10 * MINUTE)
#define TIME_AFTER_HEARD (30 * MINUTE)

/* Fewer may be MMSIs that were mistyped, so they are judged only when the input ends. */
#define ENOUGH_FAR_VESSELS 3

/* A vessel with positions, for as long as one record lists her. */
typedef struct {
    ais_wm_vessel record;
    moment first_listed;
    int64_t listed;  /* when she last was */
    vessel_fix near; /* her latest position at the feature */

    /* Of one that waits. */
    vessel_fix origin; /* it shows the side on which she waited */
    bool has_passed;

    /* Since she was last heard at the feature. */
    int away;        /* positions running */
    int64_t located; /* the time of the last of those */
    int64_t away_since;
    held_breaches elsewhere;
} listed_vessel;

typedef struct position_state {
    bool has_near; /* one of its vessels has been within FEATURE_METRES */
    uint32_t far[ENOUGH_FAR_VESSELS];
    unsigned far_count;
    held_breaches misplaced;
    double lon, lat; /* of the feature */
    GArray *vessels; /* of listed_vessel */
} position_state;

void positions_free(feature_findings *of)
{
    if (of->positions) {
        held_drop(&of->positions->misplaced);
        g_array_unref(of->positions->vessels);
    }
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
    vessel_fix fix;
    double metres;
} located_vessel;

/* Vessels in the queue have fresh positions, and none of them has been within 100 km. */
static void rule_of_feature(position_book *book, position_state *site, const located_vessel *one)
{
    char line[BREACH_TEXT_SIZE];
    ais_builder text = AIS_BUILDER(line);

    if (!site->has_near && fresh_distance(one->place,
                                          vessel_heard_near(book->vessels, one->vessel->mmsi,
                                                            site->lon, site->lat, FEATURE_METRES),
                                          one->heard->when) >= 0)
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

/* ---- A vessel that stays listed, and has gone ---- */

static bool is_listed_as(const hearing *heard, int index, int status)
{
    const ais_wm_vessel *vessel = &heard->wm->vessels[index];
    int64_t now = moment_time(heard->when);

    return is_queue(heard->wm) && vessel->status == status &&
           (!moment_is_dated(heard->when) || stamp_of(vessel, now) <= now + CLOCK_TOLERANCE);
}

bool is_listed_in_lock(const hearing *heard, int index)
{
    return is_listed_as(heard, index, AIS_WM_IN_LOCK);
}

/* A narrows or a restricted channel may be miles long. */
static bool is_lock(const naming *place, const ais_wm *wm)
{
    return place->type <= 0 && (wm->type == 0 || wm->type == AIS_WM_AWAITING_LOCKAGE);
}

static bool is_waiting(const listed_vessel *known)
{
    return known->record.status == AIS_WM_CHECKED_IN;
}

static double metres_allowed(const listed_vessel *known)
{
    return is_waiting(known) ? WAITING_METRES : LOCK_METRES;
}

static double metres_from(const position_state *site, vessel_fix fix)
{
    return vessel_distance(fix, site->lon, site->lat);
}

/* Seen from the feature, they are over 120 degrees apart. */
static bool are_on_opposite_sides(const position_state *site, vessel_fix one, vessel_fix other)
{
    double a = metres_from(site, one);
    double b = metres_from(site, other);
    double between = metres_apart(one, other);

    return between * between > a * a + b * b + a * b;
}

/* A tow may check in, and go miles back to wait. Rivers bend, so only what happens close to the
 * feature shows that she has changed sides. */
static void follow_passing(const position_state *site, listed_vessel *known, vessel_fix fix)
{
    double metres = metres_from(site, fix);

    if (metres < ALONGSIDE_METRES || moment_since(known->first_listed, fix.when) > NEAR_A_ROUND)
        return;
    if (!known->origin.frame) {
        known->origin = metres <= WAITING_METRES ? fix : known->origin;
    } else if (are_on_opposite_sides(site, known->origin, fix)) {
        known->has_passed |= !is_jump(known->near, fix) &&
                             MIN(metres, metres_from(site, known->near)) <= LOCK_METRES;
    } else if (metres <= LOCK_METRES) {
        known->has_passed = false;
        known->origin = metres_from(site, known->origin) > LOCK_METRES ? fix : known->origin;
    }
}

/* A new position at the feature undoes what those elsewhere have shown. */
static void look_at_feature(const position_book *book, const position_state *site,
                            listed_vessel *known)
{
    vessel_fix near = vessel_heard_near(book->vessels, known->record.mmsi, site->lon, site->lat,
                                        metres_allowed(known));

    if (!near.frame || (known->near.frame && moment_since(near.when, known->near.when) <= 0))
        return;
    if (is_waiting(known))
        follow_passing(site, known, near);
    known->near = near;
    known->away = 0;
    held_drop(&known->elsewhere);
}

/* Whether a far position may be of another ship with her MMSI, or a fix that has jumped. */
static bool may_be_anothers(const position_book *book, const listed_vessel *known, vessel_fix fix)
{
    bool is_shared = vessel_shares_mmsi(book->vessels, known->record.mmsi);

    if (!known->near.frame)
        return is_shared;
    if (moment_since(fix.when, known->near.when) <= TIME_AFTER_HEARD)
        return is_shared || is_jump(known->near, fix);
    return is_shared && is_jump(known->near, fix);
}

static void hold_elsewhere(const position_book *book, listed_vessel *known,
                           const located_vessel *one)
{
    char line[BREACH_TEXT_SIZE];
    ais_builder text = AIS_BUILDER(line);

    ais_put_format(&text,
                   is_waiting(known)
                       ? "Vessel %u is listed as waiting, but by its own positions it has passed "
                         "the feature and is "
                       : "Vessel %u is listed in the lock, but by its own position it is ",
                   one->vessel->mmsi);
    ais_put_decimal(&text, one->metres / 1000, 1);
    ais_put_format(&text, " km away; allowed: up to %d km", (int)metres_allowed(known) / 1000);
    breach_hold(book->breaches, &known->elsewhere, FINDING_VESSEL_ELSEWHERE, one->here, line);
}

/* Two of her own positions running, each with a round within five minutes, are over 3 km from the
 * lock that she is in, or over 10 km beyond the feature that she waits at. */
static void rule_of_vessel(const position_book *book, const position_state *site,
                           listed_vessel *known, const located_vessel *one)
{
    int64_t now = one->here->time;
    int64_t located = now - moment_since(one->heard->when, one->fix.when);

    if (now < known->listed || in_one_round(known->listed, now))
        return;

    bool counts = located > known->located && (ABS(now - located) <= NEAR_A_ROUND ||
                                               ABS(located - known->listed) <= NEAR_A_ROUND);
    known->listed = now;
    look_at_feature(book, site, known);
    if (one->metres <= metres_allowed(known) || !counts)
        return;
    if (is_waiting(known) && known->away == 0)
        follow_passing(site, known, one->fix);
    known->located = located;
    if (++known->away <= POSITIONS_RUNNING)
        known->away_since = now;
    if (known->away >= POSITIONS_RUNNING && (known->has_passed || !is_waiting(known)) &&
        !may_be_anothers(book, known, one->fix))
        hold_elsewhere(book, known, one);
}

static listed_vessel *vessel_at(const position_state *site, unsigned index)
{
    return &g_array_index(site->vessels, listed_vessel, index);
}

/* Also for those that the queue no longer lists. */
static void raise_elsewhere(const position_book *book, position_state *site, int64_t now)
{
    for (unsigned i = site->vessels->len; i-- > 0;) {
        listed_vessel *known = vessel_at(site, i);
        if (known->elsewhere.length > 0)
            look_at_feature(book, site, known);
        if (known->elsewhere.length > 0 && ABS(now - known->away_since) >= TIME_TO_BE_HEARD)
            held_raise(book->breaches, &known->elsewhere);
        if (ABS(now - known->listed) > LONG_GAP)
            g_array_remove_index(site->vessels, i);
    }
}

/* A tow that has turned waits again with another stamp. NULL past a limit. */
static listed_vessel *listed_vessel_of(position_state *site, const located_vessel *one)
{
    const ais_wm_vessel *record = one->vessel;
    listed_vessel added = {.record = *record, .first_listed = one->heard->when};

    for (unsigned i = 0; i < site->vessels->len; i++) {
        listed_vessel *known = vessel_at(site, i);
        if (known->record.mmsi != record->mmsi || known->record.status != record->status)
            continue;
        if (!is_waiting(known) ||
            (known->record.day == record->day && known->record.hour == record->hour &&
             known->record.minute == record->minute))
            return known;
        g_array_remove_index(site->vessels, i);
        break;
    }
    if (site->vessels->len == MAX_FOLLOWED)
        return NULL;
    g_array_append_val(site->vessels, added);
    return vessel_at(site, site->vessels->len - 1);
}

/* ---- Each queue ---- */

static void clear_vessel(void *known)
{
    held_drop(&((listed_vessel *)known)->elsewhere);
}

static position_state *site_of(feature_findings *of, const naming *place)
{
    if (!of->positions) {
        of->positions = g_new0(position_state, 1);
        of->positions->vessels = g_array_new(FALSE, FALSE, sizeof(listed_vessel));
        g_array_set_clear_func(of->positions->vessels, clear_vessel);
    }
    of->positions->lon = place->lon;
    of->positions->lat = place->lat;
    return of->positions;
}

void positions_hear(position_book *book, const hearing *heard, const message_mark *here,
                    const message_note *note)
{
    const naming *place = note_naming(note);

    if (!place)
        return;
    if (here->of->positions)
        raise_elsewhere(book, here->of->positions, here->time);
    for (int i = 0; i < heard->wm->record_count; i++) {
        const ais_wm_vessel *vessel = &heard->wm->vessels[i];
        vessel_fix fix = vessel_position(book->vessels, vessel->mmsi);
        double metres = fresh_distance(place, fix, heard->when);
        /* 0, 0 is what a device sends that has no position. */
        if (vessel->kind != AIS_WM_VESSEL || metres < 0 || (fix.lon == 0 && fix.lat == 0))
            continue;

        located_vessel one = {heard, here, place, vessel, fix, metres};
        position_state *site = site_of(here->of, place);
        book->checked = true;
        rule_of_feature(book, site, &one);

        bool is_judged = is_listed_in_lock(heard, i) ? is_lock(place, heard->wm)
                                                     : is_listed_as(heard, i, AIS_WM_CHECKED_IN);
        /* If the feature itself is misplaced, every vessel would seem to be. */
        listed_vessel *known = is_judged && site->has_near ? listed_vessel_of(site, &one) : NULL;
        if (known)
            rule_of_vessel(book, site, known, &one);
    }
}

void positions_end(const position_book *book, const feature_findings *of)
{
    if (of->positions) {
        raise_elsewhere(book, of->positions, INT64_MAX / 2);
        held_raise(book->breaches, &of->positions->misplaced);
    }
}
