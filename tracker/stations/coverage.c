/* When something was heard.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "coverage.h"

coverage *coverage_new(int64_t tolerance)
{
    coverage heard = {tolerance, g_array_new(FALSE, FALSE, sizeof(heard_span))};

    return g_memdup2(&heard, sizeof heard);
}

void coverage_free(coverage *heard)
{
    g_array_unref(heard->spans);
    g_free(heard);
}

static heard_span joined(heard_span a, heard_span b)
{
    const heard_span *early = a.start <= b.start ? &a : &b;
    const heard_span *late = a.end > b.end ? &a : &b;

    return (heard_span){early->start, late->end, early->first, late->last};
}

void coverage_close_gap(coverage *heard)
{
    heard_span *spans = (heard_span *)(void *)heard->spans->data;

    spans[1] = joined(spans[0], spans[1]);
    g_array_remove_index(heard->spans, 0);
}

void coverage_add(coverage *heard, heard_span span)
{
    heard_span *spans = (heard_span *)(void *)heard->spans->data;
    unsigned first = 0;

    for (unsigned high = heard->spans->len; first < high;) {
        unsigned middle = (first + high) / 2;
        if (spans[middle].end + heard->tolerance < span.start)
            first = middle + 1;
        else
            high = middle;
    }

    unsigned end = first;
    for (; end < heard->spans->len && spans[end].start <= span.end + heard->tolerance; end++) {
        span = joined(spans[end], span);
    }
    if (end == first) {
        g_array_insert_val(heard->spans, first, span);
        return;
    }
    spans[first] = span;
    if (end > first + 1)
        g_array_remove_range(heard->spans, first + 1, end - first - 1);
}

void coverage_merge(coverage *into, const coverage *from)
{
    for (unsigned i = 0; i < from->spans->len; i++)
        coverage_add(into, g_array_index(from->spans, heard_span, i));
}
