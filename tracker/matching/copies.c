/* Knows a message that was heard before.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "copies.h"

static void clear_field(ais_bits *bits, const ais_value *value)
{
    if (value)
        ais_bits_write(bits, value->offset, value->bits, 0);
}

uint64_t bits_of(const hearing *heard)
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

uint64_t path_of(const hearing *heard)
{
    ais_span talker = heard->record->address;

    return ais_hash_bytes(heard->flow + receiver_key(heard), talker.text, talker.length);
}

fingerprint fingerprint_of(const hearing *heard, uint64_t ordinal)
{
    return (fingerprint){bits_of(heard),
                         path_of(heard),
                         heard->when,
                         ordinal,
                         (uint8_t)ais_role_raw(heard->message, AIS_ROLE_REPEAT),
                         heard->record->envelope.channel,
                         ais_role_raw(heard->message, AIS_ROLE_RETRANSMIT) == 1};
}

bool is_copy(const fingerprint *later, const fingerprint *first)
{
    int64_t gap = moment_since(later->when, first->when);

    if (later->bits != first->bits)
        return false;
    /* In a log with no time stamps the clock stands still, and only nearness tells. Frame numbers
     * do not: a read filter gives the same one to many frames. */
    if (gap == 0 && later->when.received == AIS_NO_TIME)
        return later->ordinal == first->ordinal + 1;
    return ABS(gap) <= copy_window(is_repeat(later, first),
                                   later->path != first->path || later->channel != first->channel);
}
