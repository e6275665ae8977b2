/* Pairs a message with its answer.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "answers.h"

#define MAX_ACKNOWLEDGEMENTS 4
#define MAX_OPEN 10000 /* of a stream whose clock stands still */

void answers_init(answer_book *book, store *memory, const observer *watcher)
{
    *book =
        (answer_book){.memory = memory,
                      .watcher = watcher,
                      .by_key = g_hash_table_new_full(g_int64_hash, g_int64_equal, NULL, g_free)};
}

static void expire_oldest(answer_book *book)
{
    exchange *asked = g_queue_pop_head(&book->all);
    same_key *among = asked->among;

    g_queue_unlink(asked->is_closed ? &among->closed : &among->open, &asked->link);
    if (among->open.length + among->closed.length == 0)
        g_hash_table_remove(book->by_key, among);
    TELL(book->watcher, exchange_ended, asked);
    g_free(asked);
}

void answers_end(answer_book *book)
{
    while (book->all.length > 0)
        expire_oldest(book);
}

void answers_clear(answer_book *book)
{
    g_queue_clear_full(&book->all, g_free);
    g_hash_table_destroy(book->by_key);
}

static uint64_t key_for(uint64_t sender, int64_t addressee, int64_t type, int64_t sequence)
{
    return ais_hash_number(ais_hash_number(sender, (uint64_t)addressee),
                           (uint64_t)type << 8 | (uint8_t)sequence);
}

/* Equal for a submission and its ABK, on whatever link. */
static uint64_t transmitter_key(const hearing *heard)
{
    const ais_envelope *envelope = &heard->record->envelope;

    return key_for(UINT64_MAX, envelope->destination, envelope->type, envelope->sequence);
}

static void ask(answer_book *book, const hearing *heard, message_note *note, uint64_t key)
{
    exchange *asked =
        book->memory->keeps ? store_take(book->memory, sizeof *asked) : g_new(exchange, 1);

    while (book->all.length > 0) {
        const exchange *oldest = g_queue_peek_head(&book->all);
        if (book->all.length < MAX_OPEN && ABS(moment_since(heard->when, oldest->asked)) < HOUR)
            break;
        expire_oldest(book);
    }

    same_key *among = g_hash_table_lookup(book->by_key, &key);
    if (!among) {
        among = g_memdup2(&(same_key){.key = key}, sizeof *among);
        g_hash_table_add(book->by_key, among);
    }
    *asked = (exchange){.among = among,
                        .link.data = asked,
                        .number = ++book->last_number,
                        .frame = heard->frame,
                        .by_transmitter = lacks_header(heard),
                        .owed = heard->record->envelope.kind != AIS_RECORD_MEB &&
                                heard->slot == SLOT_NONE,
                        .asked = heard->when,
                        .due = heard->when,
                        .ends = ends_of(heard),
                        .place = heard->place};
    g_queue_push_tail_link(&among->open, &asked->link);
    if (!book->memory->keeps)
        g_queue_push_tail(&book->all, asked);
    note->request = asked;
}

static bool is_in_time(const exchange *asked, const hearing *heard)
{
    return ABS(moment_since(heard->when, asked->due)) <= ANSWER_WINDOW;
}

static exchange *note_answer(exchange *asked, const hearing *answer)
{
    if (!asked->answer_frame) {
        asked->answer_frame = answer->frame;
        asked->response_time = moment_since(answer->when, asked->asked);
    }
    return asked;
}

static exchange *answer_of_ship(const answer_book *book, const hearing *heard, uint64_t key)
{
    same_key *among = g_hash_table_lookup(book->by_key, &key);
    exchange *asked = among ? g_queue_peek_tail(&among->open) : NULL;

    return asked && is_in_time(asked, heard) ? note_answer(asked, heard) : NULL;
}

bool takes_part_in_exchange(const hearing *heard)
{
    return is_for_transmitter(heard) || heard->message->roles[AIS_ROLE_SEQUENCE] ||
           heard->message->roles[AIS_ROLE_ACK_SEQUENCE];
}

/* 7 answers 6, and 13 answers 12. Each sequence number follows its MMSI. */
static void acknowledge(answer_book *book, const hearing *heard, message_note *note)
{
    const ais_message *message = heard->message;
    int64_t type = ais_role_raw(message, AIS_ROLE_TYPE);

    note->answers = store_take(book->memory, MAX_ACKNOWLEDGEMENTS * sizeof(exchange *));
    for (size_t i = 1; i < message->value_count && note->answer_count < MAX_ACKNOWLEDGEMENTS; i++) {
        const ais_value *value = &message->values[i];
        if (value->field->role != AIS_ROLE_ACK_SEQUENCE)
            continue;
        note->answers[note->answer_count] = answer_of_ship(
            book, heard, key_for((uint64_t)value[-1].raw, source_of(heard), type - 1, value->raw));
        if (note->answers[note->answer_count])
            note->answer_count++;
    }
}

void answers_learn(answer_book *book, const hearing *heard, message_note *note)
{
    const ais_message *message = heard->message;

    if (lacks_header(heard))
        ask(book, heard, note, transmitter_key(heard));
    else if (message->roles[AIS_ROLE_SEQUENCE] && message->roles[AIS_ROLE_DESTINATION])
        ask(book, heard, note,
            key_for((uint64_t)source_of(heard), ais_role_raw(message, AIS_ROLE_DESTINATION),
                    ais_role_raw(message, AIS_ROLE_TYPE),
                    ais_role_raw(message, AIS_ROLE_SEQUENCE)));
    else if (message->roles[AIS_ROLE_ACK_SEQUENCE])
        acknowledge(book, heard, note);
}

/* ---- Which submission an ABK answers. A sender may give them all one sequence ID. ---- */

#define COULD_NOT_SEND 2 /* an ABK's result */
#define MAX_CLOSED 64    /* that are looked at, for an ABK that comes again */

typedef enum {
    CLAIM_ANSWERED, /* the ABK can only say so again */
    CLAIM_AIRED,    /* but the ABK is a refusal */
    CLAIM_PASSED_OVER,
    CLAIM_DUE,
    CLAIM_JUST_AIRED,
    CLAIMS
} claim;

static bool is_recent(const hearing *abk, moment since)
{
    return ABS(moment_since(abk->when, since)) <= ROUND_GAP;
}

/* A transmitter works in order. One that has been idle for long, or where the clock stands still
 * has answered a later submission, has dropped this one. */
static bool is_passed_over(const answer_book *book, const exchange *asked, const hearing *abk)
{
    if (abk->when.received == AIS_NO_TIME && abk->when.captured == asked->asked.captured)
        return asked->number < book->last_answered;
    return !is_recent(abk, asked->due);
}

static claim claim_of(const answer_book *book, const exchange *asked, const recent_transmission *of,
                      const hearing *abk)
{
    if (of && has_aired(of) && abk->record->result == COULD_NOT_SEND)
        return CLAIM_AIRED;
    if (of && has_aired(of) && is_recent(abk, of->aired))
        return CLAIM_JUST_AIRED;
    return is_passed_over(book, asked, abk) ? CLAIM_PASSED_OVER : CLAIM_DUE;
}

static void close_exchange(exchange *asked)
{
    g_queue_unlink(&asked->among->open, &asked->link);
    g_queue_push_tail_link(&asked->among->closed, &asked->link);
    asked->is_closed = true;
}

typedef struct {
    exchange *asked;
    unsigned rank; /* by its link, and then its claim */
} candidate;

static void consider(candidate *best, exchange *asked, link_fit link, claim own)
{
    if (link != LINK_OTHER && link * CLAIMS + own > best->rank)
        *best = (candidate){asked, link * CLAIMS + own};
}

/* Of equal claims the oldest wins. So the search can end early, however long the burst. */
static candidate find_open(const answer_book *book, recent_transmissions *recent, same_key *among,
                           const hearing *abk, const link_ends *ends)
{
    const unsigned due = LINK_SAME * CLAIMS + CLAIM_DUE;
    candidate best = {0};

    while (among->open.head && !is_in_time(among->open.head->data, abk))
        close_exchange(among->open.head->data);

    const GList *each = among->open.head;
    for (int looked = 0; each && looked < AIS_MAX_PENDING; looked++, each = each->next) {
        exchange *asked = each->data;
        if (best.rank > due || (best.rank == due && asked->serial > recent->newest_aired))
            break;

        claim own = claim_of(book, asked, recent_numbered(recent, asked->serial), abk);
        if (own == CLAIM_JUST_AIRED || is_in_time(asked, abk))
            consider(&best, asked, fit_of_link(ends, &asked->ends), own);
    }
    return best;
}

static exchange *find_submission(const answer_book *book, recent_transmissions *recent,
                                 const hearing *abk, const link_ends *ends)
{
    uint64_t key = transmitter_key(abk);
    same_key *among = g_hash_table_lookup(book->by_key, &key);

    if (!among)
        return NULL;

    candidate best = find_open(book, recent, among, abk, ends);
    const GList *each = among->closed.tail;
    for (int looked = 0; each && looked < MAX_CLOSED && best.rank < LINK_SAME * CLAIMS;
         looked++, each = each->prev) {
        exchange *asked = each->data;
        if (is_in_time(asked, abk))
            consider(&best, asked, fit_of_link(ends, &asked->ends), CLAIM_ANSWERED);
    }
    return best.asked;
}

/* In a burst, the next one has only now got its turn. */
static void make_next_due(recent_transmissions *recent, const exchange *answered,
                          const hearing *abk, const link_ends *ends)
{
    const GList *each = answered->link.next;

    for (int looked = 0; each && looked < AIS_MAX_PENDING; looked++, each = each->next) {
        exchange *next = each->data;
        recent_transmission *of = recent_numbered(recent, next->serial);
        if (fit_of_link(ends, &next->ends) == LINK_OTHER)
            continue;
        next->due = abk->when;
        if (of && !has_aired(of))
            of->began = abk->when;
        return;
    }
}

exchange *answers_hear_abk(answer_book *book, recent_transmissions *recent, const hearing *abk)
{
    link_ends ends = ends_of(abk);
    exchange *asked =
        abk->delivery->bad_checksum ? NULL : find_submission(book, recent, abk, &ends);
    const recent_transmission *of = asked ? recent_numbered(recent, asked->serial) : NULL;

    if (!asked || asked->answer_frame || (of && of->may_be_answered))
        book->spares[book->spare_count++ % G_N_ELEMENTS(book->spares)] =
            (spare_abk){transmitter_key(abk), ends, abk->when};
    if (!asked)
        return NULL;
    if (!asked->is_closed) {
        book->last_answered = asked->number;
        make_next_due(recent, asked, abk, &ends);
        close_exchange(asked);
    }
    return note_answer(asked, abk);
}

bool answer_came_before(const answer_book *book, const new_frame *submission)
{
    for (size_t i = 0; i < MIN(book->spare_count, G_N_ELEMENTS(book->spares)); i++) {
        const spare_abk *spare = &book->spares[i];
        if (spare->key == transmitter_key(submission->heard) &&
            fit_of_link(&spare->ends, &submission->ends) != LINK_OTHER &&
            ABS(moment_since(submission->heard->when, spare->when)) <= EARLY_ECHO)
            return true;
    }
    return false;
}
