/* ais.not_sent and ais.altered, and the time that a feature was off the air.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "delivery.h"

#include "tracker/events/event.h"
#include "tracker/matching/answers.h"
#include "tracker/order.h"

typedef struct {
    period time;
    const submitter *unless_unanswered; /* NULL once a refusal proves it */
} off_air;

typedef struct {
    GArray *times; /* of off_air */
    int64_t last_aired;
    bool is_off;
} air_record;

static air_record *air_of(const delivery_book *book, const feature *at)
{
    air_record *record = g_hash_table_lookup(book->off_air, GUINT_TO_POINTER(at->serial));

    if (!record) {
        record = g_new0(air_record, 1);
        record->times = g_array_new(FALSE, FALSE, sizeof(off_air));
        g_hash_table_insert(book->off_air, GUINT_TO_POINTER(at->serial), record);
    }
    return record;
}

static void free_air(void *record)
{
    g_array_unref(((air_record *)record)->times);
    g_free(record);
}

/* ---- When a transmission ends ---- */

/* A submission has no answer, echo or reception within a minute. Not in the input's last minute,
 * nor for an MEB that is stored for a schedule. */
static bool is_unsent(const open_transmission *over)
{
    const transmission *told = over->told;

    return told->by && told->stages == 1 << STAGE_SUBMITTED && !told->answered_in &&
           !told->altered_in && over->overdue && !over->stored && !over->excused;
}

/* It is a fault only if that submitter's others are answered, which a later one may show. */
static void rule_of_sending(delivery_book *book, const open_transmission *over)
{
    submitter *by = over->told->by;

    if (is_unsent(over))
        breach_hold(book->breaches, &by->unsent, FINDING_NOT_SENT, &over->where,
                    "This submission has no ABK, echo or reception, though its sender's others "
                    "have; allowed: up to 1 min");
    if (by && is_answered(by))
        held_raise(book->breaches, &by->unsent);
}

/* The echo that fits a submission's time, event and type has other data. */
static void rule_of_alteration(const delivery_book *book, const open_transmission *over)
{
    if (over->alteration)
        breach_raise(book->breaches, FINDING_ALTERED, &over->where, over->alteration);
}

/* A round of which some part, or some transmitter's copy, got out was on the air. */
static void note_air(air_record *record, const open_transmission *over)
{
    int64_t time = over->where.time;
    bool refused = transmission_has(over->told, STAGE_REFUSED);
    off_air *last =
        record->is_off ? &g_array_index(record->times, off_air, record->times->len - 1) : NULL;

    if (transmission_got_out(over->told)) {
        if (last && time - last->time.start <= ROUND_GAP)
            g_array_set_size(record->times, record->times->len - 1);
        else if (last)
            last->time.end = time;
        record->is_off = false;
        record->last_aired = time;
    } else if ((refused || is_unsent(over)) && ABS(time - record->last_aired) > ROUND_GAP) {
        off_air own = {{last ? last->time.start : time, time + ECHO_WINDOW},
                       refused || (last && !last->unless_unanswered) ? NULL : over->told->by};
        g_array_set_size(record->times, record->times->len - record->is_off);
        g_array_append_val(record->times, own);
        record->is_off = true;
    }
}

static void on_transmission_ended(void *context, const open_transmission *over)
{
    delivery_book *book = context;
    const feature *at = mark_feature(&over->where);

    rule_of_sending(book, over);
    rule_of_alteration(book, over);
    if (book->off_air && at && over->is_queue && over->timed)
        note_air(air_of(book, at), over);
}

/* ---- The book ---- */

void delivery_init(delivery_book *book, bool keeps_off_air)
{
    book->off_air = keeps_off_air ? g_hash_table_new_full(NULL, NULL, NULL, free_air) : NULL;
    book->transmissions.breaches = book->breaches;
    book->transmissions.ended = on_transmission_ended;
    book->transmissions.context = book;
    transmissions_init(&book->transmissions);
    listeners_init(&book->listeners, book->breaches);
}

void delivery_clear(delivery_book *book)
{
    listeners_clear(&book->listeners);
    transmissions_clear(&book->transmissions);
    g_clear_pointer(&book->off_air, g_hash_table_destroy);
}

static int by_start(const void *one, const void *other)
{
    return ORDER(((const off_air *)one)->time.start, ((const off_air *)other)->time.start);
}

void delivery_merge(delivery_book *book, const feature *merged, const feature *into)
{
    void *key = GUINT_TO_POINTER(merged->serial);
    const air_record *from = book->off_air ? g_hash_table_lookup(book->off_air, key) : NULL;

    if (!from)
        return;

    air_record *own = air_of(book, into);
    g_array_append_vals(own->times, from->times->data, from->times->len);
    g_array_sort(own->times, by_start);
    own->is_off |= from->is_off;
    own->last_aired = MAX(own->last_aired, from->last_aired);
    g_hash_table_remove(book->off_air, key);
}

bool delivery_wants(const delivery_book *book, const hearing *heard)
{
    return !book->locks_only && transmissions_want(&book->transmissions, heard);
}

/* Logs of one time that are read one after the other would seem to miss each other's messages. */
static void follow_files(delivery_book *book, const hearing *heard)
{
    int64_t now = moment_time(heard->when);

    if (heard->place.file != book->file && now < book->transmissions.latest - CLOCK_TOLERANCE) {
        transmissions_end(&book->transmissions);
        book->transmissions.overlaps = true;
        book->transmissions.latest = now;
        listeners_forget(&book->listeners);
    }
    book->file = heard->place.file;
    book->transmissions.latest = MAX(book->transmissions.latest, now);
}

/* Without a transmitter's word, its submissions are all that receivers can be held against. */
static void tell_listeners(delivery_book *book, transmission_step step)
{
    const open_transmission *of = step.to;
    const submitter *by = of->told->by;
    int64_t mmsi = transmission_station(of->told);

    if (book->locks_only || mmsi < 0 || !of->timed)
        return;
    if (step_reaches(step, STAGE_SENT) && !of->told->instead_of)
        listeners_sent(&book->listeners, (uint32_t)mmsi, &of->where, FINDING_NOT_HEARD);
    else if (step_reaches(step, STAGE_SUBMITTED) && by && by->has_reception && !is_answered(by) &&
             !of->stored)
        listeners_sent(&book->listeners, (uint32_t)mmsi, &of->where, FINDING_NOT_SENT);
}

void delivery_hear(delivery_book *book, const hearing *heard, const message_mark *here,
                   message_note *note)
{
    transmission_step step = {0};

    if (!note && book->locks_only)
        return;
    follow_files(book, heard);
    if (note && (event_linkage(heard) >= 0 || delivery_wants(book, heard)))
        step = transmissions_hear(&book->transmissions, heard, here, note);
    if (step.to)
        tell_listeners(book, step);
    if (step.to && note->request && !note->request->transmission) {
        note->request->transmission = note->transmission;
        note->request->transmission_serial = note->transmission->serial;
    }
    for (size_t i = 0; note && i < note->answer_count; i++) {
        const open_transmission *of =
            transmissions_answer(&book->transmissions, heard, note->answers[i]).to;
        if (of && !note->transmission) {
            note->transmission = of->told;
            note->role = ROLE_ANSWER;
        }
    }
    if (is_reception(heard))
        listeners_hear(&book->listeners, heard, step.by);
}

const message_mark *delivery_answer(delivery_book *book, const hearing *abk, const exchange *asked)
{
    transmission_step step =
        asked ? transmissions_answer(&book->transmissions, abk, asked) : (transmission_step){0};

    transmissions_note_abk(&book->transmissions, abk);
    if (!step.to)
        return NULL;
    tell_listeners(book, step);
    if (step_reaches(step, STAGE_SENT))
        intervals_sent(book->intervals, &step.to->where, step.to->is_queue);
    return &step.to->where;
}

void delivery_end(delivery_book *book)
{
    transmissions_end(&book->transmissions);
    listeners_end(&book->listeners, book->transmissions.latest);
}

void delivery_each_off_air(const delivery_book *book, const feature *at, off_air_fn visit,
                           void *context)
{
    const air_record *record =
        book->off_air ? g_hash_table_lookup(book->off_air, GUINT_TO_POINTER(at->serial)) : NULL;

    for (unsigned i = 0; record && i < record->times->len; i++) {
        const off_air *one = &g_array_index(record->times, off_air, i);
        if (!one->unless_unanswered || is_answered(one->unless_unanswered))
            visit(context, one->time.start, one->time.end);
    }
}

/* ---- What the input could not show ---- */

typedef struct {
    unsigned all, unshown, only_heard, unechoed, only_stored;
} submitter_counts;

static void count_submitter(void *key G_GNUC_UNUSED, void *value, void *context)
{
    const submitter *by = value;
    submitter_counts *counts = context;

    counts->all++;
    counts->only_stored += !by->expects;
    counts->unshown += by->expects && !is_answered(by) && !by->has_reception;
    counts->only_heard += !is_answered(by) && by->has_reception;
    counts->unechoed += by->has_answer && !by->has_echo;
}

void delivery_unchecked(const delivery_book *book, unchecked_fn visit, void *context)
{
    submitter_counts counts = {0};

    g_hash_table_foreach(book->transmissions.submitters, count_submitter, &counts);

    unsigned unheard = listeners_unheard(&book->listeners);
    const struct {
        fault_set kinds;
        unsigned count, of;
        const char *what, *why;
    } gaps[] = {
        {SENDING_FAULTS, counts.all == 0, 1, "submission", "there is no ABM, BBM or MEB"},
        {SENDING_FAULTS | RECEPTION_FAULTS, counts.unshown, counts.all, "transmission",
         "there is no echo or receiver"},
        {SENDING_FAULTS, counts.only_stored, counts.all, "transmission",
         "the MEBs are stored for a schedule"},
        {FAULT_BIT(FINDING_ALTERED), counts.only_heard, counts.all, "each message's transmission",
         "there is no echo or ABK"},
        {FAULT_BIT(FINDING_ALTERED), counts.unechoed, counts.all, "the data that was sent",
         "there is no echo"},
        {RECEPTION_FAULTS, unheard, g_hash_table_size(book->listeners.stations), "reception",
         "no receiver hears the station"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(gaps); i++) {
        char line[160];
        ais_builder text = AIS_BUILDER(line);
        bool whole = gaps[i].count == gaps[i].of;
        ais_put(&text, gaps[i].what);
        if (!whole)
            ais_put_format(&text, " for %u of %u senders", gaps[i].count, gaps[i].of);
        ais_put_format(&text, ", since %s", gaps[i].why);
        if (gaps[i].count > 0)
            visit(context, whole ? gaps[i].kinds : 0, line);
    }
}
