/* How often each whole number occurs.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "histogram.h"

typedef struct {
    int64_t value, count;
} bar;

static bar *bar_at(const histogram *values, unsigned index)
{
    return &g_array_index(values->bars, bar, index);
}

void histogram_clear(histogram *values)
{
    g_clear_pointer(&values->bars, g_array_unref);
    values->count = 0;
}

void histogram_add(histogram *values, int64_t value, int change)
{
    unsigned index = 0;

    if (!values->bars)
        values->bars = g_array_new(FALSE, FALSE, sizeof(bar));
    for (unsigned high = values->bars->len; index < high;) {
        unsigned middle = (index + high) / 2;
        if (bar_at(values, middle)->value < value)
            index = middle + 1;
        else
            high = middle;
    }
    if (index == values->bars->len || bar_at(values, index)->value != value)
        g_array_insert_vals(values->bars, index, &(bar){value, 0}, 1);
    values->count += change;
    bar_at(values, index)->count += change;
    if (bar_at(values, index)->count == 0)
        g_array_remove_index(values->bars, index);
}

int64_t histogram_median(const histogram *values)
{
    unsigned index = 0;

    for (int64_t below = (values->count - 1) / 2; below >= bar_at(values, index)->count; index++)
        below -= bar_at(values, index)->count;
    return bar_at(values, index)->value;
}
