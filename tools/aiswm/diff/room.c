/* When a lock was heard with room in its lists.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "room.h"

#define BOTH_DIRECTIONS 3U
/* Where a round has several lists, the one that held a vessel may have been lost. */
#define ROUNDS_IF_SPLIT 3
/* One with fewer lists than another this near is taken to have lost some. */
#define NEAR_ROUNDS 3

struct room_times {
    bool splits;
    int64_t lag;          /* by which a list may have been heard late */
    GArray *with_room[2]; /* for each direction, the times of the rounds */
};

static int by_time(const void *one, const void *other)
{
    const round_summary *a = one;
    const round_summary *b = other;

    return (a->start > b->start) - (a->start < b->start);
}

/* Returns whether each direction has lists of its own, in one round or by turns. */
static bool learn_habits(room_times *heard, const GArray *rounds)
{
    bool mixes = false;

    for (unsigned i = 0; i < rounds->len; i++) {
        const round_summary *round = &g_array_index(rounds, round_summary, i);
        heard->lag = round->has_other_receiver ? LATE_LIMIT : heard->lag;
        mixes |= round->mixes_directions;
        heard->splits |= round->lists > 1 ||
                         (i > 1 && round->directions && round[-2].directions == round->directions &&
                          round[-1].directions == (BOTH_DIRECTIONS ^ round->directions) && !mixes);
    }
    return heard->splits && !mixes;
}

static bool has_room(const GArray *all, unsigned index)
{
    const round_summary *round = &g_array_index(all, round_summary, index);

    for (unsigned i = index - MIN(index, NEAR_ROUNDS); i < MIN(index + NEAR_ROUNDS + 1, all->len);
         i++) {
        if (g_array_index(all, round_summary, i).lists > round->lists)
            return false;
    }
    return !round->has_full;
}

room_times *room_times_new(GArray *rounds)
{
    room_times *heard = g_new0(room_times, 1);

    g_array_sort(rounds, by_time);

    bool by_direction = learn_habits(heard, rounds);
    for (unsigned direction = 0; direction < 2; direction++) {
        heard->with_room[direction] = g_array_new(FALSE, FALSE, sizeof(int64_t));
        for (unsigned i = 0; i < rounds->len; i++) {
            const round_summary *round = &g_array_index(rounds, round_summary, i);
            if (has_room(rounds, i) && (!by_direction || round->directions != 1U << !direction))
                g_array_append_vals(heard->with_room[direction], &round->start, 1);
        }
    }
    return heard;
}

void room_times_free(room_times *heard)
{
    g_array_unref(heard->with_room[0]);
    g_array_unref(heard->with_room[1]);
    g_free(heard);
}

bool would_have_listed(const room_times *heard, int direction, period time)
{
    const GArray *times = heard->with_room[direction];
    unsigned first = 0;

    for (unsigned end = times->len; first < end;) {
        unsigned middle = first + (end - first) / 2;
        if (g_array_index(times, int64_t, middle) < time.start + heard->lag)
            first = middle + 1;
        else
            end = middle;
    }

    unsigned last = first + (heard->splits ? ROUNDS_IF_SPLIT - 1 : 0);
    return last < times->len && g_array_index(times, int64_t, last) < time.end;
}
