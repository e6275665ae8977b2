/* Sends a table of lockages as its locks would.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "sender.h"

#include <math.h>

#include "console/command_line.h"
#include "console/interrupt.h"

#define FIRST_STATION 3669901
#define NAME_INTERVAL (15 * MINUTE)
/* After the last vessel, so that a listener can tell that it has left. */
#define CLOSING_ROUNDS 4
/* A lock whose rows begin or end this near the table's is sent for all of that time. */
#define SAME_PERIOD DAY
/* A longer table is likely to have a wrong year in it. */
#define MAX_YEARS 10
#define MAX_PRESENT 200

#define VESSEL "ais.wm.vessel."

/* Its times are the table's. */
typedef struct {
    const table_feature *at;
    int64_t station;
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

typedef struct {
    size_t count;
    ais_input inputs[3 + 9 * AIS_WM_MAX_RECORDS];
} draft;

static void add(draft *message, const char *name, unsigned record, double number)
{
    message->inputs[message->count++] =
        (ais_input){.name = name, .record = record, .number = number};
}

static void add_text(draft *message, const char *name, const char *text)
{
    message->inputs[message->count++] =
        (ais_input){.name = name, .type = AIS_INPUT_TEXT, .text = text};
}

static draft *begin(draft *message, const lock *from, const char *linkage_name)
{
    message->count = 0;
    add(message, "ais.src_mmsi", 0, (double)from->station);
    add(message, linkage_name, 0, from->linkage);
    return message;
}

static draft *name_of(draft *message, const lock *from)
{
    add_text(begin(message, from, "ais.wm.linkage_id"), "ais.wm.description", from->at->name);
    if (!isnan(from->at->lat)) {
        add(message, "ais.wm.lat", 0, from->at->lat);
        add(message, "ais.wm.lon", 0, from->at->lon);
    }
    return message;
}

static draft *text_of(draft *message, const lock *from)
{
    add_text(begin(message, from, "ais.text.linkage_id"), "ais.text.text", "OTHER LOCKAGE TYPE");
    add(message, "ais.dac", 0, 1);
    add(message, "ais.fi", 0, 29);
    return message;
}

static draft *queue_of(draft *message, const lock *from, const vessel_list *list, int64_t shift)
{
    add(begin(message, from, "ais.wm.linkage_id"), "ais.wm.type", 0, AIS_WM_AWAITING_LOCKAGE);
    for (unsigned number = 1; number <= list->count; number++) {
        const list_record *record = &list->records[number - 1];
        ais_date date = ais_time_date(record->stamp + shift);
        message->inputs[message->count++] =
            (ais_input){.name = "ais.wm.vessel", .record = number, .type = AIS_INPUT_RECORD};
        add(message, VESSEL "mmsi", number, record->mmsi);
        add(message, VESSEL "day", number, date.day);
        add(message, VESSEL "hour", number, date.hour);
        add(message, VESSEL "minute", number, date.minute);
        add(message, VESSEL "status", number, record->status);
        add(message, VESSEL "chamber", number, record->chamber);
        add(message, VESSEL "direction", number, record->direction);
        add(message, VESSEL "lockage_type", number, record->lockage_type);
    }
    return message;
}

/* With AIS_NO_TIME it only tries whether the message can be encoded. */
static void send_message(sender *s, const lock *from, draft *message, int64_t time)
{
    bool bare = s->writer->transmitter;
    ais_bits bits;
    ais_envelope envelope;
    ais_error error;

    if (!ais_encode(message->inputs, message->count, bare ? AIS_ENCODE_TRANSMITTER : 0, &bits,
                    &envelope, &error)) {
        complain("%s:%" G_GUINT64_FORMAT ": \"%.60s\" cannot be sent: %s", s->table->name,
                 from->at->line, from->at->name, error.text);
        s->failed = true;
        return;
    }
    envelope.channel = bare ? '0' : 'A';
    if (time != AIS_NO_TIME && g_rand_double(s->chance) >= s->options->loss)
        write_sentences(s->writer, &(sentence_frame){.time = time + s->shift}, &bits, envelope);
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
    draft message;

    g_array_set_size(l->lists, 0);
    if (minute + MAX(every, MINUTE) <= l->all.first ||
        minute > l->all.last + CLOSING_ROUNDS * every)
        return;
    move_queue(l, now);
    make_lists(l->lists, l->present, now, s->options->split);
    if (now < l->name_due)
        return;
    l->name_due = now + NAME_INTERVAL;
    send_message(s, l, name_of(&message, l), now);
    if (l->needs_text)
        send_message(s, l, text_of(&message, l), now);
}

/* A lock's lists go a second apart, so that two that are alike are not taken for copies. */
static void send_round(sender *s, int64_t now)
{
    unsigned parts = 0;
    draft message;

    for (lock *l = s->locks; l < s->locks + s->lock_count; l++) {
        begin_round(s, l, now);
        parts = MAX(parts, l->lists->len);
    }
    for (unsigned part = 0; part < parts; part++) {
        int64_t time = now + MIN(part * AIS_SECOND, s->options->every - AIS_SECOND);
        for (const lock *l = s->locks; l < s->locks + s->lock_count; l++) {
            if (part < l->lists->len)
                send_message(
                    s, l,
                    queue_of(&message, l, &g_array_index(l->lists, vessel_list, part), s->shift),
                    time);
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
            complain("%s:%" G_GUINT64_FORMAT ": over %d vessels are at the lock at once, the limit",
                     s->table->name, next->trip.cuts->line, MAX_PRESENT);
    }
    l->arrived = 0;
    g_ptr_array_set_size(l->present, 0);
    return fits;
}

static void prepare_lock(sender *s, unsigned index)
{
    const table_feature *at = s->table->features->pdata[index];
    lock *l = &s->locks[index];
    draft message;

    *l = (lock){.at = at,
                .station = at->station >= 0 ? at->station : FIRST_STATION + index,
                .linkage = (int)index + 1,
                .present = g_ptr_array_new(),
                .lists = g_array_new(FALSE, FALSE, sizeof(vessel_list))};
    for (unsigned i = 0; i < at->rows->len; i++)
        l->needs_text |= g_array_index(at->rows, table_row, i).lockage_type == AIS_WM_OTHER_LOCKAGE;
    send_message(s, l, name_of(&message, l), AIS_NO_TIME);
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
        complain("%s:%" G_GUINT64_FORMAT
                 ": the row lies over %d years before line %" G_GUINT64_FORMAT ", the limit",
                 s->table->name, g_array_index(earliest->all.stays, stay, 0).trip.cuts->line,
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
