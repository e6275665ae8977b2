/* The times that a feature was off the air. A round of which some part, or some transmitter's copy,
 * got out was on the air.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "off_air.h"

#include "tracker/order.h"
#include "tracker/period.h"

typedef struct {
    period time;
    const bool *is_proven;
} outage;

typedef struct off_air_state {
    GArray *outages;
    int64_t last_sent;
    bool is_off;
} off_air_state;

static off_air_state *state_of(feature_findings *of)
{
    if (!of->off_air) {
        of->off_air = g_new0(off_air_state, 1);
        of->off_air->outages = g_array_new(FALSE, FALSE, sizeof(outage));
    }
    return of->off_air;
}

void off_air_free(feature_findings *of)
{
    if (of->off_air)
        g_array_unref(of->off_air->outages);
    g_clear_pointer(&of->off_air, g_free);
}

static outage *current_outage(const off_air_state *state)
{
    return state->is_off ? &g_array_index(state->outages, outage, state->outages->len - 1) : NULL;
}

void off_air_sent(feature_findings *of, int64_t time)
{
    off_air_state *state = state_of(of);
    outage *current = current_outage(state);

    if (current && (time < current->time.start || in_one_round(current->time.start, time)))
        g_array_set_size(state->outages, state->outages->len - 1);
    else if (current)
        current->time.end = time;
    state->is_off = false;
    state->last_sent = time;
}

void off_air_not_sent(feature_findings *of, int64_t time, const bool *is_proven)
{
    off_air_state *state = state_of(of);
    outage *current = current_outage(state);
    outage own = {{time, time + ECHO_WINDOW}, is_proven};

    if (in_one_round(state->last_sent, time))
        return;
    if (current)
        *current =
            (outage){{current->time.start, own.time.end}, current->is_proven ? is_proven : NULL};
    else
        g_array_append_val(state->outages, own);
    state->is_off = true;
}

static int by_start(const void *one, const void *other)
{
    return ORDER(((const outage *)one)->time.start, ((const outage *)other)->time.start);
}

void off_air_merge(const feature_findings *merged, feature_findings *into)
{
    const off_air_state *from = merged->off_air;

    if (!from)
        return;

    off_air_state *own = state_of(into);
    g_array_append_vals(own->outages, from->outages->data, from->outages->len);
    g_array_sort(own->outages, by_start);
    own->is_off |= from->is_off;
    own->last_sent = MAX(own->last_sent, from->last_sent);
}

void off_air_each(const feature *at, off_air_fn visit, void *context)
{
    const off_air_state *state = at->findings ? at->findings->off_air : NULL;

    for (unsigned i = 0; state && i < state->outages->len; i++) {
        const outage *one = &g_array_index(state->outages, outage, i);
        if (!one->is_proven || *one->is_proven)
            visit(context, one->time.start, one->time.end);
    }
}
