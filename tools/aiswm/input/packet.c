/* Finds the payload of a plain UDP frame, and tells which other frames could hold a feed.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "packet.h"

#define MAX_TUNNEL_HEADER 256

enum {
    MAX_LLC_LENGTH = 1500,
    IPV4 = 0x0800,
    ARP = 0x0806,
    VLAN = 0x8100,
    IPV6 = 0x86DD,
    SLOW_PROTOCOLS = 0x8809,
    EAPOL = 0x888E,
    OUTER_VLAN = 0x88A8,
    LLDP = 0x88CC,
    PTP = 0x88F7,
    LOOPBACK = 0x9000
};

enum {
    HOP_BY_HOP = 0,
    ICMP = 1,
    IGMP = 2,
    IP_IN_IP = 4,
    TCP = 6,
    UDP = 17,
    IPV6_IN_IP = 41,
    ROUTING = 43,
    FRAGMENT = 44,
    GRE = 47,
    ESP = 50,
    AH = 51,
    ICMPV6 = 58,
    OPTIONS = 60,
    OSPF = 89,
    VRRP = 112
};

/* By the LINKTYPE_ values of tcpdump.org. */
static const struct {
    unsigned link_type;
    unsigned header;
    int ethertype_at; /* -1: the IP version tells */
} links[] = {
    {1, 14, 12},   /* ETHERNET */
    {113, 16, 14}, /* LINUX_SLL */
    {276, 20, 0},  /* LINUX_SLL2 */
    {0, 4, -1},    /* NULL */
    {108, 4, -1},  /* LOOP */
    {101, 0, -1},  /* RAW */
    {228, 0, -1},  /* IPV4 */
    {229, 0, -1},  /* IPV6 */
};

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
    return ais_span_from(bytes, MIN(count, bytes.length));
}

static bool may_carry(unsigned protocol)
{
    return protocol == TCP || protocol == UDP || protocol == IP_IN_IP || protocol == IPV6_IN_IP ||
           protocol == GRE || protocol == ESP || protocol == AH;
}

/* Whether an IP header starts here whose packet ends about where the bytes do. */
static bool is_ip(ais_span bytes, size_t missing)
{
    unsigned first = byte_at(bytes, 0);
    unsigned next = byte_at(bytes, 6);
    size_t length;

    if (first >= 0x45 && first <= 0x4F && may_carry(byte_at(bytes, 9)))
        length = word_at(bytes, 2);
    else if (first >> 4 == 6 && (may_carry(next) || next == ROUTING || next == FRAGMENT))
        length = 40 + word_at(bytes, 4);
    else
        return false;
    return length >= 20 && length <= bytes.length + missing && length + 32 > bytes.length + missing;
}

/* Tunnels over UDP are many, and use any port. All have an IP header near the start, unless they
 * encrypt it, and then keys come with the capture. Other wrappings show the sentence itself. */
static bool wraps_more(ais_span payload, const ais_piece *piece)
{
    if (ais_starts_as_text(payload))
        return false;
    for (size_t at = 0; at < MAX_TUNNEL_HEADER && at + 20 <= payload.length; at++) {
        if (is_ip(ais_span_from(payload, at), piece->missing))
            return true;
    }
    if (piece->source_port == AIS_DEFAULT_PORT || piece->destination_port == AIS_DEFAULT_PORT)
        return false;

    const char *sentence = ais_find_ais(payload, (ais_scanner){0}, AIS_ANYWHERE);
    return sentence && sentence - payload.text > AIS_SHORT_HEADER;
}

static packet_kind parse_ip(ais_span ip, ais_piece *piece, ais_span *payload)
{
    unsigned version = byte_at(ip, 0) >> 4;
    size_t address = version == 4 ? 4 : 16;
    const char *source = ip.text;
    unsigned protocol;
    ais_span rest = ip;

    if (version == 4 && ip.length >= 20 && (word_at(ip, 6) & 0x3FFF) == 0) {
        source += 12;
        protocol = byte_at(ip, 9);
        ais_piece_limit(piece, &rest, word_at(ip, 2));
        rest = skip(rest, (size_t)(byte_at(ip, 0) & 15) * 4);
    } else if (version == 6 && ip.length >= 40) {
        source += 8;
        protocol = byte_at(ip, 6);
        rest = skip(ip, 40);
        ais_piece_limit(piece, &rest, word_at(ip, 4));
        while (rest.length > 0 && (protocol == HOP_BY_HOP || protocol == OPTIONS)) {
            protocol = byte_at(rest, 0);
            rest = skip(rest, 8 + (size_t)byte_at(rest, 1) * 8);
        }
    } else {
        return PACKET_WRAPPED;
    }
    if (protocol == ICMP || protocol == ICMPV6 || protocol == IGMP || protocol == OSPF ||
        protocol == VRRP)
        return PACKET_EMPTY;
    if (protocol != UDP || !ais_piece_take_udp(piece, &rest))
        return PACKET_WRAPPED;
    ais_piece_address(piece, source, source + address, address);
    *payload = rest;
    return wraps_more(*payload, piece) ? PACKET_WRAPPED : PACKET_UDP;
}

static bool is_housekeeping(unsigned ethertype, ais_span rest)
{
    /* Spanning tree, and Cisco's own protocols. */
    if (ethertype <= MAX_LLC_LENGTH)
        return word_at(rest, 0) == 0x4242 ||
               (word_at(rest, 0) == 0xAAAA && word_at(rest, 4) == 0x000C);
    return ethertype == ARP || ethertype == SLOW_PROTOCOLS || ethertype == EAPOL ||
           ethertype == LLDP || ethertype == PTP || ethertype == LOOPBACK;
}

packet_kind packet_parse(const captured_frame *frame, ais_piece *piece, ais_span *payload)
{
    size_t link = 0;

    while (link < G_N_ELEMENTS(links) && links[link].link_type != frame->link_type)
        link++;
    if (link == G_N_ELEMENTS(links))
        return PACKET_WRAPPED;

    ais_span rest = skip(frame->bytes, links[link].header);
    *piece = (ais_piece){.kind = AIS_PIECE_UDP, .missing = frame->missing, .time = frame->time};
    if (links[link].ethertype_at < 0)
        return parse_ip(rest, piece, payload);

    unsigned ethertype = word_at(frame->bytes, (size_t)links[link].ethertype_at);
    for (; ethertype == VLAN || ethertype == OUTER_VLAN; rest = skip(rest, 4))
        ethertype = word_at(rest, 2);
    if (ethertype == IPV4 || ethertype == IPV6)
        return parse_ip(rest, piece, payload);
    return is_housekeeping(ethertype, rest) ? PACKET_EMPTY : PACKET_WRAPPED;
}
