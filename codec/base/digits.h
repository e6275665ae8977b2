/* Writes numbers as digits, where the caller knows that there is room.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_DIGITS_H
#define AISWM_DIGITS_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* The room that each function needs, some of it past the end of the number, which it returns. It
 * adds no NUL. */
#define AIS_MAX_DIGITS 32

/* The digits of each number below this, and in the fourth byte their count. */
#define AIS_SMALL_NUMBERS 1000
extern const char ais_small_numbers[AIS_SMALL_NUMBERS][5];

static inline char *ais_write_pair(char *at, uint32_t below_100)
{
    memcpy(at, ais_small_numbers[100 + below_100] + 1, 2);
    return at + 2;
}

/* With leading zeros, to `width` digits. */
char *ais_write_padded(char *at, uint64_t number, int width);

/* The values of eight digits, a byte for each with the first lowest. It halves the number, its
 * halves and their halves side by side: a branch on a number's size is too often wrong. */
static inline uint64_t ais_eight_digits(uint32_t number)
{
    uint64_t fours = number / 10000 | (uint64_t)(number % 10000) << 32;
    uint64_t hundreds = (fours * 10486 >> 20) & UINT64_C(0x0000007F0000007F);
    uint64_t twos = hundreds | (fours - hundreds * 100) << 16;
    uint64_t tens = (twos * 103 >> 10) & UINT64_C(0x000F000F000F000F);

    return tens | (twos - tens * 10) << 8;
}

static inline void ais_write_eight(char *at, uint64_t digits)
{
    digits |= UINT64_C(0x3030303030303030);
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    memcpy(at, &digits, sizeof digits);
#else
    for (unsigned i = 0; i < 8; i++)
        at[i] = (char)(digits >> 8 * i);
#endif
}

/* How many of eight digits, not all 0, are zeros at their start or else at their end. */
static inline unsigned ais_count_zeros(uint64_t digits, bool at_start)
{
#if defined(__GNUC__)
    return (unsigned)(at_start ? __builtin_ctzll(digits) : __builtin_clzll(digits)) / 8;
#else
    unsigned count = 0;
    while ((digits >> 8 * (at_start ? count : 7 - count) & 0xFF) == 0)
        count++;
    return count;
#endif
}

/* For a number that is negative, or not small. */
char *ais_write_large(char *at, int64_t number);

static inline char *ais_write_int(char *at, int64_t number)
{
    if (number < 0 || number >= AIS_SMALL_NUMBERS)
        return ais_write_large(at, number);

    char *end = at + ais_small_numbers[number][3];
    memcpy(at, ais_small_numbers[number], 4);
    return end;
}

/* Rounded to at most `decimals` (0-8) places, with no trailing zeros. */
static inline char *ais_write_decimal(char *at, double number, int decimals)
{
    static const uint32_t powers[] = {1,      10,      100,      1000,     10000,
                                      100000, 1000000, 10000000, 100000000};
    double half_up = (number < 0 ? -number : number) * powers[decimals] + 0.5;
    uint64_t units = (uint64_t)(int64_t)half_up;
    uint32_t fraction = (uint32_t)(units % powers[decimals]) * powers[8 - decimals];

    if (number < 0 && units > 0)
        *at++ = '-';
    at = ais_write_int(at, (int64_t)(units / powers[decimals]));
    if (fraction == 0)
        return at;

    uint64_t digits = ais_eight_digits(fraction);
    *at = '.';
    ais_write_eight(at + 1, digits);
    return at + 9 - ais_count_zeros(digits, false);
}

#endif
