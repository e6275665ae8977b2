/* The checksum of a sentence or tag block.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "checksum.h"

uint8_t ais_checksum(ais_span text)
{
    uint64_t sum = 0;
    size_t i = 0;

    for (uint64_t word; i + sizeof word <= text.length; i += sizeof word) {
        memcpy(&word, text.text + i, sizeof word);
        sum ^= word;
    }
    if (i > 0 && i < text.length) {
        /* The last word overlaps the one before, so a mask leaves only its new bytes. */
        static const uint8_t masks[16] = {[8] = 255, 255, 255, 255, 255, 255, 255, 255};
        uint64_t word;
        uint64_t mask;
        memcpy(&word, text.text + text.length - sizeof word, sizeof word);
        memcpy(&mask, masks + (text.length - i), sizeof mask);
        sum ^= word & mask;
    }
    for (; text.length < sizeof sum && i < text.length; i++)
        sum ^= (unsigned char)text.text[i];
    sum ^= sum >> 32;
    sum ^= sum >> 16;
    return (uint8_t)(sum ^ sum >> 8);
}
