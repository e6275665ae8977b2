/* Writes a message's bits as sentences.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "base/bits.h"
#include "heading.h"
#include "record.h"

/* What keeps a sentence within the standard's 82 characters. */
static size_t characters_each(const ais_envelope *envelope)
{
    if (envelope->kind == AIS_RECORD_MEB)
        return ais_envelope_is_addressed(envelope) ? 29 : 38;
    return envelope->kind == AIS_RECORD_ABM ? 48 : envelope->kind == AIS_RECORD_BBM ? 58 : 60;
}

int ais_sentence_count(const ais_bits *bits, const ais_envelope *envelope)
{
    size_t characters = (bits->length + 5) / 6;

    return characters == 0 ? 1 : (int)((characters - 1) / characters_each(envelope)) + 1;
}

/* A negative number leaves the field empty. */
static void put_number(ais_builder *out, int64_t number, int width)
{
    if (number >= 0)
        ais_put_padded(out, (uint64_t)number, width);
    ais_put_char(out, ',');
}

static void put_letter(ais_builder *out, char letter)
{
    if (letter)
        ais_put_char(out, letter);
    ais_put_char(out, ',');
}

static void put_meb_fields(ais_builder *out, const ais_envelope *envelope, const ais_meb *meb)
{
    put_number(out, meb->source, 9);
    put_number(out, envelope->type, 1);
    put_number(out, meb->index, 1);
    put_number(out, meb->behaviour, 1);
    put_number(out, ais_envelope_is_addressed(envelope) ? (int64_t)envelope->destination : -1, 9);
    put_number(out, meb->structured, 1);
    put_letter(out, meb->status);
}

size_t ais_write_meb(const ais_bits *bits, const ais_envelope *envelope, const ais_meb *meb,
                     const char *address, int number, char sentence[128])
{
    ais_builder out = ais_builder_on(sentence, 128);
    int count = ais_sentence_count(bits, envelope);
    size_t characters = (bits->length + 5) / 6;
    size_t each = characters_each(envelope);
    size_t first = (size_t)(number - 1) * each;

    ais_put_format(&out, "!%.5s,%d,%d,", address, count, number);
    put_number(&out, envelope->sequence, 1);
    if (envelope->kind == AIS_RECORD_ABM)
        put_number(&out, envelope->destination, 9);
    put_letter(&out, envelope->channel);
    if (envelope->kind == AIS_RECORD_MEB)
        put_meb_fields(&out, envelope, meb);
    else if (envelope->kind != AIS_RECORD_VDM)
        put_number(&out, envelope->type, 1);
    for (size_t i = first; i < characters && i < first + each; i++)
        ais_put_char(&out, ais_bits_armour(bits, i));
    ais_put_format(&out, ",%zu", number == count ? characters * 6 - bits->length : 0);
    ais_put_format(&out, "*%02X", ais_checksum((ais_span){sentence + 1, out.length - 1}));
    return out.length;
}

size_t ais_write_sentence(const ais_bits *bits, const ais_envelope *envelope, const char *address,
                          int number, char sentence[128])
{
    static const ais_meb blank = {-1, -1, -1, -1, 'C'};

    return ais_write_meb(bits, envelope, &blank, address, number, sentence);
}
