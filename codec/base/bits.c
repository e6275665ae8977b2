/* A message's bits.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "bits.h"

#include <string.h>

// clang-format off
#define TWO(code) AIS_ARMOUR_VALID + (code), AIS_ARMOUR_VALID + (code) + 1
#define EIGHT(code) TWO(code), TWO((code) + 2), TWO((code) + 4), TWO((code) + 6)

const uint8_t ais_armour_codes[256] = {
    ['0'] = EIGHT(0), EIGHT(8), EIGHT(16), EIGHT(24), EIGHT(32),
    ['`'] = EIGHT(40), EIGHT(48), EIGHT(56),
};
// clang-format on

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

/* Four characters give three bytes. Returns AIS_ARMOUR_VALID if all are valid. */
static inline unsigned unarmour_four(const char *text, uint8_t *out)
{
    unsigned a = ais_armour_codes[(unsigned char)text[0]];
    unsigned b = ais_armour_codes[(unsigned char)text[1]];
    unsigned c = ais_armour_codes[(unsigned char)text[2]];
    unsigned d = ais_armour_codes[(unsigned char)text[3]];

    out[0] = (uint8_t)(a << 2 | (b & 63) >> 4);
    out[1] = (uint8_t)(b << 4 | (c & 63) >> 2);
    out[2] = (uint8_t)(c << 6 | (d & 63));
    return a & b & c & d;
}

bool ais_bits_unarmour(ais_bits *bits, ais_span payload, int fill)
{
    uint8_t *out = bits->bytes;
    unsigned valid = AIS_ARMOUR_VALID;
    size_t whole = payload.length - payload.length % 4;

    if (payload.length > AIS_MAX_PAYLOAD || fill < 0 || fill > 5)
        return false;
    for (size_t i = 0; i < whole; i += 4, out += 3)
        valid &= unarmour_four(payload.text + i, out);
    if (whole < payload.length) {
        char last[] = "0000";
        memcpy(last, payload.text + whole, payload.length - whole);
        valid &= unarmour_four(last, out);
        out += 3;
    }
    memset(out, 0, 8);
    bits->length = payload.length > 0 ? payload.length * 6 - (size_t)fill : 0;
    ais_bits_write(bits, bits->length, (unsigned)fill, 0);
    return valid != 0;
}

char ais_bits_armour(const ais_bits *bits, size_t index)
{
    uint32_t code = ais_bits_read(bits, index * 6, 6);

    return (char)(code < 40 ? code + '0' : code + '0' + 8);
}
