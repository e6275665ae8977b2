/* A message's bits: six-bit armouring, and reading and writing at any offset.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_BITS_H
#define AISWM_BITS_H

#include "aiswm.h"

#define AIS_ARMOUR_RANGE "0 to W, or ` to w"

/* By character: its six bits with AIS_ARMOUR_VALID, or 0. */
#define AIS_ARMOUR_VALID 64U
extern const uint8_t ais_armour_codes[256];

static inline bool ais_is_armour(char character)
{
    return ais_armour_codes[(unsigned char)character] != 0;
}

static inline uint64_t ais_big_endian(const void *bytes)
{
    const uint8_t *at = bytes;

    return (uint64_t)at[0] << 56 | (uint64_t)at[1] << 48 | (uint64_t)at[2] << 40 |
           (uint64_t)at[3] << 32 | (uint64_t)at[4] << 24 | (uint64_t)at[5] << 16 |
           (uint64_t)at[6] << 8 | (uint64_t)at[7];
}

/* Up to 32 bits, most significant first. */
static inline uint32_t ais_bits_read(const ais_bits *bits, size_t offset, unsigned width)
{
    uint64_t word = ais_big_endian(bits->bytes + offset / 8);

    return (uint32_t)((word << (offset % 8)) >> 32 >> (32 - width));
}

/* Overwrites up to 32 bits, and leaves the length alone. */
void ais_bits_write(ais_bits *bits, size_t offset, unsigned width, uint32_t value);

/* Copies bits to the start of `bytes`, filling the last byte with zeros. Returns the bytes. */
size_t ais_bits_copy(const ais_bits *bits, size_t offset, size_t length, uint8_t *bytes);

bool ais_bits_unarmour(ais_bits *bits, ais_span payload, int fill);
char ais_bits_armour(const ais_bits *bits, size_t index);

static inline char ais_sixbit_character(uint32_t code)
{
    return (char)(code < 32 ? code + 64 : code);
}

/* -1 if six-bit text has no such character. */
static inline int ais_sixbit_code(char character)
{
    return character >= ' ' && character <= '_' ? character % 64 : -1;
}

#endif
