/* -z ais,locks: a row for each event.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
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
    LONGEST_WAIT,
    WAITING,
    LAST_HEARD,
    MOST_WAITING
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
    RIGHT("Most waiting", 12),
};

typedef enum {
    IS_TEXT,
    IS_NAME,
    IS_SEQUENCE,
    IS_OTHER,
    MESSAGE_KINDS
} message_kind;

/* A message of an event. Which event it is, and what its records are, may yet change. */
typedef struct {
    const message_note *note;
    int64_t time;
    lock_hearing for_figures;
    uint32_t frame;
    message_kind kind;
    int8_t vessels;  /* -1 unless it is a queue */
    uint8_t in_lock; /* a bit for each record */
    bool is_counted; /* no copy of it passed the filter before */
} noted_message;

typedef struct {
    const event *member_of;
    uint32_t frame;
    int counts[MESSAGE_KINDS];
    int queue, longest_queue, waiting; /* -1 until it has sent a queue */
    int64_t heard, queue_heard;
    GHashTable *entered; /* the set of the passages that it listed in the lock */
} tally;

static stats_table table;

static tap_packet_status add(void *tapdata _U_, packet_info *pinfo, epan_dissect_t *edt _U_,
                             const void *data, tap_flags_t flags _U_)
{
    const tap_info *info = data;
    const ais_wm *wm = info->wm;

    if (!info->note || !info->note->event || info->bad_checksum)
        return TAP_PACKET_DONT_REDRAW;

    noted_message noted = {.note = info->note,
                           .time = info->time,
                           .for_figures = info->for_figures,
                           .frame = pinfo->num,
                           .kind = !wm                                       ? IS_TEXT
                                   : wm->subtype == AIS_WM_NAME_AND_POSITION ? IS_NAME
                                   : wm->subtype == AIS_WM_SEQUENCE          ? IS_SEQUENCE
                                                                             : IS_OTHER,
                           .vessels = (int8_t)(wm && is_queue(wm) ? wm->vessel_count : -1),
                           .is_counted = count_once(&table.messages, info->note)};
    for (int i = 0; wm && is_queue(wm) && i < wm->record_count; i++)
        noted.in_lock |= (uint8_t)((wm->vessels[i].status == AIS_WM_IN_LOCK) << i);
    g_array_append_val(table.noted, noted);
    return TAP_PACKET_REDRAW;
}

/* ---- Adding up ---- */

static void free_tally(void *data)
{
    g_hash_table_destroy(((tally *)data)->entered);
    g_free(data);
}

static tally *tally_of(GHashTable *tallies, const event *member_of)
{
    tally *own = g_hash_table_lookup(tallies, member_of);

    if (!own) {
        own = g_new(tally, 1);
        *own = (tally){.member_of = member_of,
                       .queue = -1,
                       .longest_queue = -1,
                       .waiting = -1,
                       .heard = AIS_NO_TIME,
                       .queue_heard = AIS_NO_TIME,
                       .entered = g_hash_table_new(NULL, NULL)};
        g_hash_table_insert(tallies, ais_lent(member_of), own);
    }
    return own;
}

static void count_queue(tally *own, const noted_message *noted)
{
    const queue_state *queue = noted->note->queue;

    own->longest_queue = MAX(own->longest_queue, noted->vessels);
    /* The latest by the clock, so that the order of the files makes no difference. */
    if (noted->time >= own->queue_heard) {
        own->queue_heard = noted->time;
        own->queue = (int)noted->vessels;
        own->waiting = queue ? queue->waiting : -1;
    }
    for (int i = 0; noted->in_lock >> i; i++) {
        const passage *trip = noted->in_lock >> i & 1 ? entry_passage(queue, i) : NULL;
        if (trip && trip->number)
            g_hash_table_add(own->entered, ais_lent(trip));
    }
}

static void count_message(tally *own, const noted_message *noted)
{
    own->counts[noted->kind]++;
    /* Texts alone are no lock's, since area notices use linkage IDs too. */
    if (!own->frame && (noted->kind == IS_NAME || noted->kind == IS_SEQUENCE)) {
        own->frame = noted->frame;
        stats_table_row(&table, lasting_key(own->member_of->serial));
    }
    if (noted->note->timed)
        own->heard = MAX(own->heard, noted->time);
    if (noted->vessels >= 0)
        count_queue(own, noted);
}

/* ---- Showing ---- */

static void show_count(stats_row *row, unsigned column, int count)
{
    if (count >= 0)
        stats_table_set_number(&table, row, column, "%d", count);
}

static void show_waits(stats_row *row, GHashTable *entered)
{
    unsigned count;
    void **trips = g_hash_table_get_keys_as_array(entered, &count);
    wait_figures waits = sum_up_waits((const passage *const *)trips, count);

    if (waits.known > 0) {
        int tenths = (int)(waits.median * 10 / MINUTE);
        stats_table_set_number(&table, row, MEDIAN_WAIT, "%d.%d", tenths / 10, tenths % 10);
        show_count(row, LONGEST_WAIT, (int)(waits.longest / MINUTE));
    }
    g_free(trips);
}

static void show(void *key _U_, void *value, void *context)
{
    const tally *own = value;
    const figure_book *figures = context;
    const feature *at = event_feature(own->member_of);
    const naming *named = own->member_of->last_naming;
    const feature_figures *whole = at ? figures_of_feature(figures, at) : NULL;
    char cell[32];
    ais_builder text = AIS_BUILDER(cell);

    if (!own->frame)
        return;

    stats_row *row = stats_table_row(&table, lasting_key(own->member_of->serial));
    stats_table_set_number(&table, row, COLUMN_FRAME, "%u", own->frame);
    stats_table_set(&table, row, COLUMN_EVENT, own->member_of->id);
    stats_table_set(&table, row, COLUMN_FEATURE, at && at->name ? at->name : "");
    named = named || !at ? named : at->latest;
    if (named && named->has_position)
        ais_put_position(&text, named->lat, named->lon);
    stats_table_set(&table, row, POSITION, cell);
    show_count(row, SEQUENCES, own->counts[IS_SEQUENCE]);
    show_count(row, NAMES, own->counts[IS_NAME]);
    show_count(row, TEXTS, own->counts[IS_TEXT]);
    show_count(row, QUEUE, own->queue);
    show_count(row, LONGEST_QUEUE, own->longest_queue);
    show_waits(row, own->entered);
    show_count(row, WAITING, own->waiting);
    text = AIS_BUILDER(cell);
    put_minute(&text, own->heard, true);
    stats_table_set(&table, row, LAST_HEARD, cell);
    if (whole && figures->timed && own->queue >= 0)
        show_count(row, MOST_WAITING, whole->most_waiting.waiting);
}

static void fill(void)
{
    GHashTable *tallies = g_hash_table_new_full(NULL, NULL, NULL, free_tally);
    figure_book *figures = figures_new(NULL);

    for (unsigned i = 0; i < table.noted->len; i++) {
        const noted_message *noted = &g_array_index(table.noted, noted_message, i);
        if (noted->kind != IS_TEXT)
            figures_hear(figures, &noted->for_figures, noted->note);
        if (noted->is_counted)
            count_message(tally_of(tallies, event_of(noted->note)), noted);
    }
    tracker_each_passage(known_traffic(), figures_take_passage, figures);
    figures_conclude(figures, ALL_TIME);
    g_hash_table_foreach(tallies, show, figures);
    figures_free(figures);
    g_hash_table_destroy(tallies);
}

void stats_locks_register(void)
{
    table = (stats_table){.fill = fill, .noted_size = sizeof(noted_message)};
    stats_table_register(&table, "AIS Locks", "ais,locks", columns, G_N_ELEMENTS(columns), add);
}
