/* Finds the UDP or TCP payload of a captured frame.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "packet.h"

#include <pcap/dlt.h>

#include "codec.h"

enum {
    IPV4 = 0x0800,
    IPV6 = 0x86DD,
    VLAN = 0x8100,
    OUTER_VLAN = 0x88A8
};

enum {
    HOP_BY_HOP = 0,
    TCP = 6,
    UDP = 17,
    ROUTING = 43,
    FRAGMENT = 44,
    OPTIONS = 60
};

static const struct {
    int link_type;
    unsigned header;
    int ethertype_at; /* -1: the IP version tells */
} links[] = {
    {DLT_EN10MB, 14, 12}, {DLT_LINUX_SLL, 16, 14}, {DLT_LINUX_SLL2, 20, 0}, {DLT_NULL, 4, -1},
    {DLT_LOOP, 4, -1},    {DLT_RAW, 0, -1},        {DLT_IPV4, 0, -1},       {DLT_IPV6, 0, -1},
};

#define LINK_COUNT (sizeof links / sizeof links[0])

/* Reads past the end give zeros, and skips past it give an empty span. */
static unsigned byte_at(ais_span bytes, size_t offset)
{
    return offset < bytes.length ? (unsigned char)bytes.text[offset] : 0;
}

static unsigned word_at(ais_span bytes, size_t offset)
{
    return byte_at(bytes, offset) << 8 | byte_at(bytes, offset + 1);
}

static ais_span skip(ais_span bytes, size_t count)
{
    return ais_span_from(bytes, count < bytes.length ? count : bytes.length);
}

/* A length of 0 comes from hardware that splits segments itself. */
static ais_span limit(ais_span bytes, size_t length)
{
    return (ais_span){bytes.text, length > 0 && length < bytes.length ? length : bytes.length};
}

static size_t find_link(int link_type)
{
    size_t i = 0;

    while (i < LINK_COUNT && links[i].link_type != link_type)
        i++;
    return i;
}

bool packet_link_is_known(int link_type)
{
    return find_link(link_type) < LINK_COUNT;
}

static ais_span ip_of(int link_type, ais_span frame)
{
    size_t link = find_link(link_type);

    if (link == LINK_COUNT)
        return skip(frame, frame.length);

    ais_span rest = skip(frame, links[link].header);
    if (links[link].ethertype_at < 0)
        return rest;

    unsigned ethertype = word_at(frame, (size_t)links[link].ethertype_at);
    for (; ethertype == VLAN || ethertype == OUTER_VLAN; rest = skip(rest, 4))
        ethertype = word_at(rest, 2);
    return ethertype == IPV4 || ethertype == IPV6 ? rest : skip(rest, rest.length);
}

packet packet_parse(int link_type, ais_span frame)
{
    ais_span ip = ip_of(link_type, frame);
    unsigned version = byte_at(ip, 0) >> 4;
    unsigned protocol;
    unsigned offset = 0;
    bool split = false;
    packet found = {.kind = PACKET_OTHER};
    ais_span rest;

    if (version == 4 && ip.length >= 20) {
        found.flow = ais_hash_bytes(0, ip.text + 12, 8);
        protocol = byte_at(ip, 9);
        offset = word_at(ip, 6) & 0x1FFF;
        split = word_at(ip, 6) & 0x2000;
        rest = skip(limit(ip, word_at(ip, 2)), (size_t)(byte_at(ip, 0) & 15) * 4);
    } else if (version == 6 && ip.length >= 40) {
        found.flow = ais_hash_bytes(0, ip.text + 8, 32);
        protocol = byte_at(ip, 6);
        rest = limit(skip(ip, 40), word_at(ip, 4));
        while (rest.length > 0 && offset == 0 &&
               (protocol == HOP_BY_HOP || protocol == ROUTING || protocol == FRAGMENT ||
                protocol == OPTIONS)) {
            offset = protocol == FRAGMENT ? word_at(rest, 2) >> 3 : 0;
            split |= protocol == FRAGMENT && (word_at(rest, 2) & 1);
            protocol = byte_at(rest, 0);
            rest = skip(rest, 8 + (size_t)byte_at(rest, 1) * 8);
        }
    } else {
        return found;
    }
    if (offset > 0 || rest.length < 8 || (protocol != UDP && protocol != TCP))
        return found;

    found.source_port = word_at(rest, 0);
    found.destination_port = word_at(rest, 2);
    found.flow = ais_hash_bytes(found.flow, rest.text, 4);
    found.kind = protocol == TCP ? PACKET_TCP : split ? PACKET_UDP_FRAGMENT : PACKET_UDP;
    found.truncated = protocol == UDP && word_at(rest, 4) > rest.length;
    found.payload = protocol == TCP ? skip(rest, (size_t)(byte_at(rest, 12) >> 4) * 4)
                                    : skip(limit(rest, word_at(rest, 4)), 8);
    return found;
}
