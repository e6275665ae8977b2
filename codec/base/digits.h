/* Writes numbers as digits, where the caller knows that there is room.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_DIGITS_H
#define AISWM_DIGITS_H

#include <stdint.h>
#include <string.h>

/* No number here takes more. Each function returns the end of what it wrote, and adds no NUL. */
#define AIS_MAX_DIGITS 32

static inline char *ais_write_pair(char *at, uint32_t below_100)
{
#define TENS(d) d "0" d "1" d "2" d "3" d "4" d "5" d "6" d "7" d "8" d "9"
    static const char pairs[] = TENS("0") TENS("1") TENS("2") TENS("3") TENS("4") TENS("5")
        TENS("6") TENS("7") TENS("8") TENS("9");
#undef TENS

    memcpy(at, pairs + (size_t)below_100 * 2, 2);
    return at + 2;
}

/* With leading zeros, to `width` digits. */
static inline char *ais_write_padded(char *at, uint64_t number, int width)
{
    int count = number >= 100000000 ? 9 : 1;

    for (uint64_t limit = count > 1 ? 1000000000 : 10; count < 20 && number >= limit; limit *= 10)
        count++;

    char *end = at + (count > width ? count : width);
    char *next = end;
    for (; next - at >= 2; number /= 100)
        ais_write_pair(next -= 2, (uint32_t)(number % 100));
    if (next > at)
        *at = (char)('0' + number);
    return end;
}

static inline char *ais_write_int(char *at, int64_t number)
{
    uint64_t size = number < 0 ? 0 - (uint64_t)number : (uint64_t)number;

    if (number < 0)
        *at++ = '-';
    if (size >= 1000)
        return ais_write_padded(at, size, 1);
    if (size >= 100 || size < 10)
        *at++ = (char)('0' + (size < 10 ? (uint32_t)size : (uint32_t)size / 100));
    return size < 10 ? at : ais_write_pair(at, (uint32_t)size % 100);
}

/* Rounded to at most `decimals` (0-8) places, with no trailing zeros. */
static inline char *ais_write_decimal(char *at, double number, int decimals)
{
    static const uint32_t powers[] = {1,      10,      100,      1000,     10000,
                                      100000, 1000000, 10000000, 100000000};
    double half_up = (number < 0 ? -number : number) * powers[decimals] + 0.5;
    int64_t units = (int64_t)half_up;
    uint32_t fraction = (uint32_t)(units % powers[decimals]) * powers[8 - decimals];

    if (number < 0 && units > 0)
        *at++ = '-';
    at = ais_write_int(at, units / powers[decimals]);
    if (fraction == 0)
        return at;
    *at++ = '.';
    for (; fraction > 0; fraction = fraction % 1000000 * 100)
        at = ais_write_pair(at, fraction / 1000000);
    return at[-1] == '0' ? at - 1 : at;
}

#endif
