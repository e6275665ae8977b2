/* Sends a table of lockages as its locks would.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "sender.h"

#include <math.h>

#include "console/command_line.h"
#include "console/interrupt.h"
#include "console/place.h"

#define FIRST_STATION 3669901
#define NAME_INTERVAL (15 * MINUTE)
/* After the last vessel, so that a listener can tell that it has left. */
#define CLOSING_ROUNDS 4
/* A lock whose rows begin or end this near the table's is sent for all of that time. */
#define SAME_PERIOD DAY
/* A longer table is likely to have a wrong year in it. */
#define MAX_YEARS 10
#define MAX_PRESENT 200

/* Its times are the table's. */
typedef struct {
    const table_feature *at;
    uint32_t station;
    int linkage;
    bool needs_text; /* as the lockage type "other" does */
    feature_stays all;
    unsigned arrived; /* of those stays */
    GPtrArray *present;
    GArray *lists; /* of this round */
    int64_t name_due;
} lock;

typedef struct {
    const lockage_table *table;
    const sender_options *options;
    sentence_writer *writer;
    GRand *chance;
    lock *locks;
    unsigned lock_count;
    int64_t first, last; /* round */
    int64_t shift;       /* from the table's times to those that are sent; whole minutes */
    bool failed;
} sender;

/* ---- Messages ---- */

static unsigned flags_of(const sender *s)
{
    return s->writer->transmitter ? AIS_ENCODE_TRANSMITTER : 0;
}

/* With AIS_NO_TIME nothing is sent. */
static void send_bits(sender *s, const ais_bits *bits, ais_envelope envelope, int64_t time)
{
    envelope.channel = s->writer->transmitter ? '0' : 'A';
    if (time != AIS_NO_TIME && g_rand_double(s->chance) >= s->options->loss)
        write_sentences(s->writer, &(sentence_frame){.time = time + s->shift}, bits, envelope);
}

static void refuse(sender *s, const lock *from, const ais_error *error)
{
    complain_at((input_place){s->table->name, false, from->at->line},
                "\"%.60s\" cannot be sent: %s", from->at->name, error->text);
    s->failed = true;
}

static void send_draft(sender *s, const lock *from, ais_wm_draft *draft, int64_t time)
{
    ais_bits bits;
    ais_envelope envelope;
    ais_error error;

    draft->source = from->station;
    draft->wm.linkage_id = from->linkage;
    if (ais_wm_write(draft, flags_of(s), &bits, &envelope, &error))
        send_bits(s, &bits, envelope, time);
    else
        refuse(s, from, &error);
}

static void send_name(sender *s, const lock *from, int64_t time)
{
    const table_feature *at = from->at;
    ais_wm_draft draft = {.wm = {.type = AIS_WM_LOCK,
                                 .subtype = AIS_WM_NAME_AND_POSITION,
                                 .has_position = !isnan(at->lat),
                                 .lon = at->lon,
                                 .lat = at->lat},
                          .description = at->name};

    send_draft(s, from, &draft, time);
}

static void send_list(sender *s, const lock *from, const vessel_list *list, int64_t time)
{
    ais_wm_draft draft = {.wm = {.type = AIS_WM_AWAITING_LOCKAGE, .subtype = AIS_WM_SEQUENCE}};

    for (const list_record *record = list->records; record < list->records + list->count;
         record++) {
        ais_date date = ais_time_date(record->stamp + s->shift);
        draft.wm.vessels[draft.wm.record_count++] =
            (ais_wm_vessel){.mmsi = record->mmsi,
                            .day = date.day,
                            .hour = date.hour,
                            .minute = date.minute,
                            .status = record->status,
                            .chamber = record->chamber,
                            .direction = record->direction,
                            .lockage_type = record->lockage_type};
    }
    send_draft(s, from, &draft, time);
}

static void send_text(sender *s, const lock *from, int64_t time)
{
    ais_input inputs[] = {
        {.name = "ais.src_mmsi", .number = from->station},
        {.name = "ais.dac", .number = 1},
        {.name = "ais.fi", .number = 29},
        {.name = "ais.text.linkage_id", .number = from->linkage},
        {.name = "ais.text.text", .type = AIS_INPUT_TEXT, .text = "OTHER LOCKAGE TYPE"}};
    ais_bits bits;
    ais_envelope envelope;
    ais_error error;

    if (ais_encode(inputs, G_N_ELEMENTS(inputs), flags_of(s), &bits, &envelope, &error))
        send_bits(s, &bits, envelope, time);
    else
        refuse(s, from, &error);
}

/* ---- Rounds ---- */

static void move_queue(lock *l, int64_t now)
{
    const GArray *stays = l->all.stays;

    while (l->arrived < stays->len && g_array_index(stays, stay, l->arrived).from <= now)
        g_ptr_array_add(l->present, &g_array_index(stays, stay, l->arrived++));
    for (unsigned i = l->present->len; i-- > 0;) {
        if (((const stay *)l->present->pdata[i])->until <= now)
            g_ptr_array_remove_index(l->present, i);
    }
}

static void begin_round(sender *s, lock *l, int64_t now)
{
    int64_t every = s->options->every;
    int64_t minute = now - now % MINUTE;

    g_array_set_size(l->lists, 0);
    if (minute + MAX(every, MINUTE) <= l->all.first ||
        minute > l->all.last + CLOSING_ROUNDS * every)
        return;
    move_queue(l, now);
    make_lists(l->lists, l->present, now, s->options->split);
    if (now < l->name_due)
        return;
    l->name_due = now + NAME_INTERVAL;
    send_name(s, l, now);
    if (l->needs_text)
        send_text(s, l, now);
}

/* A lock's lists go a second apart, so that two that are alike are not taken for copies. */
static void send_round(sender *s, int64_t now)
{
    unsigned parts = 0;

    for (lock *l = s->locks; l < s->locks + s->lock_count; l++) {
        begin_round(s, l, now);
        parts = MAX(parts, l->lists->len);
    }
    for (unsigned part = 0; part < parts; part++) {
        int64_t time = now + MIN(part * AIS_SECOND, s->options->every - AIS_SECOND);
        for (const lock *l = s->locks; l < s->locks + s->lock_count; l++) {
            if (part < l->lists->len)
                send_list(s, l, &g_array_index(l->lists, vessel_list, part), time);
        }
    }
}

/* ---- What is known before the first round ---- */

static bool queue_fits(const sender *s, lock *l)
{
    bool fits = true;

    while (fits && l->arrived < l->all.stays->len) {
        const stay *next = &g_array_index(l->all.stays, stay, l->arrived);
        move_queue(l, next->from);
        fits = l->present->len <= MAX_PRESENT;
        if (!fits)
            complain_at((input_place){s->table->name, false, next->trip.cuts->line},
                        "over %d vessels are at the lock at once, the limit", MAX_PRESENT);
    }
    l->arrived = 0;
    g_ptr_array_set_size(l->present, 0);
    return fits;
}

static void prepare_lock(sender *s, unsigned index)
{
    const table_feature *at = s->table->features->pdata[index];
    lock *l = &s->locks[index];

    *l = (lock){.at = at,
                .station = at->station >= 0 ? (uint32_t)at->station : FIRST_STATION + index,
                .linkage = (int)index + 1,
                .present = g_ptr_array_new(),
                .lists = g_array_new(FALSE, FALSE, sizeof(vessel_list))};
    for (unsigned i = 0; i < at->rows->len; i++)
        l->needs_text |= g_array_index(at->rows, table_row, i).lockage_type == AIS_WM_OTHER_LOCKAGE;
    send_name(s, l, AIS_NO_TIME); /* to learn now whether it can be encoded */
    s->failed |= !stays_at(at, s->table->name, &l->all) || !queue_fits(s, l);
}

static bool choose_period(sender *s)
{
    const lock *earliest = s->locks;
    const lock *latest = s->locks;
    int64_t every = s->options->every;

    for (const lock *l = s->locks; l < s->locks + s->lock_count; l++) {
        earliest = l->all.first < earliest->all.first ? l : earliest;
        latest = l->all.last > latest->all.last ? l : latest;
    }

    int64_t first = earliest->all.first;
    int64_t last = latest->all.last;
    if (last - first > DAY * 366 * MAX_YEARS) {
        const GArray *late = latest->all.stays;
        complain_at((input_place){s->table->name, false,
                                  g_array_index(earliest->all.stays, stay, 0).trip.cuts->line},
                    "the row lies over %d years before line %" G_GUINT64_FORMAT ", the limit",
                    MAX_YEARS, g_array_index(late, stay, late->len - 1).trip.cuts->line);
        return false;
    }
    for (lock *l = s->locks; l < s->locks + s->lock_count; l++) {
        l->all.first = l->all.first - first <= SAME_PERIOD ? first : l->all.first;
        l->all.last = last - l->all.last <= SAME_PERIOD ? last : l->all.last;
    }
    s->first = MAX(first - first % every, s->options->asked.start);
    s->last = MIN(last + CLOSING_ROUNDS * every + MINUTE, s->options->asked.end) - 1;
    if (s->options->start != AIS_NO_TIME) {
        s->first += s->options->start % MINUTE - s->first % MINUTE;
        s->shift = s->options->start - s->first;
    }
    if (s->first > s->last)
        complain("%s has no row between --from and --to", s->table->name);
    else if (!log_holds_time(s->last + s->shift + every))
        complain("the last round would lie after the year 2105, the limit");
    else
        return true;
    return false;
}

bool send_table(const lockage_table *table, const sender_options *options, sentence_writer *writer)
{
    unsigned count = table->features->len;
    sender s = {.table = table,
                .options = options,
                .writer = writer,
                .chance = g_rand_new_with_seed(options->seed),
                .locks = g_new(lock, count),
                .lock_count = count};

    for (unsigned i = 0; i < count; i++)
        prepare_lock(&s, i);
    s.failed = s.failed || !choose_period(&s);
    for (int64_t now = s.first; !s.failed && now <= s.last; now += options->every) {
        send_round(&s, now);
        s.failed |= !output_good(&writer->out) || interrupted();
    }
    for (lock *l = s.locks; l < s.locks + count; l++) {
        g_array_unref(l->all.stays);
        g_array_unref(l->lists);
        g_ptr_array_unref(l->present);
    }
    g_free(s.locks);
    g_rand_free(s.chance);
    return !s.failed;
}
