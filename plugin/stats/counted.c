/* The messages that a statistic has counted.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "counted.h"

bool count_once(counted *messages, const message_note *note)
{
    if (!note->serial)
        return true;
    if (!messages->bits || messages->capture != lasting_key(0)) {
        counted_clear(messages);
        messages->capture = lasting_key(0);
        messages->bits = g_array_new(FALSE, TRUE, 1);
    }
    g_array_set_size(messages->bits, MAX(messages->bits->len, note->serial / 8 + 1));

    uint8_t *byte = &g_array_index(messages->bits, uint8_t, note->serial / 8);
    uint8_t before = *byte;
    *byte |= (uint8_t)(1U << note->serial % 8);
    return *byte != before;
}

void counted_clear(counted *messages)
{
    g_clear_pointer(&messages->bits, g_array_unref);
}
