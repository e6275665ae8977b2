/* The figures of some passages' waits.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "waits.h"

#include <stdlib.h>

#include "tracker/order.h"

static int by_length(const void *a, const void *b)
{
    return ORDER(*(const int64_t *)a, *(const int64_t *)b);
}

static int64_t percentile(const int64_t *sorted, uint64_t count, unsigned percent)
{
    return sorted[(count * percent + 99) / 100 - 1];
}

wait_figures sum_up_waits(const passage *const *trips, unsigned count)
{
    wait_figures all = {count, 0, -1, -1, -1, -1};
    int64_t *waits = g_new(int64_t, count);

    for (unsigned i = 0; i < count; i++) {
        if (trips[i]->facts.wait >= 0)
            waits[all.known++] = trips[i]->facts.wait;
    }
    if (all.known > 0) {
        qsort(waits, all.known, sizeof *waits, by_length);
        all.median = (waits[(all.known - 1) / 2] + waits[all.known / 2]) / 2;
        all.within_90 = percentile(waits, all.known, 90);
        all.within_95 = percentile(waits, all.known, 95);
        all.longest = waits[all.known - 1];
    }
    g_free(waits);
    return all;
}
