/* -z ais,locks: a row for each event.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "codec.h"
#include "statistics.h"
#include "stats_table.h"

enum {
    POSITION = COLUMN_OWN,
    SEQUENCES,
    NAMES,
    TEXTS,
    QUEUE,
    LONGEST_QUEUE,
    MEDIAN_WAIT,
    LONGEST_WAIT
};

static stat_tap_table_item columns[] = {
    EVENT_COLUMNS,
    LEFT("Position            ", 20),
    RIGHT("Sequences", 9),
    RIGHT("Names", 5),
    RIGHT("Texts", 5),
    RIGHT("Queue", 5),
    RIGHT("Longest queue", 13),
    RIGHT("Median wait (min)", 17),
    RIGHT("Longest wait (min)", 18),
};

typedef struct {
    unsigned sequences, names, texts;
    int longest_queue;
    const message_note *last; /* only compared: two -z options share one table */
    GSequence *waits;         /* in minutes, sorted */
    GHashTable *passages;     /* to their place in `waits` */
} tally;

static void free_tally(void *data)
{
    tally *counts = data;

    g_sequence_free(counts->waits);
    g_hash_table_destroy(counts->passages);
    g_free(counts);
}

static stats_table table = {.free_extra = free_tally};

static tally *tally_of(const event *member_of)
{
    tally *counts = g_hash_table_lookup(table.extras, GUINT_TO_POINTER(member_of->serial));

    if (!counts) {
        counts = g_new0(tally, 1);
        counts->waits = g_sequence_new(NULL);
        counts->passages = g_hash_table_new(NULL, NULL);
        g_hash_table_insert(table.extras, GUINT_TO_POINTER(member_of->serial), counts);
    }
    return counts;
}

static int compare_waits(const void *a, const void *b, void *data _U_)
{
    return GPOINTER_TO_INT(a) - GPOINTER_TO_INT(b);
}

static int wait_at(const tally *counts, int position)
{
    return GPOINTER_TO_INT(g_sequence_get(g_sequence_get_iter_at_pos(counts->waits, position)));
}

/* A wait counts once its vessel has entered; a later queue may correct it. */
static void add_wait(tally *counts, unsigned row, uint32_t passage, int minutes)
{
    GSequenceIter *known = g_hash_table_lookup(counts->passages, GUINT_TO_POINTER(passage));

    if (known && GPOINTER_TO_INT(g_sequence_get(known)) == minutes)
        return;
    if (known)
        g_sequence_remove(known);
    g_hash_table_insert(
        counts->passages, GUINT_TO_POINTER(passage),
        g_sequence_insert_sorted(counts->waits, GINT_TO_POINTER(minutes), compare_waits, NULL));

    int count = (int)g_hash_table_size(counts->passages);
    int twice = wait_at(counts, (count - 1) / 2) + wait_at(counts, count / 2);
    stats_table_set_number(&table, row, MEDIAN_WAIT, "%d.%d", twice / 2, twice % 2 * 5);
    stats_table_set_number(&table, row, LONGEST_WAIT, "%d", wait_at(counts, count - 1));
}

static void add_queue(tally *counts, unsigned row, const tap_info *info)
{
    const ais_wm *wm = info->wm;

    counts->longest_queue = MAX(counts->longest_queue, wm->vessel_count);
    stats_table_set_number(&table, row, QUEUE, "%d", wm->vessel_count);
    stats_table_set_number(&table, row, LONGEST_QUEUE, "%d", counts->longest_queue);
    for (int i = 0; i < wm->record_count; i++) {
        if (!makes_passage(wm->vessels[i].kind) || wm->vessels[i].status != AIS_WM_IN_LOCK)
            continue;
        int64_t wait = times_of(wm, info->note->queue, i, info->time).wait;
        if (wait >= 0)
            add_wait(counts, row, info->note->queue->entries[i].passage,
                     (int)(wait / (60 * AIS_SECOND)));
    }
}

static tap_packet_status add(void *tapdata _U_, packet_info *pinfo, epan_dissect_t *edt _U_,
                             const void *data, tap_flags_t flags _U_)
{
    const tap_info *info = data;
    const event *member_of = tap_counts(info) ? info->note->event : NULL;
    tally *counts = member_of ? tally_of(member_of) : NULL;

    if (!counts || counts->last == info->note)
        return TAP_PACKET_DONT_REDRAW;
    counts->last = info->note;
    counts->texts += !info->wm;
    counts->sequences += info->wm && info->wm->subtype == AIS_WM_SEQUENCE;
    counts->names += info->wm && info->wm->subtype == AIS_WM_NAME_AND_POSITION;
    /* Texts alone are no lock's: area notices use linkage IDs too. */
    if (counts->sequences + counts->names == 0)
        return TAP_PACKET_DONT_REDRAW;

    unsigned row = stats_table_row(&table, member_of->serial, pinfo->num, member_of);
    stats_table_supply(&table, feature_key(member_of), member_of->name);
    if (member_of->has_position) {
        char position[32];
        ais_builder text = AIS_BUILDER(position);
        ais_put_position(&text, member_of->lat, member_of->lon);
        stats_table_set(&table, row, POSITION, position);
    }
    stats_table_set_number(&table, row, SEQUENCES, "%u", counts->sequences);
    stats_table_set_number(&table, row, NAMES, "%u", counts->names);
    stats_table_set_number(&table, row, TEXTS, "%u", counts->texts);
    if (info->wm && is_queue(info->wm))
        add_queue(counts, row, info);
    return TAP_PACKET_REDRAW;
}

void stats_locks_register(void)
{
    stats_table_register(&table, "AIS Locks", "ais,locks", columns, G_N_ELEMENTS(columns), add);
}
