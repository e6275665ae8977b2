/* Knows a message that was heard before.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "copies.h"

/* A lock may well send the same queue again a minute later, and that is news. So each kind of
 * copy has only as long as it takes. */
#define MIRROR_WINDOW (AIS_SECOND - 1)
#define RECEIVER_WINDOW (10 * AIS_SECOND)
#define REPEAT_WINDOW (60 * AIS_SECOND)

static void clear_field(ais_bits *bits, const ais_value *value)
{
    if (value)
        ais_bits_write(bits, value->offset, value->bits, 0);
}

/* Of all but what a repeater, a retry or a misreported fill changes. */
static uint64_t content_of(const hearing *heard)
{
    const ais_message *message = heard->message;
    const ais_envelope *envelope = &heard->record->envelope;
    ais_bits bits = message->bits;
    size_t length = (bits.length + 7) / 8;
    uint64_t hash = 0;

    clear_field(&bits, ais_role_value(message, AIS_ROLE_REPEAT));
    clear_field(&bits, ais_role_value(message, AIS_ROLE_RETRANSMIT));
    while (length > 0 && bits.bytes[length - 1] == 0)
        length--;
    if (is_for_transmitter(heard)) {
        hash = ais_hash_number(heard->flow, (uint64_t)envelope->destination << 32 |
                                                (uint32_t)envelope->sequence);
        hash = ais_hash_number(hash, (uint64_t)source_of(heard) << 8 | (uint8_t)envelope->type);
    }
    return ais_hash_bytes(hash, bits.bytes, length);
}

static uint64_t receiver_of(const hearing *heard)
{
    ais_span source = heard->delivery->origin.source;
    ais_span talker = heard->record->address;
    uint64_t hash = ais_hash_number(heard->flow, (uint8_t)heard->record->envelope.channel);

    return ais_hash_bytes(ais_hash_bytes(hash, talker.text, talker.length), source.text,
                          source.length);
}

message_note *copies_find(copy_book *book, const hearing *heard, uint64_t turn, message_note *note)
{
    uint64_t content = content_of(heard);
    original self = {*note, heard->when, receiver_of(heard), turn,
                     ais_role_raw(heard->message, AIS_ROLE_REPEAT)};
    int slot = ais_ring_find(&book->ring, content, -1);

    if (slot >= 0) {
        const original *first = &book->originals[slot];
        bool repeated =
            self.repeat > first->repeat || ais_role_raw(heard->message, AIS_ROLE_RETRANSMIT) == 1;
        int64_t window = repeated                           ? REPEAT_WINDOW
                         : self.receiver != first->receiver ? RECEIVER_WINDOW
                                                            : MIRROR_WINDOW;
        int64_t gap = moment_since(self.when, first->when);
        /* In a log with no time stamps the clock stands still, and only nearness tells. Frame
         * numbers do not: a read filter gives the same one to many frames. */
        bool untimed = gap == 0 && self.when.received == AIS_NO_TIME;
        if (untimed ? turn == first->turn + 1 : ABS(gap) <= window) {
            *note = first->note;
            note->frame = heard->frame;
            note->copy_of = first->note.frame;
            note->is_repeat = repeated;
            note->previous = note->next = 0;
            return NULL;
        }
    }
    slot = ais_ring_add(&book->ring, content);
    book->originals[slot] = self;
    return &book->originals[slot].note;
}
