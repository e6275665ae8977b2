/* Pairs the things of two sides by a key and by time.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "pairing.h"

#include <stdlib.h>

/* Where the window holds more, only so many are tried to each side of the likeliest. */
#define REACH 32

typedef struct {
    const candidate *items;
    unsigned count;
} run;

/* A pair, and with it the best pairs before it. The first of the array stands for none. */
typedef struct {
    unsigned a, b, before, length;
    double distance;
} chain;

typedef struct {
    const pairing_rule *rule;
    GArray *chains;
    GArray *best; /* for each number of B's first candidates, the best chain among those */
} search;

static bool is_better(const chain *one, const chain *other)
{
    return one->length != other->length ? one->length > other->length
                                        : one->distance < other->distance;
}

static const chain *chain_at(const search *s, unsigned index)
{
    return &g_array_index(s->chains, chain, index);
}

/* Tries one of A with those of B from `first` to `end`. Neither bound ever moves back. */
static void extend(const search *s, run a, unsigned i, run b, unsigned first, unsigned end)
{
    const pairing_rule *rule = s->rule;

    while (s->best->len <= end) {
        unsigned last = g_array_index(s->best, unsigned, s->best->len - 1);
        g_array_append_val(s->best, last);
    }

    unsigned *best = &g_array_index(s->best, unsigned, 0);
    for (unsigned k = end; k-- > first;) {
        const chain *before = chain_at(s, best[k]);
        chain longer = {i, k, best[k], before->length + 1,
                        before->distance + (double)llabs(a.items[i].time - b.items[k].time)};
        if (is_better(&longer, chain_at(s, best[k + 1])) &&
            (!rule->fits || rule->fits(rule->context, a.items[i].thing, b.items[k].thing))) {
            best[k + 1] = s->chains->len;
            g_array_append_val(s->chains, longer);
        }
    }
    for (unsigned k = first; k < end; k++) {
        if (is_better(chain_at(s, best[k]), chain_at(s, best[k + 1])))
            best[k + 1] = best[k];
    }
}

static void pair_runs(const search *s, run a, run b)
{
    unsigned first = 0;
    unsigned end = 0;

    g_array_set_size(s->chains, 1);
    g_array_set_size(s->best, 1);
    for (unsigned i = 0; i < a.count; i++) {
        while (first < b.count && a.items[i].time - b.items[first].time > s->rule->window)
            first++;
        while (end < b.count && b.items[end].time - a.items[i].time <= s->rule->window)
            end++;

        unsigned likeliest = CLAMP((unsigned)((uint64_t)i * b.count / a.count), first, end);
        extend(s, a, i, b, likeliest - MIN(likeliest - first, REACH), MIN(end, likeliest + REACH));
    }
    for (const chain *pair = chain_at(s, g_array_index(s->best, unsigned, s->best->len - 1));
         pair->length > 0; pair = chain_at(s, pair->before))
        s->rule->join(s->rule->context, a.items[pair->a].thing, b.items[pair->b].thing);
}

static int by_key_and_time(const void *one, const void *other)
{
    const candidate *a = one;
    const candidate *b = other;

    if (a->key != b->key)
        return a->key < b->key ? -1 : 1;
    return (a->time > b->time) - (a->time < b->time);
}

static run take_run(run *rest, uint64_t key)
{
    run taken = {rest->items, 0};

    while (taken.count < rest->count && rest->items[taken.count].key == key)
        taken.count++;
    *rest = (run){rest->items + taken.count, rest->count - taken.count};
    return taken;
}

void pair_up(GArray *candidates[SIDES], const pairing_rule *rule)
{
    search s = {rule, g_array_new(FALSE, TRUE, sizeof(chain)),
                g_array_new(FALSE, TRUE, sizeof(unsigned))};
    run rest[SIDES];

    for (int side = 0; side < SIDES; side++) {
        g_array_sort(candidates[side], by_key_and_time);
        rest[side] = (run){(const void *)candidates[side]->data, candidates[side]->len};
    }
    while (rest[SIDE_A].count > 0 && rest[SIDE_B].count > 0) {
        uint64_t key = MIN(rest[SIDE_A].items->key, rest[SIDE_B].items->key);
        pair_runs(&s, take_run(&rest[SIDE_A], key), take_run(&rest[SIDE_B], key));
    }
    for (int side = 0; side < SIDES; side++)
        g_array_set_size(candidates[side], 0);
    g_array_unref(s.chains);
    g_array_unref(s.best);
}
