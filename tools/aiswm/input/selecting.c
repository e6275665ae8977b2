/* Selecting by the numbers of a repeated option.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "selecting.h"

bool selects_number(const GArray *numbers, int64_t number)
{
    for (unsigned i = 0; i < numbers->len; i++) {
        if (g_array_index(numbers, int64_t, i) == number)
            return true;
    }
    return numbers->len == 0;
}

bool selects_message(const GArray *mmsis, const ais_message *message)
{
    for (size_t i = 0; mmsis->len > 0 && i < message->value_count; i++) {
        if (ais_value_is_station(&message->values[i]) &&
            selects_number(mmsis, message->values[i].raw))
            return true;
    }
    return mmsis->len == 0;
}
