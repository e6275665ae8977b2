/* 64-bit keys for flows, fragments and copies. They are never stored or shown.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_HASH_H
#define AISWM_HASH_H

#include <string.h>

#include "aiswm.h"

static inline uint64_t ais_hash_number(uint64_t hash, uint64_t number)
{
    hash = (hash ^ number) * UINT64_C(0x9E3779B97F4A7C15) + 1;
    hash = (hash ^ (hash >> 32)) * UINT64_C(0xD6E8FEB86659FD93);
    return hash ^ (hash >> 32);
}

static inline uint64_t ais_hash_bytes(uint64_t hash, const void *bytes, size_t length)
{
    const unsigned char *next = bytes;
    uint64_t word;

    hash = ais_hash_number(hash, length);
    for (; length >= sizeof word; next += sizeof word, length -= sizeof word) {
        memcpy(&word, next, sizeof word);
        hash = ais_hash_number(hash, word);
    }
    if (length > 0 && next != bytes) {
        memcpy(&word, next + length - sizeof word, sizeof word);
        return ais_hash_number(hash, word);
    }
    for (word = 0; length > 0; length--)
        word = word << 8 | *next++;
    return ais_hash_number(hash, word);
}

#endif
