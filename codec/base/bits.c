/* A message's bits.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "bits.h"

#include <string.h>

#include "runs.h"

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
    size_t done = offset % 8 == 0 ? length - length % 8 : 0;

    memcpy(bytes, bits->bytes + offset / 8, done / 8);
    for (; done < length; done += 8) {
        unsigned width = length - done < 8 ? (unsigned)(length - done) : 8;
        bytes[done / 8] = (uint8_t)(ais_bits_read(bits, offset + done, width) << (8 - width));
    }
    return (length + 7) / 8;
}

/* Eight characters of armour, side by side, give six bytes. Two bytes of zeros follow them. */
static inline void unarmour_eight(uint64_t text, uint8_t *out)
{
    const uint64_t each = UINT64_C(0x0101010101010101);
    uint64_t codes = text - each * '0';

    codes -= (codes + each * (64 - 48)) >> 3 & each * 8; /* the gap between W and ` */
    codes = (codes & UINT64_C(0x3F003F003F003F00)) >> 2 | (codes & UINT64_C(0x003F003F003F003F));
    codes = (codes & UINT64_C(0x0FFF00000FFF0000)) >> 4 | (codes & UINT64_C(0x00000FFF00000FFF));
    codes = codes >> 32 << 40 | (codes & 0xFFFFFF) << 16;

    /* Reading a word's bytes as big-endian also puts it in that order, on any processor. */
    codes = ais_big_endian(&codes);
    memcpy(out, &codes, sizeof codes);
}

bool ais_bits_unarmour(ais_bits *bits, ais_span payload, int fill)
{
    uint8_t *out = bits->bytes;
    size_t whole = payload.length - payload.length % 8;
    size_t rest = payload.length % 8;

    if (payload.length > AIS_MAX_PAYLOAD || fill < 0 || fill > 5 ||
        ais_run(payload, AIS_RUN_ARMOUR) < payload.length)
        return false;
    for (size_t i = 0; i < whole; i += 8, out += 6)
        unarmour_eight(ais_big_endian(payload.text + i), out);
    if (rest > 0) {
        char last[] = "0000000000000000";
        if (whole > 0)
            memcpy(last, payload.text + payload.length - 8, 8);
        else
            memcpy(last + 8 - rest, payload.text, rest);
        unarmour_eight(
            ais_big_endian(last) << 8 * (8 - rest) | ais_big_endian(last + 8) >> 8 * rest, out);
        out += 6;
    }
    memset(out, 0, 8);
    bits->length = payload.length > 0 ? payload.length * 6 - (size_t)fill : 0;
    /* The fill is under a byte long, and zeros follow it. */
    bits->bytes[bits->length / 8] &= (uint8_t)(0xFF00U >> bits->length % 8);
    bits->bytes[bits->length / 8 + 1] = 0;
    return true;
}

char ais_bits_armour(const ais_bits *bits, size_t index)
{
    uint32_t code = ais_bits_read(bits, index * 6, 6);

    return (char)(code < 40 ? code + '0' : code + '0' + 8);
}
