/* A feature's sightings, by vessel and then by time. Each group has a sequence of its own, so that
 * a month of other vessels' passages does not slow the search for one's neighbours.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "filing.h"

typedef struct {
    uint64_t group;
    GSequence *sightings;
} shelf;

static unsigned hash_of(const void *key)
{
    uint64_t group = ((const shelf *)key)->group;

    return (unsigned)(group ^ group >> 32);
}

static void free_shelf(void *data)
{
    g_sequence_free(((shelf *)data)->sightings);
    g_free(data);
}

void filing_open(feature *at)
{
    at->sightings = g_hash_table_new_full(hash_of, g_int64_equal, free_shelf, NULL);
}

void filing_close(feature *at)
{
    g_clear_pointer(&at->sightings, g_hash_table_destroy);
}

/* A late receiver may give a check-in after the entry, so its stamp moves it forward, a little. */
static int64_t order_of(const sighting *seen)
{
    if (seen->entered || !seen->timed || seen->stamp == AIS_NO_TIME)
        return seen->first_heard;
    return CLAMP(seen->stamp, seen->first_heard - LATE_LIMIT, seen->first_heard);
}

static int by_order(const void *one, const void *other, void *unused G_GNUC_UNUSED)
{
    const sighting *a = one;
    const sighting *b = other;

    if (a->order != b->order)
        return a->order < b->order ? -1 : 1;
    if (a->first_turn != b->first_turn)
        return a->first_turn < b->first_turn ? -1 : 1;
    return a->place - b->place;
}

static shelf *shelf_of(const feature *at, uint64_t group)
{
    return g_hash_table_lookup(at->sightings, &(shelf){.group = group});
}

void filing_add(sighting *seen)
{
    shelf *own = shelf_of(seen->feature, seen->group);

    if (!own) {
        own = g_memdup2(&(shelf){seen->group, g_sequence_new(NULL)}, sizeof *own);
        g_hash_table_add(seen->feature->sightings, own);
    }
    seen->order = order_of(seen);
    seen->filed = g_sequence_insert_sorted(own->sightings, seen, by_order, NULL);
    seen->feature->sighting_count++;
}

void filing_remove(sighting *seen)
{
    if (!seen->filed)
        return;

    GSequence *sightings = g_sequence_iter_get_sequence(seen->filed);
    g_clear_pointer(&seen->filed, g_sequence_remove);
    seen->feature->sighting_count--;
    if (g_sequence_is_empty(sightings))
        g_hash_table_remove(seen->feature->sightings, &(shelf){.group = seen->group});
}

bool filing_is_due_to_move(const sighting *seen)
{
    return seen->order != order_of(seen);
}

void filing_move(sighting *seen)
{
    seen->order = order_of(seen);
    g_sequence_sort_changed(seen->filed, by_order, NULL);
}

static sighting *before(GSequenceIter *at)
{
    GSequenceIter *previous = g_sequence_iter_prev(at);

    return previous == at ? NULL : g_sequence_get(previous);
}

sighting *earlier(const sighting *seen)
{
    return before(seen->filed);
}

sighting *later(const sighting *seen)
{
    GSequenceIter *next = g_sequence_iter_next(seen->filed);

    return g_sequence_iter_is_end(next) ? NULL : g_sequence_get(next);
}

sighting *filing_last_by(const feature *at, uint64_t group, int64_t time)
{
    const shelf *own = shelf_of(at, group);
    sighting probe = {.order = time, .first_turn = UINT64_MAX};

    return own ? before(g_sequence_search(own->sightings, &probe, by_order, NULL)) : NULL;
}

static int by_group(const void *one, const void *other)
{
    const shelf *a = one;
    const shelf *b = other;

    return (a->group > b->group) - (a->group < b->group);
}

static void append(void *seen, void *all)
{
    g_ptr_array_add(all, seen);
}

GPtrArray *filing_all(const feature *at)
{
    GPtrArray *all = g_ptr_array_sized_new(at->sighting_count);
    GList *shelves = at->sightings ? g_hash_table_get_keys(at->sightings) : NULL;

    shelves = g_list_sort(shelves, by_group);
    for (const GList *each = shelves; each; each = each->next)
        g_sequence_foreach(((const shelf *)each->data)->sightings, append, all);
    g_list_free(shelves);
    return all;
}
