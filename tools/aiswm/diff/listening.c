/* When a lock was heard with room in its lists.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "listening.h"

#define BOTH_DIRECTIONS 3U
/* Where a round has several lists, the one that held a vessel may have been lost. */
#define ROUNDS_IF_SPLIT 3
/* One with fewer lists than another this near is taken to have lost some. */
#define NEAR_ROUNDS 3

/* A list and, after listening_end, a round. */
typedef struct {
    int64_t time;
    unsigned directions; /* a bit for each that it lists; 0 if it is empty */
    unsigned parts;
    guint receiver; /* a hash */
    bool full;
} heard_list;

struct listening {
    GArray *lists;
    bool splits;
    int64_t lag;          /* by which a list may have been heard late */
    GArray *with_room[2]; /* for each direction, the times of the rounds */
};

listening *listening_new(void)
{
    listening *heard = g_new0(listening, 1);

    heard->lists = g_array_new(FALSE, FALSE, sizeof(heard_list));
    heard->with_room[0] = g_array_new(FALSE, FALSE, sizeof(int64_t));
    heard->with_room[1] = g_array_new(FALSE, FALSE, sizeof(int64_t));
    return heard;
}

void listening_free(listening *heard)
{
    g_array_unref(heard->lists);
    g_array_unref(heard->with_room[0]);
    g_array_unref(heard->with_room[1]);
    g_free(heard);
}

void listening_add(listening *heard, const hearing *queue)
{
    const ais_wm *wm = queue->wm;
    ais_span source = queue->delivery->origin.source;
    heard_list list = {moment_time(queue->when), 0, 1,
                       (guint)ais_hash_bytes(queue->flow, source.text, source.length),
                       wm->record_count >= AIS_WM_MAX_RECORDS};

    for (int i = 0; i < wm->record_count; i++) {
        if (makes_passage(wm->vessels[i].kind))
            list.directions |= 1U << wm->vessels[i].direction;
    }
    g_array_append_val(heard->lists, list);
}

void listening_merge(listening *into, const listening *from)
{
    g_array_append_vals(into->lists, from->lists->data, from->lists->len);
}

static int by_time(const void *one, const void *other)
{
    const heard_list *a = one;
    const heard_list *b = other;

    return (a->time > b->time) - (a->time < b->time);
}

/* Returns whether each direction has lists of its own, in one round or by turns. */
static bool gather_rounds(listening *heard)
{
    heard_list *all = &g_array_index(heard->lists, heard_list, 0);
    unsigned count = 0;
    bool mixes = false;

    for (unsigned i = 0; i < heard->lists->len; i++) {
        heard_list list = all[i];
        heard_list *round = count > 0 ? &all[count - 1] : NULL;
        heard->lag = list.receiver != all->receiver ? LATE_LIMIT : heard->lag;
        mixes |= list.directions == BOTH_DIRECTIONS;
        if (round && list.time - round->time < ROUND_GAP) {
            heard->splits = true;
            round->directions |= list.directions;
            round->parts++;
            round->full |= list.full;
        } else {
            heard->splits |= count > 1 && list.directions &&
                             round[-1].directions == list.directions &&
                             round->directions == (BOTH_DIRECTIONS ^ list.directions) && !mixes;
            all[count++] = list;
        }
    }
    g_array_set_size(heard->lists, count);
    return heard->splits && !mixes;
}

static bool has_room(const GArray *all, unsigned index)
{
    const heard_list *round = &g_array_index(all, heard_list, index);

    for (unsigned i = index - MIN(index, NEAR_ROUNDS); i < MIN(index + NEAR_ROUNDS + 1, all->len);
         i++) {
        if (g_array_index(all, heard_list, i).parts > round->parts)
            return false;
    }
    return !round->full;
}

void listening_end(listening *heard)
{
    if (heard->lists->len == 0)
        return;
    g_array_sort(heard->lists, by_time);

    bool by_direction = gather_rounds(heard);
    for (unsigned i = 0; i < heard->lists->len; i++) {
        const heard_list *round = &g_array_index(heard->lists, heard_list, i);
        for (unsigned direction = 0; direction < 2 && has_room(heard->lists, i); direction++) {
            if (!by_direction || round->directions != 1U << !direction)
                g_array_append_vals(heard->with_room[direction], &round->time, 1);
        }
    }
}

bool would_have_listed(const listening *heard, int direction, period time)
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
