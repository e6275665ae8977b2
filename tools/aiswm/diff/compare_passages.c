/* Compares two sides passage by passage.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include <math.h>

#include "console/command_line.h"
#include "contradictions.h"
#include "pairing.h"

/* A vessel's passages this far apart are still one that has moved, as by a wrong zone. */
#define MOVED_AT_MOST (15 * HOUR)

typedef enum {
    BY_CHECK_IN, /* sets `same_check_in`; the others set `partner` */
    BY_ENTRY,
    BY_TIMES_ALONE,
    BY_VESSEL_ALONE
} likeness;

typedef struct {
    const comparison *run;
    trip_side sides[SIDES];
    likeness pass;
} matching;

static trip *trip_at(const matching *m, int side, unsigned index)
{
    return &g_array_index(m->sides[side].trips, trip, index);
}

static bool times_clash(const matching *m, int64_t in_a, int64_t in_b)
{
    return ais_times_apart(in_a, time_in_a(m->run, SIDE_B, in_b), slack_of(m->run));
}

/* ---- Pairs ---- */

static void pair_sites(const matching *m, bool by_name)
{
    const GPtrArray *in_a = m->sides[SIDE_A].sites;
    const GPtrArray *in_b = m->sides[SIDE_B].sites;

    for (unsigned i = 0; i < in_a->len; i++) {
        site *a = in_a->pdata[i];
        for (unsigned k = 0; k < in_b->len && !a->other; k++) {
            site *b = in_b->pdata[k];
            if (!b->other && (by_name ? strcmp(a->name, b->name) == 0
                                      : fabs(a->lat - b->lat) <= SAME_PLACE_DEGREES &&
                                            fabs(a->lon - b->lon) <= SAME_PLACE_DEGREES)) {
                a->other = b;
                b->other = a;
            }
        }
    }
}

static bool fits(const void *context, const void *one, const void *other)
{
    const matching *m = context;
    const table_row *a = &((const trip *)one)->row;
    const table_row *b = &((const trip *)other)->row;

    return m->pass != BY_TIMES_ALONE || !times_clash(m, a->check_in, b->check_in);
}

static void join(const void *context, void *one, void *other)
{
    bool of_check_ins = ((const matching *)context)->pass == BY_CHECK_IN;
    trip *a = one;
    trip *b = other;

    *(of_check_ins ? &a->same_check_in : &a->partner) = b;
    *(of_check_ins ? &b->same_check_in : &b->partner) = a;
}

static void pair_by(matching *m, likeness pass)
{
    GArray *left[SIDES];

    for (int side = 0; side < SIDES; side++) {
        left[side] = g_array_new(FALSE, FALSE, sizeof(candidate));
        for (unsigned i = 0; i < m->sides[side].trips->len; i++) {
            trip *each = trip_at(m, side, i);
            const table_row *row = &each->row;
            int64_t time = pass == BY_CHECK_IN ? row->check_in
                           : pass == BY_ENTRY  ? row->entry
                                               : MAX(row->check_in, row->entry);
            uint64_t who = (uint64_t)vessel_of(each) << 1 | (unsigned)row->direction;
            uint64_t key =
                ais_hash_number(GPOINTER_TO_SIZE(side == SIDE_A ? each->at : each->at->other),
                                pass == BY_TIMES_ALONE ? 0 : who);
            if (!each->partner && !is_half(each) && time != AIS_NO_TIME)
                g_array_append_vals(left[side],
                                    &(candidate){key, time_in_a(m->run, side, time), each}, 1);
        }
    }
    m->pass = pass;
    pair_up(left, &(pairing_rule){pass == BY_VESSEL_ALONE ? MOVED_AT_MOST : slack_of(m->run), fits,
                                  join, m});
    g_array_unref(left[SIDE_A]);
    g_array_unref(left[SIDE_B]);
}

/* Of those with one check-in: all that are left, or those with one entry too. */
static void pair_checked_in(const matching *m, bool all)
{
    for (unsigned i = 0; i < m->sides[SIDE_A].trips->len; i++) {
        trip *a = trip_at(m, SIDE_A, i);
        trip *b = a->same_check_in;
        if (b && !a->partner && !b->partner &&
            (all || (a->row.entry != AIS_NO_TIME && b->row.entry != AIS_NO_TIME &&
                     !times_clash(m, a->row.entry, b->row.entry)))) {
            a->partner = b;
            b->partner = a;
        }
    }
}

static void pair_trips(matching *m)
{
    pair_sites(m, true);
    pair_sites(m, false);
    pair_by(m, BY_CHECK_IN);
    pair_checked_in(m, false);
    pair_by(m, BY_ENTRY);
    pair_checked_in(m, true);
    pair_by(m, BY_TIMES_ALONE);
    pair_by(m, BY_VESSEL_ALONE);
}

static int64_t first_entry(const matching *m, int side)
{
    int64_t first = INT64_MAX;

    for (unsigned i = 0; i < m->sides[side].trips->len; i++) {
        int64_t entry = trip_at(m, side, i)->row.entry;
        first = entry != AIS_NO_TIME ? MIN(first, entry) : first;
    }
    return first;
}

/* A table has no first message, and its first check-in may not have been heard. */
static bool find_shift(const matching *m, int64_t *shift)
{
    bool has_table = m->sides[SIDE_A].table || m->sides[SIDE_B].table;
    int64_t starts[SIDES];

    for (int side = 0; side < SIDES; side++) {
        starts[side] = has_table ? first_entry(m, side) : m->sides[side].first_message;
        if (starts[side] == INT64_MAX) {
            complain("%s has no entry, which --shift auto needs", m->sides[side].file);
            return false;
        }
    }
    *shift = starts[SIDE_B] - starts[SIDE_A];
    return true;
}

/* False if the sides have nothing in common to go by, since that must not pass. */
static bool judge_trips(const matching *m)
{
    bool paired = m->sides[SIDE_A].trips->len == 0 && m->sides[SIDE_B].trips->len == 0;

    for (int side = 0; side < SIDES; side++) {
        for (unsigned i = 0; i < m->sides[side].trips->len; i++) {
            const trip *each = trip_at(m, side, i);
            differences_count(m->run->found, side, time_in_a(m->run, side, row_start(&each->row)));
            judge_trip(m->run, m->sides, side, each);
            paired |= each->partner != NULL;
        }
    }
    if (paired || differences_fail(m->run->found))
        return true;
    complain("no passage could be compared: the two sides are of other locks or other times");
    return false;
}

bool compare_passages(comparison *run, const bool is_table[SIDES])
{
    matching m = {.run = run};
    bool good = true;

    for (int side = 0; good && side < SIDES; side++)
        good = trip_side_read(&m.sides[side], run, run->paths[side], is_table[side]);
    good = good && (!run->finds_shift || find_shift(&m, &run->shift));
    if (good) {
        pair_trips(&m);
        good = judge_trips(&m);
    }
    trip_side_clear(&m.sides[SIDE_A]);
    trip_side_clear(&m.sides[SIDE_B]);
    return good;
}
