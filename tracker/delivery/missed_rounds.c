/* ais.not_heard and aivdm.receiver_silent. Runs are counted in rounds, since a fade takes a round's
 * messages together; and any message of the station ends one, since a late receiver's cannot all be
 * matched with what was sent.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "missed_rounds.h"

#include <math.h>

#include "tracker/findings/rules.h"

#define SHORTEST_RUN (15 * MINUTE)
#define LEAST_HEARD 2 /* messages, of a receiver that usually hears the station */

/* The chance that a receiver's usual losses make such a run. A year has 100,000 rounds. */
#define CHANCE_FOR_WARNING 1e-7
#define CHANCE_FOR_NOTE 1e-4

#define MAX_STATIONS 10000
#define MAX_HEARERS 64 /* of one station */

typedef struct {
    unsigned rounds;
    period time; /* from the first to the last */
} missed_run;

/* One receiver, as a hearer of one station. */
typedef struct {
    const receiver *by;
    uint32_t mmsi;
    int64_t last_heard;
    uint64_t sent, heard; /* messages, up to then, but for those of runs that were reported */
    unsigned longest;     /* of the runs that were not */

    /* Since then. */
    uint64_t missed;
    missed_run all;
    missed_run awake;   /* those in which the receiver is known to have been listening */
    missed_run pending; /* those since it last heard anything */
    bool warned, noted;
} hearer;

typedef struct {
    int64_t round;     /* when its latest began */
    message_mark last; /* that round's first message */
    int code;
    GPtrArray *hearers; /* it owns them */
} sending_station;

typedef struct {
    uint64_t key;
    int64_t last_heard; /* any station */
    GPtrArray *hearers;
} hearing_receiver;

static void free_station(void *data)
{
    sending_station *from = data;

    mark_clear(&from->last);
    g_ptr_array_unref(from->hearers);
    g_free(from);
}

static void free_receiver(void *data)
{
    g_ptr_array_unref(((hearing_receiver *)data)->hearers);
    g_free(data);
}

void missed_rounds_init(reception_book *book, breach_book *breaches)
{
    *book =
        (reception_book){breaches, g_hash_table_new_full(NULL, NULL, NULL, free_station),
                         g_hash_table_new_full(g_int64_hash, g_int64_equal, NULL, free_receiver)};
}

void missed_rounds_clear(reception_book *book)
{
    g_hash_table_destroy(book->receivers);
    g_hash_table_destroy(book->stations);
}

void missed_rounds_forget(reception_book *book)
{
    g_hash_table_remove_all(book->receivers);
    g_hash_table_remove_all(book->stations);
}

static void extend(missed_run *run, missed_run by)
{
    if (by.rounds > 0)
        *run = (missed_run){run->rounds + by.rounds,
                            {run->rounds ? run->time.start : by.time.start, by.time.end}};
}

/* ---- The rule ---- */

/* It lasts 15 minutes or more, and is too long for that receiver's usual losses. */
static bool is_too_long(const hearer *one, missed_run run, double chance)
{
    uint64_t lost = one->sent - MIN(one->heard, one->sent);
    double usual_loss = (double)(lost + 1) / (double)(lost + one->heard + 2);

    return one->heard >= MAX(lost, LEAST_HEARD) && period_length(run.time) >= SHORTEST_RUN &&
           run.rounds > 2 * one->longest && pow(usual_loss, run.rounds) < chance;
}

static void report_run(const reception_book *book, const sending_station *from, const hearer *one,
                       int code)
{
    char line[BREACH_TEXT_SIZE];
    ais_builder text = AIS_BUILDER(line);

    ais_put_format(&text, "%s%.100s has missed all %u rounds of %u since ",
                   one->by->name[0] ? "Receiver " : "The receiver", one->by->name, one->all.rounds,
                   one->mmsi);
    ais_put_time(&text, one->all.time.start - one->all.time.start % AIS_SECOND);
    ais_put(&text, code == FINDING_RECEIVER_SILENT ? ", and has heard nothing else"
                                                   : ", while it heard other stations");
    ais_put_format(&text, "; before, it heard %u of %u messages", (unsigned)one->heard,
                   (unsigned)MAX(one->sent, one->heard));
    if (code == FINDING_NOT_SENT)
        ais_put(&text, ". With no echo or ABK, the fault may also be the antenna's");
    breach_raise(book->breaches, code, &from->last, line);
}

/* Each run is reported once, on the round that makes it too long. */
static void rule_of_reception(const reception_book *book, const sending_station *from)
{
    for (unsigned i = 0; i < from->hearers->len; i++) {
        hearer *one = from->hearers->pdata[i];
        if (!one->warned && is_too_long(one, one->awake, CHANCE_FOR_WARNING)) {
            one->warned = true;
            report_run(book, from, one, from->code);
        } else if (!one->noted && is_too_long(one, one->pending, CHANCE_FOR_NOTE)) {
            one->noted = true;
            report_run(book, from, one, FINDING_RECEIVER_SILENT);
        }
    }
}

/* ---- What is sent and heard ---- */

void missed_rounds_sent(reception_book *book, uint32_t mmsi, const message_mark *where, int code)
{
    sending_station *from = g_hash_table_lookup(book->stations, GUINT_TO_POINTER(mmsi));
    int64_t now = where->time;

    if (!from && g_hash_table_size(book->stations) == MAX_STATIONS)
        return;
    if (!from) {
        from = g_new0(sending_station, 1);
        from->hearers = g_ptr_array_new_with_free_func(g_free);
        g_hash_table_insert(book->stations, GUINT_TO_POINTER(mmsi), from);
    }

    bool opens_round = !in_one_round(from->round, now);
    if (opens_round) {
        rule_of_reception(book, from);
        from->round = now;
        from->code = code;
        mark_keep(&from->last, where);
    }
    for (unsigned i = 0; i < from->hearers->len; i++) {
        hearer *one = from->hearers->pdata[i];
        /* A reception may be logged before the echo. */
        bool is_heard = now - one->last_heard <= EARLY_ECHO;
        *(is_heard ? &one->sent : &one->missed) += 1;
        if (opens_round && !is_heard) {
            extend(&one->all, (missed_run){1, {now, now}});
            extend(&one->pending, (missed_run){1, {now, now}});
        }
    }
}

/* The last round of the run is the one that it has just heard. */
static void end_run(hearer *one, int64_t now)
{
    bool reported = one->warned || one->noted;

    *one = (hearer){.by = one->by,
                    .mmsi = one->mmsi,
                    .last_heard = now,
                    .sent = one->sent + (reported ? 1 : one->missed),
                    .heard = one->heard,
                    .longest = MAX(one->longest + 1, reported ? 0 : one->all.rounds) - 1};
}

static void add_hearer(reception_book *book, const hearing *heard, const receiver *by)
{
    uint32_t mmsi = (uint32_t)source_of(heard);
    sending_station *from = g_hash_table_lookup(book->stations, GUINT_TO_POINTER(mmsi));
    hearing_receiver *own = g_hash_table_lookup(book->receivers, &by->key);
    hearer one = {by, mmsi, moment_time(heard->when), .sent = 1, .heard = 1};

    if (!from || from->hearers->len == MAX_HEARERS)
        return;
    if (!own) {
        own =
            g_memdup2(&(hearing_receiver){by->key, one.last_heard, g_ptr_array_new()}, sizeof *own);
        g_hash_table_insert(book->receivers, &own->key, own);
    }

    hearer *kept = g_memdup2(&one, sizeof one);
    g_ptr_array_add(from->hearers, kept);
    g_ptr_array_add(own->hearers, kept);
}

void missed_rounds_hear(reception_book *book, const hearing *heard, const receiver *first)
{
    if (g_hash_table_size(book->stations) == 0)
        return;

    uint64_t key = receiver_key(heard);
    hearing_receiver *own = g_hash_table_lookup(book->receivers, &key);
    int64_t now = moment_time(heard->when);
    bool is_known = false;

    for (unsigned i = 0; own && i < own->hearers->len; i++) {
        hearer *one = own->hearers->pdata[i];
        /* Between two messages that are this close, it was listening. */
        if (ABS(now - own->last_heard) < SHORTEST_RUN)
            extend(&one->awake, one->pending);
        one->pending.rounds = 0;
        if (one->mmsi == source_of(heard)) {
            is_known = true;
            end_run(one, now);
            one->heard += first != NULL;
        }
    }
    if (own)
        own->last_heard = now;
    if (first && !is_known)
        add_hearer(book, heard, first);
}

void missed_rounds_end(reception_book *book, int64_t latest)
{
    GHashTableIter each;
    void *from;

    for (g_hash_table_iter_init(&each, book->stations);
         g_hash_table_iter_next(&each, NULL, &from);) {
        if (latest - ((const sending_station *)from)->round > ROUND_GAP)
            rule_of_reception(book, from);
    }
}

unsigned missed_rounds_unheard(const reception_book *book)
{
    GHashTableIter each;
    void *from;
    unsigned count = 0;

    for (g_hash_table_iter_init(&each, book->stations); g_hash_table_iter_next(&each, NULL, &from);)
        count += ((const sending_station *)from)->hearers->len == 0;
    return count;
}
