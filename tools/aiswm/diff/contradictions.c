/* Tells a contradiction between paired passages from a blank that a side could not fill.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "contradictions.h"

#define SIDE_NAME(side) ((side) == SIDE_A ? 'A' : 'B')

typedef enum {
    CHECK_IN,
    ENTRY,
    LEFT
} moment_of_trip;

static const struct {
    const char *column, *label;
} moments[] = {{"check_in_utc", "check-in"}, {"entry_utc", "entry"}, {"left_utc", "leaving"}};

/* One of the trips is NULL if that side lacks it. */
typedef struct {
    const comparison *run;
    const trip_side *sides;
    const trip *trips[SIDES];
    const trip *either; /* A's, if it has one */
} judging;

static int64_t own_time(const trip *each, moment_of_trip which)
{
    return which == CHECK_IN ? each->row.check_in
           : which == ENTRY  ? each->row.entry
                             : each->row.left;
}

/* By A's clock, as all times here but those that are shown. */
static int64_t time_of(const judging *j, int side, moment_of_trip which)
{
    return time_in_a(j->run, side, own_time(j->trips[side], which));
}

static int64_t end_of(const judging *j, int side)
{
    const trip *each = j->trips[side];

    return time_in_a(j->run, side, each->row.left != AIS_NO_TIME ? each->row.left : each->until);
}

/* Whether that side's messages would have listed the vessel between the two times. */
static bool had_room(const judging *j, int side, int64_t from, int64_t to)
{
    const site *at = j->trips[side] ? j->trips[side]->at : j->either->at->other;
    int64_t shift = side == SIDE_B ? j->run->shift : 0;
    int64_t slack = j->run->tolerance;

    return at && at->heard &&
           would_have_listed(at->heard, j->either->row.direction,
                             (period){from + shift + slack, to + shift - slack});
}

/* ---- Words ---- */

static void put_vessel(GString *words, const trip *each)
{
    if (each->row.mmsi < AIS_WM_FURTHER_CODE)
        g_string_append_printf(words, "%09u", each->row.mmsi);
    else
        g_string_append(words, each->row.mmsi == AIS_WM_NO_AIS_CODE ? "no AIS" : "MMSI unknown");
}

static const char *time_words(char text[40], const trip *each, moment_of_trip which)
{
    ais_builder out = ais_builder_on(text, 40);

    put_minute(&out, own_time(each, which), true);
    return out.length > 0 ? text : "blank";
}

/* Those with the same `name` and `how` at one lock count as one. */
static GString *note(const judging *j, difference_kind kind, const char *name, uint64_t how)
{
    const trip *each = j->either;
    int own_side = j->trips[SIDE_A] ? SIDE_A : SIDE_B;
    occurrence where = {kind, "passage", each->at->name,
                        time_in_a(j->run, own_side, row_start(&each->row)),
                        .lacking = {!j->trips[SIDE_A], !j->trips[SIDE_B]}};
    uint64_t key =
        ais_hash_bytes(ais_hash_number(GPOINTER_TO_SIZE(each->at), how), name, strlen(name));

    for (int side = 0; side < SIDES; side++)
        where.places[side] = (input_place){j->sides[side].file, j->sides[side].capture,
                                           j->trips[side] ? j->trips[side]->row.line : 0};

    GString *words = differences_add(j->run->found, key, &where, each->row.mmsi);
    if (words) {
        put_vessel(words, each);
        g_string_append(words, ": ");
    }
    return words;
}

/* `why` follows the name of the side that lacks the time, or has the later one. */
static void tell_times(const judging *j, difference_kind kind, moment_of_trip which, int side,
                       const char *why)
{
    char texts[SIDES][40];
    GString *words = note(j, kind, why, (uint64_t)which << 1 | (unsigned)side);

    if (!words)
        return;
    g_string_append_printf(words, "%s is %s in A, %s in B; %c %s", moments[which].label,
                           time_words(texts[SIDE_A], j->trips[SIDE_A], which),
                           time_words(texts[SIDE_B], j->trips[SIDE_B], which), SIDE_NAME(side),
                           why);
    if (which != LEFT && j->trips[side]->remark)
        g_string_append_printf(words, " (%s)", j->trips[side]->remark);
}

static void tell_moved(const judging *j, moment_of_trip which)
{
    const trip *const *trips = j->trips;
    int64_t offset =
        stamp_offset(own_time(trips[SIDE_A], which), own_time(trips[SIDE_B], which), j->run->shift);
    GString *words = note(j, DIFFERENCE_CHANGED, moments[which].label, (uint64_t)offset);
    char texts[SIDES][40];

    if (words)
        put_moved(words, moments[which].label, time_words(texts[SIDE_A], trips[SIDE_A], which),
                  time_words(texts[SIDE_B], trips[SIDE_B], which), offset);
}

static void tell_blank(const judging *j, moment_of_trip which, int side, bool could_show)
{
    if (could_show)
        tell_times(j, DIFFERENCE_CHANGED, which, side, "has rounds that would have shown it");
    else
        tell_times(j, DIFFERENCE_NOT_SHOWN, which, side,
                   j->sides[side].table ? "is a table with that cell empty"
                                        : "has no round that was sure to show it");
}

/* ---- Times ---- */

/* Boats with no MMSI may be taken for each other, and a pause parts a check-in from its entry. */
static bool check_in_is_elsewhere(const judging *j, int side)
{
    const trip *each = j->trips[side];

    return each->row.check_in == AIS_NO_TIME ||
           (each->same_check_in && (each->row.mmsi >= AIS_WM_FURTHER_CODE ||
                                    j->trips[!side]->row.check_in == AIS_NO_TIME));
}

static bool is_later_cut(const judging *j, int side)
{
    table_passage whole = j->trips[!side]->whole;

    for (unsigned i = 1; i < whole.cut_count; i++) {
        int64_t entry = time_in_a(j->run, !side, whole.cuts[i].entry);
        if (entry != AIS_NO_TIME &&
            !ais_times_apart(entry, time_of(j, side, ENTRY), slack_of(j->run)))
            return !had_room(j, side, time_of(j, !side, ENTRY), entry);
    }
    return false;
}

static void judge_stamp(const judging *j, moment_of_trip which)
{
    int64_t times[SIDES] = {time_of(j, SIDE_A, which), time_of(j, SIDE_B, which)};
    int blank = times[SIDE_A] == AIS_NO_TIME ? SIDE_A : SIDE_B;
    int later = times[SIDE_A] > times[SIDE_B] ? SIDE_A : SIDE_B;

    if (times[!blank] == AIS_NO_TIME ||
        (times[blank] != AIS_NO_TIME && !ais_times_apart(times[0], times[1], slack_of(j->run))))
        return;
    if (which == CHECK_IN && check_in_is_elsewhere(j, SIDE_A) && check_in_is_elsewhere(j, SIDE_B)) {
        tell_times(j, DIFFERENCE_NOT_SHOWN, which, blank, "has the check-in in another row");
    } else if (times[blank] == AIS_NO_TIME) {
        int64_t next = which == CHECK_IN ? time_of(j, blank, ENTRY) : end_of(j, !blank);
        tell_blank(j, which, blank, had_room(j, blank, times[!blank], next));
    } else if (which == ENTRY && is_later_cut(j, later)) {
        tell_times(j, DIFFERENCE_NOT_SHOWN, which, later, "has only a later cut");
    } else {
        tell_moved(j, which);
    }
}

/* Messages show a leaving by the first round that lacks the vessel, so theirs may be late. */
static bool may_be_late(const judging *j, int side, int64_t time)
{
    const lockage_table *own = j->sides[side].table;
    const lockage_table *other = j->sides[!side].table;

    if (!own)
        return !had_room(j, side, time,
                         time_in_a(j->run, side, j->trips[side]->until) + j->run->tolerance + 1);
    return own->from_messages && other && !other->from_messages &&
           end_of(j, side) - time <= SHORT_GAP;
}

/* They may also be early, if the list that held the vessel was lost. */
static bool may_be_early(const judging *j, int side, int64_t time)
{
    return !j->sides[side].table && !had_room(j, side, end_of(j, side) - j->run->tolerance, time);
}

static void judge_leaving(const judging *j)
{
    int64_t times[SIDES] = {time_of(j, SIDE_A, LEFT), time_of(j, SIDE_B, LEFT)};
    /* As an unsigned number, a blank is the later. */
    int later = (uint64_t)times[SIDE_A] > (uint64_t)times[SIDE_B] ? SIDE_A : SIDE_B;

    if (times[!later] == AIS_NO_TIME)
        return;
    if (times[later] == AIS_NO_TIME) {
        if (!j->sides[later].table && !may_be_late(j, later, times[!later]))
            tell_times(j, DIFFERENCE_CHANGED, LEFT, later, "still lists the vessel after that");
        else
            tell_blank(j, LEFT, later, false);
    } else if (ais_times_apart(times[0], times[1], slack_of(j->run)) &&
               !may_be_late(j, later, times[!later]) && !may_be_early(j, !later, times[later])) {
        tell_moved(j, LEFT);
    }
}

/* ---- The rest ---- */

/* Values are NULL if a side does not know them. */
static void judge_words(const judging *j, const char *name, const char *label, const char *in_a,
                        const char *in_b)
{
    if (!in_a || !in_b || strcmp(in_a, in_b) == 0 || is_ignored(j->run->ignored, name))
        return;

    GString *words =
        note(j, DIFFERENCE_CHANGED, name, ais_hash_number(g_str_hash(in_a), g_str_hash(in_b)));
    if (words)
        g_string_append_printf(words, "%s is %s in A, %s in B", label, in_a, in_b);
}

static void judge_pair(const judging *j)
{
    static const char *const chambers[] = {NULL, "1", "2", "3", "4", "5", "6", "7"};
    const table_row *a = &j->trips[SIDE_A]->row;
    const table_row *b = &j->trips[SIDE_B]->row;

    if (vessel_of(j->trips[SIDE_A]) != vessel_of(j->trips[SIDE_B])) {
        g_autoptr(GString) in_a = g_string_new(NULL);
        g_autoptr(GString) in_b = g_string_new(NULL);
        put_vessel(in_a, j->trips[SIDE_A]);
        put_vessel(in_b, j->trips[SIDE_B]);
        judge_words(j, "ais.wm.vessel.mmsi", "MMSI", in_a->str, in_b->str);
    }
    judge_words(j, "ais.wm.vessel.direction", "direction", ais_wm_direction_name(a->direction),
                ais_wm_direction_name(b->direction));
    judge_words(j, "ais.wm.vessel.chamber", "chamber", chambers[a->chamber], chambers[b->chamber]);
    judge_words(j, "ais.wm.vessel.lockage_type", "lockage type",
                a->lockage_type ? ais_wm_lockage_name(a->lockage_type) : NULL,
                b->lockage_type ? ais_wm_lockage_name(b->lockage_type) : NULL);
    for (moment_of_trip which = CHECK_IN; which <= ENTRY; which++) {
        if (!is_ignored(j->run->ignored, moments[which].column))
            judge_stamp(j, which);
    }
    if (!is_ignored(j->run->ignored, moments[LEFT].column))
        judge_leaving(j);
}

static void judge_single(const judging *j, int side)
{
    const trip *each = j->trips[side];
    bool fails =
        j->sides[!side].table ||
        had_room(j, !side, time_in_a(j->run, side, row_start(&each->row)), end_of(j, side));
    /* A lock that the other side lacks altogether is one difference. */
    GString *words = note(j, fails ? (difference_kind)side : DIFFERENCE_NOT_SHOWN, "passage",
                          fails && each->at->other ? GPOINTER_TO_SIZE(each) : 0);
    char text[40];

    if (!words)
        return;
    g_string_append(words, ais_wm_direction_name(each->row.direction));
    for (moment_of_trip which = CHECK_IN; which <= LEFT; which++)
        g_string_append_printf(words, ", %s %s", moments[which].label,
                               time_words(text, each, which));
    if (!each->at->other)
        g_string_append_printf(words, "; %c has no lock of this name or place", SIDE_NAME(!side));
    else if (!fails)
        g_string_append_printf(words, "; %c has no round that was sure to show it",
                               SIDE_NAME(!side));
}

void judge_trip(const comparison *run, const trip_side sides[SIDES], int side, const trip *each)
{
    judging j = {.run = run, .sides = sides, .either = each};

    j.trips[side] = each;
    j.trips[!side] = each->partner;
    if (!each->partner && !is_half(each))
        judge_single(&j, side);
    else if (each->partner && side == SIDE_A)
        judge_pair(&j);
}
