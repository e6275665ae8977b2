/* The length of a feature's queue over time, from its passages.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "queue_length.h"

#include "tracker/order.h"

bool counts_in_queue(const passage *trip)
{
    return !trip->facts.entered || trip->facts.entry != AIS_NO_TIME;
}

/* Its entry, or else the first moment at which it is no longer open. */
static int64_t end_of_waiting(const passage *trip)
{
    int64_t open = passage_start(trip) - 1;
    int64_t closed = MAX(open, passage_end(trip)) + LONG_GAP + 1;

    if (trip->facts.entry != AIS_NO_TIME)
        return trip->facts.entry;
    while (closed - open > 1) {
        int64_t middle = open + (closed - open) / 2;
        *(passage_is_open_at(trip, middle) ? &open : &closed) = middle;
    }
    return closed;
}

static int by_time(const void *a, const void *b)
{
    return ORDER(((const queue_step *)a)->time, ((const queue_step *)b)->time);
}

/* Each is +1 or -1, in order. */
static GArray *changes_of(const GPtrArray *trips)
{
    GArray *changes = g_array_new(FALSE, FALSE, sizeof(queue_step));

    for (unsigned i = 0; i < trips->len; i++) {
        const passage *trip = trips->pdata[i];
        queue_step stay[] = {{passage_start(trip), 1}, {end_of_waiting(trip), -1}};
        if (counts_in_queue(trip) && stay[0].time < stay[1].time)
            g_array_append_vals(changes, stay, G_N_ELEMENTS(stay));
    }
    g_array_sort(changes, by_time);
    return changes;
}

GArray *queue_steps(const GPtrArray *trips, const GArray *known)
{
    GArray *steps = g_array_new(FALSE, FALSE, sizeof(queue_step));
    GArray *changes = changes_of(trips);
    const queue_step *change = (const queue_step *)(void *)changes->data;
    unsigned next = 0;
    int waiting = 0;

    for (unsigned i = 0; i < known->len; i++) {
        period heard = g_array_index(known, period, i);
        for (int64_t time = heard.start; time < heard.end;
             time = next < changes->len ? change[next].time : INT64_MAX) {
            for (; next < changes->len && change[next].time <= time; next++)
                waiting += change[next].waiting;
            g_array_append_val(steps, ((queue_step){time, waiting}));
        }
        g_array_append_val(steps, ((queue_step){heard.end, -1}));
    }
    g_array_unref(changes);
    return steps;
}

queue_step most_waiting(const GArray *steps, period time)
{
    const queue_step *step = (const queue_step *)(void *)steps->data;
    queue_step most = {AIS_NO_TIME, -1};
    unsigned later = 0;

    for (unsigned high = steps->len; later < high;) {
        unsigned middle = (later + high) / 2;
        if (step[middle].time <= time.start)
            later = middle + 1;
        else
            high = middle;
    }
    for (unsigned i = later > 0 ? later - 1 : 0; i < steps->len && step[i].time < time.end; i++) {
        if (step[i].waiting > most.waiting)
            most = (queue_step){MAX(step[i].time, time.start), step[i].waiting};
    }
    return most;
}
