/* The checksum as a sentence or tag block writes it.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_CHECKSUM_H
#define AISWM_CHECKSUM_H

#include "base/span.h"

/* The XOR of the bytes, as sentences and tag blocks carry it. */
uint8_t ais_checksum(ais_span text);

/* The text after the star as a number, or -1. Some senders leave out a leading zero. */
static inline int ais_checksum_written(ais_span written)
{
    if (written.length != 1 && written.length != 2)
        return -1;

    int high = written.length == 2 ? ais_hex_digit(written.text[0]) : 0;
    int low = ais_hex_digit(written.text[written.length - 1]);
    return high < 0 || low < 0 ? -1 : high * 16 + low;
}

#endif
