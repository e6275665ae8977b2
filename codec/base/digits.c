/* Writes numbers as digits.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "digits.h"

// clang-format off
#define ONES(lead, end) lead "0" end, lead "1" end, lead "2" end, lead "3" end, lead "4" end, \
                        lead "5" end, lead "6" end, lead "7" end, lead "8" end, lead "9" end
#define TENS(lead, end) ONES(lead "1", end), ONES(lead "2", end), ONES(lead "3", end), \
                        ONES(lead "4", end), ONES(lead "5", end), ONES(lead "6", end), \
                        ONES(lead "7", end), ONES(lead "8", end), ONES(lead "9", end)
#define HUNDRED(lead) ONES(lead "0", "\3"), TENS(lead, "\3")

const char ais_small_numbers[AIS_SMALL_NUMBERS][5] = {
    ONES("", "  \1"), TENS("", " \2"), HUNDRED("1"), HUNDRED("2"), HUNDRED("3"), HUNDRED("4"),
    HUNDRED("5"), HUNDRED("6"), HUNDRED("7"), HUNDRED("8"), HUNDRED("9")};
// clang-format on

char *ais_write_padded(char *at, uint64_t number, int width)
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

char *ais_write_large(char *at, int64_t number)
{
    uint64_t size = number < 0 ? 0 - (uint64_t)number : (uint64_t)number;

    if (number < 0)
        *at++ = '-';
    if (size >= 1000000000)
        return ais_write_padded(at, size, 1);
    if (size >= 100000000) {
        *at = (char)('0' + (uint32_t)size / 100000000);
        ais_write_eight(at + 1, ais_eight_digits((uint32_t)size % 100000000));
        return at + 9;
    }

    uint64_t digits = ais_eight_digits((uint32_t)size);
    unsigned zeros = ais_count_zeros(digits, true);
    ais_write_eight(at, digits >> 8 * zeros);
    return at + 8 - zeros;
}
