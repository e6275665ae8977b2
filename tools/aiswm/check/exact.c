/* What --exact holds a lock message to, beyond what a receiver must accept.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "exact.h"

#include "console/command_line.h"

static bool goes_on_after_records(const ais_message *message, size_t end, ais_builder *text)
{
    size_t after = 0;

    for (size_t i = message->application_first; i < message->application_end; i++) {
        const ais_value *value = &message->values[i];
        if (value->field->op == AIS_OP_GROUP && value->available)
            after = end - value->offset - value->bits;
    }
    if (after > 0)
        ais_put_format(text, "The sequence has %zu bit%s after its records; allowed: none", after,
                       plural(after));
    return after > 0;
}

/* Zeros read as "@", so the name ends with its last other character. It has one at least. */
static bool is_badly_padded(const ais_message *message, size_t end, ais_builder *text)
{
    const ais_value *name = ais_role_value(message, AIS_ROLE_TEXT);
    size_t own = name ? name->bits : 0;

    if (own == 0)
        return false;
    while (own > 6 && ais_bits_read(&message->bits, name->offset + own - 6, 6) == 0)
        own -= 6;

    size_t after = end - name->offset - own;
    size_t needed = (after - ais_air_bits(message)) % 8;
    /* The specification asks for one spare bit at least, so a name that ends on a byte may have
     * another byte. */
    bool fits = after == needed || (needed == 0 && after == 8);
    bool zeros =
        ais_bits_read(&message->bits, end - after % 6, (unsigned)(after % 6)) == 0 || !fits;

    if (!fits)
        ais_put_format(text, "The name is followed by %zu bit%s; allowed: %zu, to the next byte",
                       after, plural(after), needed);
    if (!zeros)
        ais_put(text, "The name's padding has a bit that is set; allowed: zeros");
    return !fits || !zeros;
}

bool is_inexact(const ais_message *message, ais_builder *text)
{
    size_t end = message->application_offset + message->application_bits;

    if (goes_on_after_records(message, end, text) || is_badly_padded(message, end, text))
        return true;
    if (!ais_message_has(message, AIS_FINDING_WM_NINE_DIGIT_CODE))
        return false;
    ais_put_format(text, "A further lockage is sent as %d; allowed: %d",
                   AIS_WM_FURTHER_CODE_AS_PRINTED, AIS_WM_FURTHER_CODE);
    return true;
}
