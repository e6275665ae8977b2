/* ais.not_sent and ais.altered.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "delivery.h"

#include "tracker/findings/off_air.h"
#include "tracker/findings/rules.h"

/* What the input has shown of one submitter's messages. */
typedef struct {
    bool expects;                             /* it has submitted one that is not merely stored */
    bool has_answer, has_echo, has_reception; /* for some of those */

    /* Only an ABK or an echo shows each message's fate. A receiver may lose some, or be off. */
    bool is_answered;
    held_breaches unsent; /* until then */
} evidence;

static void free_evidence(void *own)
{
    held_drop(&((evidence *)own)->unsent);
    g_free(own);
}

delivery_book *delivery_new(findings *rules, matcher *first, bool keeps_off_air)
{
    delivery_book *book = g_new0(delivery_book, 1);

    book->rules = rules;
    book->first = first;
    book->keeps_off_air = keeps_off_air;
    book->oldest = 1;
    book->evidence = g_ptr_array_new_with_free_func(free_evidence);
    missed_rounds_init(&book->receptions, &rules->breaches);
    return book;
}

void delivery_free(delivery_book *book)
{
    while (book->oldest <= book->newest)
        mark_clear(&book->open[recent_slot(book->oldest++)].where);
    missed_rounds_clear(&book->receptions);
    g_ptr_array_unref(book->evidence);
    g_free(book);
}

/* NULL if it has no submitter. */
static evidence *evidence_for(const delivery_book *book, const transmission *sent)
{
    while (sent->by && book->evidence->len <= sent->by->number)
        g_ptr_array_add(book->evidence, g_new0(evidence, 1));
    return sent->by ? book->evidence->pdata[sent->by->number] : NULL;
}

/* ---- When a transmission has had its time ---- */

/* A submission has no answer, echo or reception within a minute. Not in the input's last minute,
 * nor for one that is stored for a schedule. */
static bool is_unsent(const recent_transmission *of, int64_t age)
{
    const transmission *sent = of->record;

    return sent->by && sent->stages == 1 << STAGE_SUBMITTED && !sent->answered_in &&
           !sent->is_altered && age > ECHO_WINDOW && !of->is_stored && !of->may_be_answered;
}

/* It is a fault only if that submitter's others are answered, which a later one may show. */
static void rule_of_sending(delivery_book *book, evidence *shown, const message_mark *where,
                            bool unsent)
{
    if (unsent)
        breach_hold(&book->rules->breaches, &shown->unsent, FINDING_NOT_SENT, where,
                    "This submission has no ABK, echo or reception, though its sender's others "
                    "have; allowed: up to 1 min");
    if (shown->is_answered)
        held_raise(&book->rules->breaches, &shown->unsent);
}

static void note_off_air(const message_mark *where, const transmission *sent,
                         const evidence *unsent)
{
    if (transmission_got_out(sent))
        off_air_sent(mark_findings(where), where->time);
    else if (transmission_has(sent, STAGE_REFUSED))
        off_air_not_sent(mark_findings(where), where->time, NULL);
    else if (unsent)
        off_air_not_sent(mark_findings(where), where->time, &unsent->is_answered);
}

static void judge_oldest(delivery_book *book, int64_t age)
{
    const recent_transmission *of = recent_numbered(&book->first->recent, book->oldest);
    open_transmission *open = &book->open[recent_slot(book->oldest++)];
    evidence *shown = evidence_for(book, of->record);
    bool unsent = is_unsent(of, age);

    if (shown)
        rule_of_sending(book, shown, &open->where, unsent);
    if (of->alteration)
        breach_raise(&book->rules->breaches, FINDING_ALTERED, &open->where, of->alteration);
    if (book->keeps_off_air && open->where.of && open->is_queue && open->timed)
        note_off_air(&open->where, of->record, unsent ? shown : NULL);
    mark_clear(&open->where);
}

/* By the latest of the input's clocks. */
static int64_t age_of_oldest(const delivery_book *book)
{
    return book->latest - book->open[recent_slot(book->oldest)].input_reached;
}

static void judge_all(delivery_book *book)
{
    while (book->oldest <= book->newest)
        judge_oldest(book, age_of_oldest(book));
}

void delivery_tick(delivery_book *book, int64_t now)
{
    book->latest = MAX(book->latest, now);
    while (book->oldest <= book->newest && age_of_oldest(book) > ANSWER_WINDOW)
        judge_oldest(book, age_of_oldest(book));
}

void delivery_end(delivery_book *book)
{
    judge_all(book);
    missed_rounds_end(&book->receptions, book->latest);
}

/* Logs of one time that are read one after the other would seem to miss each other's messages. */
static void follow_files(delivery_book *book, const hearing *heard)
{
    int64_t now = moment_time(heard->when);

    if (heard->place.file != book->file && now < book->latest - CLOCK_TOLERANCE) {
        delivery_end(book);
        book->first->known.by_file = true;
        book->latest = now;
        missed_rounds_forget(&book->receptions);
    }
    book->file = heard->place.file;
    book->latest = MAX(book->latest, now);
}

void delivery_advance(delivery_book *book, const hearing *heard, bool will_be_matched)
{
    follow_files(book, heard);
    while (will_be_matched && book->oldest <= book->newest) {
        const recent_transmission *of = recent_numbered(&book->first->recent, book->oldest);
        int64_t age = moment_since(heard->when, of->began);
        /* A submission is timed by the transmitter's side alone: a receiver's clock may be off. */
        if (ABS(age) > ANSWER_WINDOW && !(is_reception(heard) && of->record->by))
            judge_oldest(book, age);
        else if (book->newest - book->oldest + 1 == AIS_MAX_PENDING)
            judge_oldest(book, age_of_oldest(book));
        else
            break;
    }
}

/* ---- What a frame adds ---- */

static open_transmission *find_open(delivery_book *book, const recent_transmission *of)
{
    return of->serial >= book->oldest ? &book->open[recent_slot(of->serial)] : NULL;
}

/* What the input has shown of this message, it could have shown of the submitter's others. */
static void add_evidence(delivery_book *book, const recent_transmission *of, const hearing *heard)
{
    const transmission *sent = of->record;
    open_transmission *open = find_open(book, of);
    evidence *shown = evidence_for(book, sent);

    if (!open)
        return;
    open->spans_files |= heard->place.file != open->where.place.file;
    if (!shown || of->is_stored || (book->first->known.by_file && open->spans_files))
        return;
    shown->expects = true;
    shown->has_answer |= sent->answered_in != 0;
    shown->has_echo |= sent->echo_in != 0;
    shown->has_reception |= transmission_has(sent, STAGE_HEARD);
    shown->is_answered = shown->has_answer || shown->has_echo;
}

/* Without a transmitter's word, its submissions are all that receivers can be held against. An
 * altered echo counts through its submission. */
static void add_to_round(delivery_book *book, progress made, const message_mark *where)
{
    transmission *sent = made.of->record;
    const evidence *shown = evidence_for(book, sent);

    if (book->rules->locks_only)
        return;
    missed_rounds_identify(&book->receptions, sent);
    if (progress_reaches(made, STAGE_SENT) && (sent->by || !sent->is_altered))
        missed_rounds_sent(&book->receptions, sent, where, FINDING_NOT_HEARD);
    else if (progress_reaches(made, STAGE_SUBMITTED) && shown && shown->has_reception &&
             !shown->is_answered && !made.of->is_stored)
        missed_rounds_sent(&book->receptions, sent, where, FINDING_NOT_SENT);
}

static void add_progress(delivery_book *book, progress made, const hearing *heard,
                         const message_mark *here)
{
    if (!made.of || !made.of->is_traced)
        return;

    const open_transmission *open = find_open(book, made.of);
    add_evidence(book, made.of, heard);
    if (book->open[recent_slot(made.of->serial)].timed)
        add_to_round(book, made, open ? &open->where : here);
}

void delivery_hear(delivery_book *book, const hearing *heard, const match *found,
                   const message_mark *here, bool timed)
{
    const recent_transmission *of = found ? found->own.of : NULL;

    if (of && of->serial > book->newest) {
        open_transmission *open = &book->open[recent_slot(++book->newest)];
        *open = (open_transmission){.input_reached = book->latest,
                                    .is_queue = heard->wm && is_queue(heard->wm),
                                    .timed = timed};
        mark_keep(&open->where, here);
    }
    if (of) {
        add_progress(book, found->altered, heard, here);
        add_progress(book, found->own, heard, here);
    }
    if (book->receptions.stations->len == 0 || !is_reception(heard))
        return;

    receiver *by = receiver_of(&book->first->known, heard);
    if (by)
        missed_rounds_hear(&book->receptions, heard, by, of && of->is_traced && found->own.by);
}

void delivery_answer(delivery_book *book, const hearing *abk, progress made, message_mark here)
{
    const open_transmission *open = made.of ? find_open(book, made.of) : NULL;

    add_progress(book, made, abk, &here);
    if (open && progress_reaches(made, STAGE_SENT))
        intervals_sent(&book->rules->intervals, &open->where, open->is_queue);
    here.of = open ? open->where.of : NULL;
    if (rule_of_delivery(abk->record))
        breach_raise(&book->rules->breaches, FINDING_NOT_DELIVERED, &here,
                     rule_of_delivery(abk->record));
}

/* ---- What the input could not show ---- */

typedef struct {
    unsigned all, unshown, only_heard, unechoed, only_stored;
} submitter_counts;

static void count_submitter(void *value, void *context)
{
    const evidence *by = value;
    submitter_counts *counts = context;

    counts->all++;
    counts->only_stored += !by->expects;
    counts->unshown += by->expects && !by->is_answered && !by->has_reception;
    counts->only_heard += !by->is_answered && by->has_reception;
    counts->unechoed += by->has_answer && !by->has_echo;
}

void delivery_unchecked(const delivery_book *book, unchecked_fn visit, void *context)
{
    submitter_counts counts = {0};

    g_ptr_array_foreach(book->evidence, count_submitter, &counts);

    unsigned unheard = missed_rounds_unheard(&book->receptions);
    const struct {
        fault_set kinds;
        unsigned count, of;
        const char *what, *why;
    } gaps[] = {
        {SENDING_FAULTS, counts.all == 0, 1, "submission", "there is no ABM, BBM or MEB"},
        {SENDING_FAULTS | RECEPTION_FAULTS, counts.unshown, counts.all, "transmission",
         "there is no echo or receiver"},
        {SENDING_FAULTS, counts.only_stored, counts.all, "transmission",
         "the MEBs are stored for a schedule, or the slots are later"},
        {FAULT_BIT(FINDING_ALTERED), counts.only_heard, counts.all, "each message's transmission",
         "there is no echo or ABK"},
        {FAULT_BIT(FINDING_ALTERED), counts.unechoed, counts.all, "the data that was sent",
         "there is no echo"},
        {RECEPTION_FAULTS, unheard, g_hash_table_size(book->receptions.by_key), "reception",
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
