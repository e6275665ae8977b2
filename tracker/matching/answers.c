/* Pairs a message with its answer.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "answers.h"

#define MAX_ACKNOWLEDGEMENTS 4
#define MAX_TRANSMITTERS 8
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

/* By the hosts alone: over UDP an ABK often comes back on other ports. */
static uint64_t transmitter_key(const hearing *heard)
{
    const ais_envelope *envelope = &heard->record->envelope;

    return key_for(hosts_of(heard), envelope->destination, envelope->type, envelope->sequence);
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
                        .frame = heard->frame,
                        .by_transmitter = is_for_transmitter(heard),
                        .owed = heard->record->envelope.kind != AIS_RECORD_MEB,
                        .asked = heard->when,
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

static exchange *answer(const answer_book *book, const hearing *heard, uint64_t key)
{
    exchange *asked = g_hash_table_lookup(book->by_key, &key);

    if (!is_in_time(asked, heard))
        return NULL;

    /* In one log, two transmitters may each owe an ABK with the same number. */
    exchange *owed = asked;
    for (int i = 0; i < MAX_TRANSMITTERS && is_in_time(owed, heard) && owed->answer_frame; i++)
        owed = owed->by_transmitter ? owed->earlier : NULL;
    if (is_in_time(owed, heard))
        asked = owed->answer_frame ? asked : owed;
    if (!asked->answer_frame) {
        asked->answer_frame = heard->frame;
        asked->response_time = moment_since(heard->when, asked->asked);
    }
    return asked;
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
        note->answers[note->answer_count] = answer(
            book, heard, key_for((uint64_t)value[-1].raw, source_of(heard), type - 1, value->raw));
        if (note->answers[note->answer_count])
            note->answer_count++;
    }
}

void answers_learn(answer_book *book, const hearing *heard, message_note *note)
{
    const ais_message *message = heard->message;

    if (is_for_transmitter(heard))
        ask(book, heard, note, transmitter_key(heard));
    else if (message->roles[AIS_ROLE_SEQUENCE] && message->roles[AIS_ROLE_DESTINATION])
        ask(book, heard, note,
            key_for((uint64_t)source_of(heard), ais_role_raw(message, AIS_ROLE_DESTINATION),
                    ais_role_raw(message, AIS_ROLE_TYPE),
                    ais_role_raw(message, AIS_ROLE_SEQUENCE)));
    else if (message->roles[AIS_ROLE_ACK_SEQUENCE])
        acknowledge(book, heard, note);
}

exchange *answers_hear_abk(answer_book *book, const hearing *abk)
{
    size_t slot = book->abk_count++ % G_N_ELEMENTS(book->abks);

    book->abks[slot].key = transmitter_key(abk);
    book->abks[slot].when = abk->when;
    return abk->delivery->bad_checksum ? NULL : answer(book, abk, transmitter_key(abk));
}

bool answer_came_before(const answer_book *book, const hearing *submission)
{
    for (size_t i = 0; i < MIN(book->abk_count, G_N_ELEMENTS(book->abks)); i++) {
        if (book->abks[i].key == transmitter_key(submission) &&
            ABS(moment_since(submission->when, book->abks[i].when)) <= EARLY_ECHO)
            return true;
    }
    return false;
}
