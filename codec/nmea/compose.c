/* Writes a message's bits as sentences.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "base/bits.h"
#include "record.h"

/* What keeps a sentence within the standard's 82 characters. */
static size_t characters_each(const ais_envelope *envelope)
{
    return envelope->kind == AIS_RECORD_ABM ? 48 : envelope->kind == AIS_RECORD_BBM ? 58 : 60;
}

int ais_sentence_count(const ais_bits *bits, const ais_envelope *envelope)
{
    size_t characters = (bits->length + 5) / 6;

    return characters == 0 ? 1 : (int)((characters - 1) / characters_each(envelope)) + 1;
}

size_t ais_write_sentence(const ais_bits *bits, const ais_envelope *envelope, const char *address,
                          int number, char sentence[128])
{
    ais_builder out = ais_builder_on(sentence, 128);
    int count = ais_sentence_count(bits, envelope);
    size_t characters = (bits->length + 5) / 6;
    size_t each = characters_each(envelope);
    size_t first = (size_t)(number - 1) * each;

    ais_put_format(&out, "!%.5s,%d,%d,", address, count, number);
    if (envelope->sequence >= 0)
        ais_put_int(&out, envelope->sequence);
    ais_put_char(&out, ',');
    if (envelope->kind == AIS_RECORD_ABM) {
        ais_put_padded(&out, envelope->destination, 9);
        ais_put_char(&out, ',');
    }
    if (envelope->channel)
        ais_put_char(&out, envelope->channel);
    ais_put_char(&out, ',');
    if (envelope->kind != AIS_RECORD_VDM)
        ais_put_format(&out, "%d,", envelope->type);
    for (size_t i = first; i < characters && i < first + each; i++)
        ais_put_char(&out, ais_bits_armour(bits, i));
    ais_put_format(&out, ",%zu", number == count ? characters * 6 - bits->length : 0);
    ais_put_format(&out, "*%02X", ais_checksum((ais_span){sentence + 1, out.length - 1}));
    return out.length;
}
