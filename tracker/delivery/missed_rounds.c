/* ais.not_heard, ais.reception_lost and aivdm.receiver_silent.
 *
 * A gap is the rounds of a station that one receiver misses in a row. It is counted in rounds,
 * since a fade takes a round's messages together; and any message of the station ends it, since a
 * late receiver's cannot all be matched with what was sent.
 *
 * A gap is judged as it grows, by what the receiver heard before. The first and the longest are
 * judged again when the input ends, by what it heard before and after.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "missed_rounds.h"

#include <math.h>

#define SHORTEST_RUN (15 * MINUTE)

/* Messages, of a receiver that usually hears the station. Looking back takes more, so that a few
 * minutes of ducting do not make a fault of the whole day. */
#define LEAST_HEARD 2
#define LEAST_HEARD_IN_THE_END 12

/* The chance that a receiver's usual losses make such a run. A year has 100,000 rounds. */
#define CHANCE_FOR_WARNING 1e-7
#define CHANCE_FOR_NOTE 1e-4

#define MAX_STATIONS 10000
#define MAX_HEARERS 64 /* of one station */
#define MAX_WATCHED 16 /* receivers */

#define NO_FINDING (-1)

typedef struct {
    unsigned rounds;
    period time; /* from the first to the last */
} missed_run;

typedef struct {
    missed_run all;
    missed_run awake;   /* those in which the receiver was hearing other stations */
    missed_run unheard; /* the most of those in a row that no receiver heard */
    uint64_t messages;
    unsigned first, end; /* among the station's transmissions: those that are not yet marked */
    message_mark last;   /* the first message of its last round */
    int code;            /* of that round, as for missed_rounds_sent */
} gap;

/* How well a receiver hears a station, leaving out the gaps that were reported. */
typedef struct {
    uint64_t sent, heard; /* messages */
    unsigned longest;     /* gap, in rounds */
} usual_reception;

/* When a station was heard, as far as its latest round is concerned. */
typedef struct {
    int64_t first, last; /* since that round began; `last` may be of before. Or AIS_NO_TIME. */
    bool came_early;     /* a reception may be recorded just before its echo */
} round_hearing;

/* One receiver, as a hearer of one station. */
typedef struct {
    const receiver *by;
    round_hearing latest;
    unsigned heard; /* messages that are not yet in `usual` */
    usual_reception usual;

    gap now;
    missed_run pending;          /* its rounds since the receiver last heard anything */
    missed_run pending_unheard;  /* the last of those, which no receiver heard */
    missed_run unheard;          /* the last of its awake rounds, which no receiver heard */
    bool is_reported, is_silent; /* each is said once of a gap */

    /* Gaps that were not reported, and are not in `usual`. */
    gap at_first; /* before it had ever heard the station */
    gap longest;  /* of those since then */
} hearer;

typedef struct {
    uint64_t key; /* its MMSI, once that is known */
    GArray *hearers;
    unsigned watched;         /* how many of the book's receivers are among those */
    GPtrArray *transmissions; /* all that it sent; empty unless notes are kept */
    bool is_heard;

    /* Its latest round. */
    message_mark start;
    uint64_t receptions_before;
    unsigned messages; /* 0 once it is judged */
    int code;
    round_hearing latest; /* by any receiver */
} sending_station;

static const round_hearing never_heard = {AIS_NO_TIME, AIS_NO_TIME, false};

static void clear_hearer(void *one)
{
    mark_clear(&((hearer *)one)->now.last);
    mark_clear(&((hearer *)one)->at_first.last);
    mark_clear(&((hearer *)one)->longest.last);
}

static void free_station(void *data)
{
    sending_station *from = data;

    mark_clear(&from->start);
    g_array_unref(from->hearers);
    g_ptr_array_unref(from->transmissions);
    g_free(from);
}

void missed_rounds_init(reception_book *book, breach_book *breaches)
{
    *book = (reception_book){breaches, g_ptr_array_new_with_free_func(free_station),
                             g_hash_table_new(g_int64_hash, g_int64_equal), g_ptr_array_new(), 0};
}

void missed_rounds_clear(reception_book *book)
{
    g_ptr_array_unref(book->receivers);
    g_hash_table_destroy(book->by_key);
    g_ptr_array_unref(book->stations);
}

void missed_rounds_forget(reception_book *book)
{
    g_hash_table_remove_all(book->by_key);
    g_ptr_array_set_size(book->stations, 0);
}

static hearer *hearer_at(const sending_station *from, unsigned index)
{
    return &g_array_index(from->hearers, hearer, index);
}

/* NULL past a limit. */
static hearer *hearer_of(sending_station *from, const receiver *by)
{
    for (unsigned i = 0; i < from->hearers->len; i++) {
        if (hearer_at(from, i)->by == by)
            return hearer_at(from, i);
    }
    if (from->hearers->len == MAX_HEARERS)
        return NULL;
    g_array_append_val(from->hearers, ((hearer){.by = by, .latest = never_heard}));
    return hearer_at(from, from->hearers->len - 1);
}

/* ---- The rules ---- */

/* It lasts 15 minutes or more, and is too long for that receiver's usual losses. */
static bool is_too_long(missed_run run, usual_reception usual, double chance)
{
    uint64_t lost = usual.sent - MIN(usual.heard, usual.sent);
    double usual_loss = (double)(lost + 1) / (double)(lost + usual.heard + 2);

    return usual.heard >= MAX(lost, LEAST_HEARD) && period_length(run.time) >= SHORTEST_RUN &&
           run.rounds > 2 * usual.longest && pow(usual_loss, run.rounds) < chance;
}

/* A receiver that has lost a station which others hear is no witness of its antenna. */
static int finding_for(const gap *missed, usual_reception usual)
{
    missed_run heard_by_others = {missed->awake.rounds - missed->unheard.rounds,
                                  missed->awake.time};

    if (is_too_long(heard_by_others, usual, CHANCE_FOR_WARNING))
        return FINDING_RECEPTION_LOST;
    return is_too_long(missed->unheard, usual, CHANCE_FOR_WARNING) ? missed->code : NO_FINDING;
}

static void add_losses(usual_reception *usual, const gap *missed)
{
    usual->sent += missed->messages;
    usual->longest = MAX(usual->longest, missed->all.rounds);
}

static void report_gap(const reception_book *book, const sending_station *from, const hearer *one,
                       const gap *missed, usual_reception usual, int code)
{
    char line[BREACH_TEXT_SIZE];
    ais_builder text = AIS_BUILDER(line);

    ais_put_format(&text, "%s%.100s has missed all %u rounds of %u since ",
                   one->by->name[0] ? "Receiver " : "The receiver", one->by->name,
                   missed->all.rounds, (unsigned)from->key);
    ais_put_time(&text, missed->all.time.start - missed->all.time.start % AIS_SECOND);
    ais_put(&text, code == FINDING_RECEIVER_SILENT  ? ", and has heard nothing else"
                   : code == FINDING_RECEPTION_LOST ? ", while another receiver heard the station"
                                                    : ", while it heard other stations");
    ais_put_format(&text, "; %s, it heard %u of %u messages",
                   missed == &one->now ? "before" : "at other times", (unsigned)usual.heard,
                   (unsigned)MAX(usual.sent, usual.heard));
    if (code == FINDING_NOT_SENT)
        ais_put(&text, ". With no echo or ABK, the fault may also be the antenna's");
    breach_raise(book->breaches, code, &missed->last, line);
}

/* For ais.missed_by. */
static void mark_missed(const reception_book *book, const sending_station *from, const hearer *one,
                        gap *missed)
{
    for (; missed->first < missed->end; missed->first++)
        transmission_add_receiver(from->transmissions->pdata[missed->first], book->breaches->notes,
                                  (receiver_entry){.by = one->by});
}

/* On the round that makes the gap too long. */
static void rule_of_growing_gap(const reception_book *book, const sending_station *from,
                                hearer *one)
{
    usual_reception usual = one->usual;

    add_losses(&usual, &one->longest);

    int code = one->is_reported ? NO_FINDING : finding_for(&one->now, usual);
    if (code != NO_FINDING) {
        one->is_reported = true;
        report_gap(book, from, one, &one->now, usual, code);
    } else if (!one->is_silent && is_too_long(one->pending, usual, CHANCE_FOR_NOTE)) {
        one->is_silent = true;
        report_gap(book, from, one, &one->now, usual, FINDING_RECEIVER_SILENT);
    }
    if (one->is_reported || one->is_silent)
        mark_missed(book, from, one, &one->now);
}

/* When the input ends. One that is no fault counts among the usual losses. */
static void rule_of_past_gap(const reception_book *book, const sending_station *from, hearer *one,
                             gap *missed)
{
    int code =
        one->usual.heard < LEAST_HEARD_IN_THE_END ? NO_FINDING : finding_for(missed, one->usual);

    if (code == NO_FINDING) {
        add_losses(&one->usual, missed);
        return;
    }
    report_gap(book, from, one, missed, one->usual, code);
    mark_missed(book, from, one, missed);
}

/* ---- When a round is over ---- */

static void extend(missed_run *run, missed_run by)
{
    if (by.rounds > 0)
        *run = (missed_run){run->rounds + by.rounds,
                            {run->rounds ? run->time.start : by.time.start, by.time.end}};
}

/* Whether the round was heard. What came just before `next` is of the round that begins then. */
static bool take_hearing(round_hearing *latest, int64_t next)
{
    bool was_heard =
        latest->came_early || (latest->first != AIS_NO_TIME && latest->first < next - EARLY_ECHO);

    *latest = (round_hearing){AIS_NO_TIME, latest->last,
                              latest->last != AIS_NO_TIME && latest->last >= next - EARLY_ECHO};
    return was_heard;
}

static void miss_round(const reception_book *book, const sending_station *from, hearer *one,
                       bool others_heard)
{
    missed_run round = {1, {from->start.time, from->start.time}};
    gap *now = &one->now;

    now->end = from->transmissions->len;
    if (now->all.rounds == 0)
        now->first = now->end - MIN(from->messages, now->end);
    now->messages += from->messages;
    now->code = from->code;
    mark_keep(&now->last, &from->start);
    extend(&now->all, round);
    extend(&one->pending, round);
    extend(&one->pending_unheard, round);
    if (others_heard)
        one->unheard.rounds = one->pending_unheard.rounds = 0;
    if (one->by->last_reception > from->receptions_before) {
        if (one->by->listening_since <= from->receptions_before) {
            extend(&now->awake, one->pending);
            extend(&one->unheard, one->pending_unheard);
        }
        one->pending.rounds = one->pending_unheard.rounds = 0;
    }
    if (one->unheard.rounds > now->unheard.rounds)
        now->unheard = one->unheard;
    rule_of_growing_gap(book, from, one);
}

static void swap_gaps(gap *one, gap *other)
{
    gap kept = *one;

    *one = *other;
    *other = kept;
}

static void end_gap(hearer *one)
{
    if (one->usual.heard == 0) {
        swap_gaps(&one->now, &one->at_first);
    } else if (!one->is_reported && !one->is_silent) {
        if (one->now.all.rounds > one->longest.all.rounds)
            swap_gaps(&one->now, &one->longest);
        add_losses(&one->usual, &one->now);
    }
    mark_clear(&one->now.last);
    one->now = (gap){0};
    one->pending.rounds = one->pending_unheard.rounds = one->unheard.rounds = 0;
    one->is_reported = one->is_silent = false;
}

/* The input may begin within the first round that a receiver hears, so that shows no loss. */
static void hear_round(const sending_station *from, hearer *one)
{
    end_gap(one);
    one->usual.sent += one->usual.heard ? from->messages : MIN(from->messages, one->heard);
    one->usual.heard += one->heard;
    one->heard = 0;
}

static void end_round(const reception_book *book, sending_station *from, int64_t next)
{
    bool is_heard = take_hearing(&from->latest, next);

    while (from->watched < book->receivers->len)
        hearer_of(from, book->receivers->pdata[from->watched++]);
    for (unsigned i = 0; i < from->hearers->len; i++) {
        hearer *one = hearer_at(from, i);
        if (take_hearing(&one->latest, next))
            hear_round(from, one);
        else
            miss_round(book, from, one, is_heard);
    }
    from->messages = 0;
}

void missed_rounds_end(reception_book *book, int64_t latest)
{
    for (unsigned s = 0; s < book->stations->len; s++) {
        sending_station *from = book->stations->pdata[s];
        if (from->messages > 0 && latest - from->start.time > ROUND_GAP)
            end_round(book, from, INT64_MAX);
        for (unsigned i = 0; i < from->hearers->len; i++) {
            hearer *one = hearer_at(from, i);
            if (!one->is_reported && !one->is_silent)
                add_losses(&one->usual, &one->now);
            rule_of_past_gap(book, from, one, &one->longest);
            rule_of_past_gap(book, from, one, &one->at_first);
        }
        g_array_set_size(from->hearers, 0);
    }
}

/* ---- What is sent and heard ---- */

static uint64_t key_of_submitter(const submitter *by)
{
    return UINT64_C(1) << 32 | by->number;
}

/* With ABKs and no echo, nothing names the station until it is first heard. */
void missed_rounds_identify(reception_book *book, const transmission *sent)
{
    uint64_t key = sent->by && sent->mmsi >= 0 ? key_of_submitter(sent->by) : 0;
    void *found;

    if (!key || !g_hash_table_steal_extended(book->by_key, &key, NULL, &found))
        return;

    sending_station *from = found;
    from->key = (uint64_t)sent->mmsi;
    if (!g_hash_table_contains(book->by_key, &from->key))
        g_hash_table_insert(book->by_key, &from->key, from);
}

/* NULL past a limit. */
static sending_station *station_of(reception_book *book, uint64_t key)
{
    sending_station *from = g_hash_table_lookup(book->by_key, &key);

    if (from || book->stations->len == MAX_STATIONS)
        return from;
    from = g_new(sending_station, 1);
    *from = (sending_station){.key = key,
                              .hearers = g_array_new(FALSE, FALSE, sizeof(hearer)),
                              .transmissions = g_ptr_array_new(),
                              .latest = never_heard};
    g_array_set_clear_func(from->hearers, clear_hearer);
    g_hash_table_insert(book->by_key, &from->key, from);
    g_ptr_array_add(book->stations, from);
    return from;
}

void missed_rounds_sent(reception_book *book, transmission *sent, const message_mark *where,
                        int code)
{
    int64_t mmsi = transmission_station(sent);

    if (mmsi < 0 && (!sent->by || sent->by->has_several))
        return;

    sending_station *from =
        station_of(book, mmsi >= 0 ? (uint64_t)mmsi : key_of_submitter(sent->by));
    if (!from)
        return;
    if (from->messages > 0 && !in_one_round(from->start.time, where->time))
        end_round(book, from, where->time);
    if (from->messages++ == 0) {
        mark_keep(&from->start, where);
        from->code = code;
        from->receptions_before = book->receptions;
    }
    if (book->breaches->notes->keeps)
        g_ptr_array_add(from->transmissions, sent);
}

static void note_hearing(round_hearing *latest, int64_t now)
{
    latest->first = latest->first == AIS_NO_TIME ? now : latest->first;
    latest->last = now;
}

void missed_rounds_hear(reception_book *book, const hearing *heard, receiver *by, bool is_counted)
{
    uint64_t key = (uint64_t)source_of(heard);
    sending_station *from = g_hash_table_lookup(book->by_key, &key);
    int64_t now = moment_time(heard->when);

    if (!by->last_reception && book->receivers->len < MAX_WATCHED)
        g_ptr_array_add(book->receivers, by);
    by->last_reception = ++book->receptions;
    /* Between two messages that are closer than this, it was listening. */
    if (ABS(now - by->last_heard) >= SHORTEST_RUN)
        by->listening_since = by->last_reception;
    by->last_heard = now;
    if (!from)
        return;
    note_hearing(&from->latest, now);
    from->is_heard |= is_counted;

    hearer *one = hearer_of(from, by);
    if (one) {
        note_hearing(&one->latest, now);
        one->heard += is_counted;
    }
}

unsigned missed_rounds_unheard(const reception_book *book)
{
    GHashTableIter each;
    void *from;
    unsigned count = 0;

    for (g_hash_table_iter_init(&each, book->by_key); g_hash_table_iter_next(&each, NULL, &from);)
        count += !((const sending_station *)from)->is_heard;
    return count;
}
