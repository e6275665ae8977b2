/* -z ais,locks: a row for each event.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "statistics.h"
#include "stats_table.h"
#include "tracking.h"

enum {
    POSITION = COLUMN_OWN,
    SEQUENCES,
    NAMES,
    TEXTS,
    QUEUE,
    LONGEST_QUEUE,
    MEDIAN_WAIT,
    LONGEST_WAIT,
    WAITING,
    LAST_HEARD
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
    RIGHT("Waiting", 7),
    LEFT("Last heard (UTC)", 16),
};

typedef struct {
    uint32_t frame;
    unsigned sequences, names, texts;
    int queue, longest_queue, waiting; /* -1 until it has sent a queue */
    int64_t heard, queue_heard;
    const message_note *last; /* only compared: two -z options share one table */
    GSequence *waits;         /* in minutes, sorted; NULL until there is one */
    GHashTable *passages;     /* from their numbers to their place in `waits` */
} tally;

static void free_tally(void *data)
{
    tally *counts = data;

    g_clear_pointer(&counts->waits, g_sequence_free);
    g_clear_pointer(&counts->passages, g_hash_table_destroy);
    g_free(counts);
}

static stats_table table = {.free_extra = free_tally};

/* Texts alone are no lock's, since area notices use linkage IDs too: event to how many came. */
static GHashTable *early_texts;

static stats_row *row_of(const event *member_of)
{
    return stats_table_find(&table, lasting_key(member_of->serial));
}

static int compare_waits(const void *a, const void *b, void *data _U_)
{
    return GPOINTER_TO_INT(a) - GPOINTER_TO_INT(b);
}

static int wait_at(const tally *counts, int position)
{
    return GPOINTER_TO_INT(g_sequence_get(g_sequence_get_iter_at_pos(counts->waits, position)));
}

static void show_waits(stats_row *row)
{
    const tally *counts = row->extra;
    int count = (int)g_hash_table_size(counts->passages);

    if (count == 0) {
        stats_table_set(&table, row, MEDIAN_WAIT, "");
        stats_table_set(&table, row, LONGEST_WAIT, "");
        return;
    }
    int twice = wait_at(counts, (count - 1) / 2) + wait_at(counts, count / 2);
    stats_table_set_number(&table, row, MEDIAN_WAIT, "%d.%d", twice / 2, twice % 2 * 5);
    stats_table_set_number(&table, row, LONGEST_WAIT, "%d", wait_at(counts, count - 1));
}

/* A wait counts once its vessel has entered. A later message may correct it or, with -1, withdraw
 * it. */
static void set_wait(stats_row *row, uint32_t number, int minutes)
{
    tally *counts = row->extra;
    void *key = GUINT_TO_POINTER(number);
    GSequenceIter *known = counts->waits ? g_hash_table_lookup(counts->passages, key) : NULL;

    if (known ? GPOINTER_TO_INT(g_sequence_get(known)) == minutes : minutes < 0)
        return;
    if (!counts->waits) {
        counts->waits = g_sequence_new(NULL);
        counts->passages = g_hash_table_new(NULL, NULL);
    }
    if (known)
        g_sequence_remove(known);
    if (minutes < 0)
        g_hash_table_remove(counts->passages, key);
    else
        g_hash_table_insert(
            counts->passages, key,
            g_sequence_insert_sorted(counts->waits, GINT_TO_POINTER(minutes), compare_waits, NULL));
    show_waits(row);
}

static int minutes_of(const passage *trip)
{
    return trip->facts.wait >= 0 ? (int)(trip->facts.wait / MINUTE) : -1;
}

/* A passage's number to the key of the row that listed it in the lock last. */
static GHashTable *listed_in;

static void add_queue(stats_row *row, const tap_info *info)
{
    const ais_wm *wm = info->wm;
    tally *counts = row->extra;

    counts->longest_queue = MAX(counts->longest_queue, wm->vessel_count);
    /* The latest by the clock, so that the order of the files makes no difference. */
    if (info->time >= counts->queue_heard) {
        counts->queue_heard = info->time;
        counts->queue = wm->vessel_count;
        counts->waiting = info->note->queue ? info->note->queue->waiting : -1;
    }
    for (int i = 0; i < wm->record_count; i++) {
        const passage *trip = entry_passage(info->note->queue, i);
        if (!trip || !trip->number || wm->vessels[i].status != AIS_WM_IN_LOCK)
            continue;
        set_wait(row, trip->number, minutes_of(trip));
        g_hash_table_insert(listed_in, GUINT_TO_POINTER(trip->number),
                            GUINT_TO_POINTER((uint32_t)row->key));
    }
}

static void show_count(stats_row *row, unsigned column, int count)
{
    if (count >= 0)
        stats_table_set_number(&table, row, column, "%d", count);
}

static void show(stats_row *row, const event *member_of)
{
    const tally *counts = row->extra;
    const feature *at = event_feature(member_of);
    const naming *named = member_of->last_naming ? member_of->last_naming : at ? at->place : NULL;
    char cell[32];
    ais_builder text = AIS_BUILDER(cell);

    stats_table_set_number(&table, row, COLUMN_FRAME, "%u", counts->frame);
    stats_table_set(&table, row, COLUMN_EVENT, member_of->id);
    if (at)
        stats_table_set_feature(&table, row, at);
    if (named && named->has_position)
        ais_put_position(&text, named->lat, named->lon);
    stats_table_set(&table, row, POSITION, cell);
    show_count(row, SEQUENCES, (int)counts->sequences);
    show_count(row, NAMES, (int)counts->names);
    show_count(row, TEXTS, (int)counts->texts);
    show_count(row, QUEUE, counts->queue);
    show_count(row, LONGEST_QUEUE, counts->longest_queue);
    show_count(row, WAITING, counts->waiting);
    text = AIS_BUILDER(cell);
    put_minute(&text, counts->heard, true);
    stats_table_set(&table, row, LAST_HEARD, cell);
}

static stats_row *begin_row(const event *member_of, uint32_t frame)
{
    stats_row *row = stats_table_add(&table, lasting_key(member_of->serial));
    tally counts = {.frame = frame,
                    .texts = GPOINTER_TO_UINT(g_hash_table_lookup(early_texts, member_of)),
                    .queue = -1,
                    .longest_queue = -1,
                    .waiting = -1,
                    .heard = AIS_NO_TIME,
                    .queue_heard = AIS_NO_TIME};

    g_hash_table_remove(early_texts, member_of);
    row->extra = g_memdup2(&counts, sizeof counts);
    return row;
}

static tap_packet_status add(void *tapdata _U_, packet_info *pinfo, epan_dissect_t *edt _U_,
                             const void *data, tap_flags_t flags _U_)
{
    const tap_info *info = data;
    const event *member_of = tap_counts(info) ? event_of(info->note) : NULL;
    stats_row *row = member_of ? row_of(member_of) : NULL;

    if (!member_of || (row && ((tally *)row->extra)->last == info->note))
        return TAP_PACKET_DONT_REDRAW;
    if (!row && !info->wm) {
        unsigned before = GPOINTER_TO_UINT(g_hash_table_lookup(early_texts, member_of));
        g_hash_table_insert(early_texts, (void *)member_of, GUINT_TO_POINTER(before + 1));
        return TAP_PACKET_DONT_REDRAW;
    }
    if (!row && info->wm->subtype > AIS_WM_NAME_AND_POSITION)
        return TAP_PACKET_DONT_REDRAW;
    row = row ? row : begin_row(member_of, pinfo->num);

    tally *counts = row->extra;
    counts->last = info->note;
    counts->texts += !info->wm;
    counts->sequences += info->wm && info->wm->subtype == AIS_WM_SEQUENCE;
    counts->names += info->wm && info->wm->subtype == AIS_WM_NAME_AND_POSITION;
    if (info->note->timed)
        counts->heard = MAX(counts->heard, info->time);
    if (info->wm && is_queue(info->wm))
        add_queue(row, info);
    show(row, member_of);
    return TAP_PACKET_REDRAW;
}

static stats_row *row_listing(uint32_t number)
{
    void *serial = g_hash_table_lookup(listed_in, GUINT_TO_POINTER(number));

    return serial ? stats_table_find(&table, lasting_key(GPOINTER_TO_UINT(serial))) : NULL;
}

static void on_passage_changed(void *context _U_, const passage *trip, uint32_t split_from)
{
    stats_row *row = row_listing(trip->number);

    if (!row && (row = row_listing(split_from)))
        g_hash_table_insert(listed_in, GUINT_TO_POINTER(trip->number),
                            GUINT_TO_POINTER((uint32_t)row->key));
    if (row)
        set_wait(row, trip->number, minutes_of(trip));
}

static void on_passage_merged(void *context _U_, uint32_t number, uint32_t into)
{
    stats_row *row = row_listing(number);

    if (!row)
        return;
    set_wait(row, number, -1);
    if (into)
        g_hash_table_insert(listed_in, GUINT_TO_POINTER(into),
                            GUINT_TO_POINTER((uint32_t)row->key));
}

static void on_event_merged(void *context _U_, const event *merged, const event *into)
{
    stats_row *from = row_of(merged);
    stats_row *row = row_of(into);

    if (!from)
        return;
    if (row) {
        const tally *more = from->extra;
        tally *counts = row->extra;
        counts->sequences += more->sequences;
        counts->names += more->names;
        counts->texts += more->texts;
        counts->longest_queue = MAX(counts->longest_queue, more->longest_queue);
        counts->heard = MAX(counts->heard, more->heard);
        stats_table_remove(&table, from);
    } else {
        stats_table_rekey(&table, row = from, lasting_key(into->serial));
    }
    show(row, into);
}

/* The event that was alone in a feature until now shows the name of the one that it has joined. */
static void on_feature_merged(void *context _U_, const feature *merged, const feature *into)
{
    stats_row *row = merged->founder ? row_of(event_resolved(merged->founder)) : NULL;

    if (row && event_feature(merged->founder) == into)
        show(row, event_resolved(merged->founder));
}

static void forget_capture(void)
{
    g_hash_table_remove_all(early_texts);
    g_hash_table_remove_all(listed_in);
}

void stats_locks_register(void)
{
    static const observer watcher = {.passage_changed = on_passage_changed,
                                     .passage_merged = on_passage_merged,
                                     .event_merged = on_event_merged,
                                     .feature_merged = on_feature_merged,
                                     .feature_named = stats_table_rename_feature,
                                     .context = &table};

    early_texts = g_hash_table_new(NULL, NULL);
    listed_in = g_hash_table_new(NULL, NULL);
    stats_table_register(&table, "AIS Locks", "ais,locks", columns, G_N_ELEMENTS(columns), add);
    tracking_observe(&watcher);
    register_cleanup_routine(forget_capture);
}
