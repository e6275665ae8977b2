/* How much of the air a message takes.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "queue.h"

/* Type, repeat indicator, source and two bits more; then a destination and two bits more. */
#define HEADER_BITS 40U
#define DESTINATION_BITS 32U
/* Of type 26: four spare bits and the communication state. */
#define TAIL_BITS 24U

size_t ais_air_bits(const ais_message *message)
{
    const ais_value *type = ais_role_value(message, AIS_ROLE_TYPE);
    size_t bits = message->bits.length;

    if (!type || type->bits > 0)
        return bits;
    return HEADER_BITS + (message->roles[AIS_ROLE_DESTINATION] ? DESTINATION_BITS : 0U) + bits +
           (type->raw == 26 ? TAIL_BITS : 0U);
}

int ais_slots(size_t bits)
{
    /* With the worst bit stuffing (ITU-R M.1371-5, table 21). */
    static const size_t most[] = {168, 360, 584, 808, 1032};

    for (size_t i = 0; i < sizeof most / sizeof most[0]; i++) {
        if (bits <= most[i] + AIS_FILL_TOLERANCE)
            return (int)i + 1;
    }
    return 0;
}
