/* Pairs a message with its answer.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "answers.h"

#define MAX_ACKNOWLEDGEMENTS 4
#define MAX_OPEN 10000 /* of a stream whose clock stands still */

void answers_init(answer_book *book, store *memory, const observer *watcher)
{
    *book = (answer_book){.memory = memory,
                          .watcher = watcher,
                          .by_key = g_hash_table_new(g_int64_hash, g_int64_equal)};
}

static void expire_oldest(answer_book *book)
{
    exchange *asked = g_queue_pop_head(&book->open);

    if (g_hash_table_lookup(book->by_key, &asked->key) == asked)
        g_hash_table_remove(book->by_key, &asked->key);
    if (asked->later)
        asked->later->earlier = NULL;
    TELL(book->watcher, exchange_ended, asked);
    g_free(asked);
}

void answers_end(answer_book *book)
{
    while (book->open.length > 0)
        expire_oldest(book);
}

void answers_clear(answer_book *book)
{
    g_queue_clear_full(&book->open, g_free);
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

    while (book->open.length > 0) {
        const exchange *oldest = g_queue_peek_head(&book->open);
        if (book->open.length < MAX_OPEN && ABS(moment_since(heard->when, oldest->asked)) < HOUR)
            break;
        expire_oldest(book);
    }
    *asked = (exchange){.key = key,
                        .number = ++book->last_number,
                        .frame = heard->frame,
                        .by_transmitter = lacks_header(heard),
                        .owed = heard->record->envelope.kind != AIS_RECORD_MEB &&
                                heard->slot == SLOT_NONE,
                        .asked = heard->when,
                        .due = heard->when,
                        .ends = ends_of(heard),
                        .place = heard->place,
                        .earlier = g_hash_table_lookup(book->by_key, &key)};
    if (asked->earlier)
        asked->earlier->later = asked;
    g_hash_table_replace(book->by_key, &asked->key, asked);
    if (!book->memory->keeps)
        g_queue_push_tail(&book->open, asked);
    note->request = asked;
}

static bool is_in_time(const exchange *asked, const hearing *heard)
{
    return asked && ABS(moment_since(heard->when, asked->asked)) <= ANSWER_WINDOW;
}

static exchange *close_exchange(exchange *asked, const hearing *answer)
{
    if (!asked->answer_frame) {
        asked->answer_frame = answer->frame;
        asked->response_time = moment_since(answer->when, asked->asked);
    }
    return asked;
}

static exchange *answer_of_ship(const answer_book *book, const hearing *heard, uint64_t key)
{
    exchange *asked = g_hash_table_lookup(book->by_key, &key);

    return is_in_time(asked, heard) ? close_exchange(asked, heard) : NULL;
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
    if (asked->answer_frame)
        return CLAIM_ANSWERED;
    if (of && has_aired(of) && abk->record->result == COULD_NOT_SEND)
        return CLAIM_AIRED;
    if (of && has_aired(of) && is_recent(abk, of->aired))
        return CLAIM_JUST_AIRED;
    return is_passed_over(book, asked, abk) ? CLAIM_PASSED_OVER : CLAIM_DUE;
}

/* Of equal claims the oldest wins, unless they are all answered. */
static exchange *find_submission(const answer_book *book, recent_transmissions *recent,
                                 const hearing *abk, const link_ends *ends)
{
    uint64_t key = transmitter_key(abk);
    exchange *each = g_hash_table_lookup(book->by_key, &key);
    exchange *best = NULL;
    unsigned best_rank = 0;

    for (int looked = 0; each && looked < AIS_MAX_PENDING; looked++, each = each->earlier) {
        link_fit link = fit_of_link(ends, &each->ends);
        if (link == LINK_OTHER)
            continue;
        if (!is_in_time(each, abk))
            break;

        claim own = claim_of(book, each, recent_numbered(recent, each->serial), abk);
        unsigned rank = link * CLAIMS + own;
        if (rank > best_rank || (rank == best_rank && own != CLAIM_ANSWERED)) {
            best = each;
            best_rank = rank;
        }
    }
    return best;
}

/* In a burst, the next one has only now got its turn. */
static void make_next_due(const exchange *answered, const hearing *abk, const link_ends *ends)
{
    exchange *next = answered->later;

    while (next && (next->answer_frame || fit_of_link(ends, &next->ends) == LINK_OTHER))
        next = next->later;
    if (next)
        next->due = abk->when;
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
    if (!asked->answer_frame) {
        book->last_answered = asked->number;
        make_next_due(asked, abk, &ends);
    }
    return close_exchange(asked, abk);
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
