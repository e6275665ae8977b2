/* The features whose queue at one moment is unknown.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "unheard.h"

#include "console/command_line.h"

typedef struct {
    const feature *at;
    int64_t time; /* or AIS_NO_TIME */
} last_queue;

struct unheard {
    int64_t until;
    GTree *features; /* from their serials to last_queue */
};

static int by_serial(const void *a, const void *b, void *unused G_GNUC_UNUSED)
{
    return (GPOINTER_TO_UINT(a) > GPOINTER_TO_UINT(b)) -
           (GPOINTER_TO_UINT(a) < GPOINTER_TO_UINT(b));
}

unheard *unheard_new(int64_t until)
{
    return g_memdup2(&(unheard){until, g_tree_new_full(by_serial, NULL, NULL, g_free)},
                     sizeof(unheard));
}

void unheard_free(unheard *list)
{
    g_tree_destroy(list->features);
    g_free(list);
}

static void add(unheard *list, const feature *at, int64_t time)
{
    last_queue *last = g_tree_lookup(list->features, GUINT_TO_POINTER(at->serial));

    if (!last) {
        last = g_memdup2(&(last_queue){at, AIS_NO_TIME}, sizeof *last);
        g_tree_insert(list->features, GUINT_TO_POINTER(at->serial), last);
    }
    if (time != AIS_NO_TIME && time <= list->until)
        last->time = last->time == AIS_NO_TIME ? time : MAX(last->time, time);
}

void unheard_note(unheard *list, const hearing *heard, const message_note *note)
{
    const feature *at = note && is_public_queue(heard) ? event_feature(event_of(note)) : NULL;

    if (at && moment_is_dated(heard->when))
        add(list, at, moment_time(heard->when));
}

void unheard_merge(unheard *list, const feature *merged, const feature *into)
{
    const last_queue *last = g_tree_lookup(list->features, GUINT_TO_POINTER(merged->serial));

    if (last)
        add(list, into, last->time);
    g_tree_remove(list->features, GUINT_TO_POINTER(merged->serial));
}

static void tell(const last_queue *last)
{
    char line[400];
    ais_builder text = AIS_BUILDER(line);

    if (last->at->name)
        ais_put_format(&text, "the queue of %.60s", last->at->name);
    else
        ais_put(&text, "the queue of a feature with no name");
    if (last->time == AIS_NO_TIME) {
        ais_put(&text, " was first heard after that time");
    } else {
        ais_put(&text, " was last heard at ");
        put_minute(&text, last->time, true);
    }
    complain("%s, so vessels may be missing", line);
}

void unheard_tell(const unheard *list, int64_t time, bool (*wanted)(const void *, const feature *),
                  const void *context)
{
    for (GTreeNode *node = g_tree_node_first(list->features); node; node = g_tree_node_next(node)) {
        const last_queue *last = g_tree_node_value(node);
        /* Beside named features, one with no name is a round whose name was lost. */
        bool lasting = last->at->name || last->at->station->named_features == 0;
        if (lasting && wanted(context, last->at) &&
            (last->time == AIS_NO_TIME || time - last->time > feature_pause(last->at)))
            tell(last);
    }
}
