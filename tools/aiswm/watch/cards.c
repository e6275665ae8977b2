/* What the board shows of each feature: its name, and who is there.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "cards.h"

typedef struct {
    const monitor_view *view;
    GPtrArray *cards;
    GHashTable *by_feature;
} card_list;

static void free_card(void *data)
{
    g_ptr_array_unref(((card *)data)->trips);
    g_free(data);
}

static void add_card(void *serial G_GNUC_UNUSED, void *value, void *context)
{
    const card_list *all = context;
    const watched_feature *own = value;

    if (own->last_queue == AIS_NO_TIME || !feature_is_real(own->at, true))
        return;

    card *added = g_new0(card, 1);
    added->own = own;
    added->trips = g_ptr_array_new();
    added->stale = own->silent || all->view->now - own->last_queue > feature_pause(own->at);
    if (own->at->name)
        g_strlcpy(added->name, own->at->name, sizeof added->name);
    else if (own->station >= 0)
        g_snprintf(added->name, sizeof added->name, "Station %09d", (int)own->station);
    else
        g_strlcpy(added->name, "No name yet", sizeof added->name);
    g_ptr_array_add(all->cards, added);
    g_hash_table_insert(all->by_feature, ais_lent(own->at), added);
}

static bool is_in_lock(const passage *trip, int64_t time)
{
    return trip->facts.entered && trip->facts.entry <= time + CLOCK_TOLERANCE;
}

static void add_vessel(void *context, const passage *trip)
{
    card *to = g_hash_table_lookup(((card_list *)context)->by_feature, trip->facts.feature);

    if (to && passage_is_open_at(trip, to->own->last_queue)) {
        g_ptr_array_add(to->trips, ais_lent(trip));
        to->in_lock += is_in_lock(trip, to->own->last_queue);
    }
}

static int in_lock_first(const void *one, const void *other, void *of)
{
    int64_t time = ((const card *)of)->own->last_queue;
    int order = is_in_lock(*(const passage *const *)other, time) -
                is_in_lock(*(const passage *const *)one, time);

    return order ? order : passages_by_time(one, other);
}

/* The silent come first, so that they are never the ones left out. "LOCK 9" is before "LOCK 10". */
static int by_urgency_and_name(const void *one, const void *other)
{
    const card *a = *(const card *const *)one;
    const card *b = *(const card *const *)other;
    g_autofree char *first = g_utf8_collate_key_for_filename(a->name, -1);
    g_autofree char *second = g_utf8_collate_key_for_filename(b->name, -1);

    if (a->own->silent != b->own->silent)
        return a->own->silent ? -1 : 1;
    return strcmp(first, second) ? strcmp(first, second)
                                 : (int)(a->own->at->serial - b->own->at->serial);
}

GPtrArray *gather_cards(const monitor_view *view)
{
    card_list all = {view, g_ptr_array_new_with_free_func(free_card), g_hash_table_new(NULL, NULL)};

    g_hash_table_foreach(view->features, add_card, &all);
    tracker_each_passage(view->state, add_vessel, &all);
    g_hash_table_destroy(all.by_feature);
    g_ptr_array_sort(all.cards, by_urgency_and_name);
    for (unsigned i = 0; i < all.cards->len; i++) {
        card *each = all.cards->pdata[i];
        g_ptr_array_sort_with_data(each->trips, in_lock_first, each);
    }
    return all.cards;
}
