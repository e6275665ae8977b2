/* Groups times into bursts.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "rhythm.h"

#include "aiswm.h"

#include "tracker/order.h"

typedef struct {
    int64_t start, end;
} burst;

static int by_start(const void *a, const void *b, void *unused G_GNUC_UNUSED)
{
    const burst *first = a;
    const burst *second = b;

    return ORDER(first->start, second->start);
}

static burst *burst_at(GTreeNode *node)
{
    return node ? g_tree_node_key(node) : NULL;
}

static void count_interval(rhythm *beat, const burst *from, const burst *to, int change)
{
    if (from && to)
        histogram_add(&beat->intervals, (to->start - from->start + AIS_SECOND / 2) / AIS_SECOND,
                      change);
}

/* A burst that comes between two others parts their interval in two; one that goes joins them. */
static void count_burst(rhythm *beat, GTreeNode *node, int change)
{
    const burst *own = burst_at(node);
    const burst *before = burst_at(g_tree_node_previous(node));
    const burst *after = burst_at(g_tree_node_next(node));

    beat->busy += change * (own->end - own->start);
    count_interval(beat, before, own, change);
    count_interval(beat, own, after, change);
    count_interval(beat, before, after, -change);
}

static void absorb(rhythm *beat, burst *into, GTreeNode *node)
{
    into->start = MIN(into->start, burst_at(node)->start);
    into->end = MAX(into->end, burst_at(node)->end);
    count_burst(beat, node, -1);
    g_tree_remove(beat->bursts, burst_at(node));
}

void rhythm_add(rhythm *beat, int64_t time)
{
    burst own = {time, time};

    if (!beat->bursts)
        beat->bursts = g_tree_new_full(by_start, NULL, g_free, NULL);

    GTreeNode *after = g_tree_upper_bound(beat->bursts, &own);
    GTreeNode *before = after ? g_tree_node_previous(after) : g_tree_node_last(beat->bursts);
    bool joins_before = before && time - burst_at(before)->end <= beat->pause;

    if (after && burst_at(after)->start - time <= beat->pause)
        absorb(beat, &own, after);
    if (joins_before) {
        /* Its start stays, and with it its place in the tree and its intervals. */
        beat->busy += MAX(own.end - burst_at(before)->end, 0);
        burst_at(before)->end = MAX(own.end, burst_at(before)->end);
    } else {
        count_burst(beat, g_tree_insert_node(beat->bursts, g_memdup2(&own, sizeof own), NULL), 1);
    }
}

void rhythm_clear(rhythm *beat)
{
    g_clear_pointer(&beat->bursts, g_tree_destroy);
    histogram_clear(&beat->intervals);
}
