/* A piece of a feed, from the headers that carried it.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "piece.h"

#include "base/hash.h"
#include "base/span.h"

#define UDP_HEADER 8

static size_t least(size_t one, size_t other)
{
    return one < other ? one : other;
}

static uint16_t word_at(const char *at)
{
    return (uint16_t)((unsigned char)at[0] << 8 | (unsigned char)at[1]);
}

void ais_piece_address(ais_piece *piece, const void *source, const void *destination, size_t length)
{
    uint64_t ports = (uint64_t)piece->source_port << 16 | piece->destination_port;

    piece->flow = ais_hash_bytes(ais_hash_bytes(ports, source, length), destination, length);
    piece->hosts.port = piece->destination_port;
    piece->hosts.length = (uint8_t)least(length, sizeof piece->hosts.source);
    memcpy(piece->hosts.source, source, piece->hosts.length);
    memcpy(piece->hosts.destination, destination, piece->hosts.length);
}

/* A length of 0 comes from hardware that splits segments itself. */
void ais_piece_limit(ais_piece *piece, ais_span *bytes, size_t length)
{
    if (length == 0)
        return;
    bytes->length = least(bytes->length, length);
    piece->missing = (uint32_t)least(piece->missing, length - bytes->length);
}

bool ais_piece_take_udp(ais_piece *piece, ais_span *bytes)
{
    if (bytes->length < UDP_HEADER)
        return false;
    piece->source_port = word_at(bytes->text);
    piece->destination_port = word_at(bytes->text + 2);
    ais_piece_limit(piece, bytes, word_at(bytes->text + 4));
    *bytes = ais_span_from(*bytes, least(UDP_HEADER, bytes->length));
    return true;
}
