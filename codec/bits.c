/* A message's bits.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "bits.h"

#include <string.h>

void ais_bits_write(ais_bits *bits, size_t offset, unsigned width, uint32_t value)
{
    for (; width > 0; width--, offset++) {
        uint8_t mask = (uint8_t)(0x80U >> (offset % 8));
        if (value >> (width - 1) & 1)
            bits->bytes[offset / 8] |= mask;
        else
            bits->bytes[offset / 8] &= (uint8_t)~mask;
    }
}

size_t ais_bits_copy(const ais_bits *bits, size_t offset, size_t length, uint8_t *bytes)
{
    for (size_t done = 0; done < length; done += 8) {
        unsigned width = length - done < 8 ? (unsigned)(length - done) : 8;
        bytes[done / 8] = (uint8_t)(ais_bits_read(bits, offset + done, width) << (8 - width));
    }
    return (length + 7) / 8;
}

bool ais_bits_unarmour(ais_bits *bits, ais_span payload, int fill)
{
    uint8_t *out = bits->bytes;
    bool valid = true;

    if (payload.length > AIS_MAX_PAYLOAD || fill < 0 || fill > 5)
        return false;
    for (size_t i = 0; i < payload.length; i += 4) {
        uint32_t word = 0;
        for (size_t k = i; k < i + 4; k++) {
            char character = (char)(k < payload.length ? payload.text[k] : '0');
            uint32_t code = (uint32_t)(unsigned char)character - '0';
            valid &= ais_is_armour(character);
            word = word << 6 | (code > 40 ? code - 8 : code);
        }
        *out++ = (uint8_t)(word >> 16);
        *out++ = (uint8_t)(word >> 8);
        *out++ = (uint8_t)word;
    }
    memset(out, 0, 8);
    bits->length = payload.length > 0 ? payload.length * 6 - (size_t)fill : 0;
    ais_bits_write(bits, bits->length, (unsigned)fill, 0);
    return valid;
}

char ais_bits_armour(const ais_bits *bits, size_t index)
{
    uint32_t code = ais_bits_read(bits, index * 6, 6);

    return (char)(code < 40 ? code + '0' : code + '0' + 8);
}
