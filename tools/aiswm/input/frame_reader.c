/* The frames of a pcap or pcapng file. The layouts are those of the IETF's drafts
 * draft-ietf-opsawg-pcap and draft-ietf-opsawg-pcapng.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "frame_reader.h"

#define MAX_BLOCK (1U << 18)
#define READ_AHEAD (1U << 16)
#define MAX_INTERFACES 64

#define PCAP_MICRO 0xA1B2C3D4U
#define PCAP_NANO 0xA1B23C4DU
#define BYTE_ORDER_MARK 0x1A2B3C4DU

enum {
    SECTION = 0x0A0D0D0A,
    INTERFACE = 1,
    NAMES = 4,
    STATISTICS = 5,
    PACKET = 6
};

enum {
    OPTION_RESOLUTION = 9,
    OPTION_FCS_LENGTH = 13,
    OPTION_TIME_OFFSET = 14
};

struct frame_reader {
    input *in;
    bool pcapng, swapped;
    GByteArray *headers; /* of the file or the section, with its interfaces */
    unsigned interface_count;
    struct {
        unsigned link_type;
        uint64_t ticks; /* in a second */
    } interfaces[MAX_INTERFACES];

    size_t start, length, end; /* of the current block, and of what has been read */
    char buffer[MAX_BLOCK + READ_AHEAD + SIEVE_REACH];
};

/* Whether the current block's first `length` bytes are there. */
static bool fill(frame_reader *r, size_t length)
{
    while (r->end - r->start < length) {
        memmove(r->buffer, r->buffer + r->start, r->end - r->start);
        r->end -= r->start;
        r->start = 0;

        size_t count = input_read(r->in, r->buffer + r->end, READ_AHEAD);
        if (count == 0)
            return false;
        r->end += count;
    }
    return true;
}

static uint32_t long_at(const frame_reader *r, size_t offset)
{
    uint32_t value;

    memcpy(&value, r->buffer + r->start + offset, sizeof value);
    return r->swapped ? GUINT32_SWAP_LE_BE(value) : value;
}

static unsigned short_at(const frame_reader *r, size_t offset)
{
    uint16_t value;

    memcpy(&value, r->buffer + r->start + offset, sizeof value);
    return r->swapped ? (unsigned)GUINT16_SWAP_LE_BE(value) : (unsigned)value;
}

static void keep_header(frame_reader *r, size_t length)
{
    g_byte_array_append(r->headers, (const guint8 *)r->buffer + r->start, (guint)length);
}

/* The two lengths are at `sizes`, and the bytes follow them. */
static frame_status give(const frame_reader *r, unsigned interface, uint64_t time, size_t sizes,
                         captured_frame *frame)
{
    uint64_t ticks = r->interfaces[interface].ticks;
    uint32_t captured = long_at(r, sizes);
    uint32_t sent = long_at(r, sizes + 4);

    if (ticks != AIS_SECOND)
        time = ticks > AIS_SECOND ? time / (ticks / AIS_SECOND) : time * (AIS_SECOND / ticks);
    if (sent < captured || time / AIS_SECOND > UINT32_MAX)
        return FRAME_UNUSUAL;
    *frame = (captured_frame){r->interfaces[interface].link_type,
                              (int64_t)time,
                              {r->buffer + r->start + sizes + 8, captured},
                              sent - captured};
    return FRAME_READ;
}

static frame_status ending(const frame_reader *r)
{
    return r->start == r->end ? FRAME_END : FRAME_CUT;
}

static frame_status next_in_pcap(frame_reader *r, captured_frame *frame)
{
    if (r->interface_count == 0) {
        if (!fill(r, 24))
            return FRAME_CUT;
        r->swapped = long_at(r, 0) != PCAP_MICRO && long_at(r, 0) != PCAP_NANO;
        if (short_at(r, 4) != 2 || short_at(r, 6) != 4)
            return FRAME_UNUSUAL;
        r->interfaces[0].link_type = long_at(r, 20);
        r->interfaces[0].ticks = long_at(r, 0) == PCAP_NANO ? 1000000000 : 1000000;
        r->interface_count = 1;
        keep_header(r, 24);
        r->start += 24;
    }
    if (!fill(r, 16))
        return ending(r);
    if (long_at(r, 8) > MAX_BLOCK - 16)
        return FRAME_UNUSUAL;
    r->length = 16 + long_at(r, 8);
    if (!fill(r, r->length))
        return FRAME_CUT;
    return give(r, 0, long_at(r, 0) * r->interfaces[0].ticks + long_at(r, 4), 8, frame);
}

static bool add_interface(frame_reader *r)
{
    uint64_t ticks = 1000000;

    if (r->length < 20 || r->interface_count == MAX_INTERFACES || r->headers->len > MAX_BLOCK)
        return false;
    for (size_t at = 16; at + 8 < r->length; at += 4 + (short_at(r, at + 2) + 3) / 4 * 4) {
        unsigned code = short_at(r, at);
        unsigned digits = (unsigned char)r->buffer[r->start + at + 4];
        if (code == OPTION_TIME_OFFSET || code == OPTION_FCS_LENGTH ||
            (code == OPTION_RESOLUTION && digits > 9))
            return false;
        if (code == OPTION_RESOLUTION) {
            for (ticks = 1; digits > 0; digits--)
                ticks *= 10;
        }
    }
    r->interfaces[r->interface_count].link_type = short_at(r, 8);
    r->interfaces[r->interface_count++].ticks = ticks;
    keep_header(r, r->length);
    return true;
}

static frame_status next_in_pcapng(frame_reader *r, captured_frame *frame)
{
    for (; fill(r, 12); r->start += r->length) {
        uint32_t type = long_at(r, 0);
        if (type == SECTION) {
            r->swapped ^= long_at(r, 8) != BYTE_ORDER_MARK;
            r->interface_count = 0;
            g_byte_array_set_size(r->headers, 0);
        }
        r->length = long_at(r, 4);
        if (r->length < 12 || r->length % 4 != 0 || r->length > MAX_BLOCK)
            return FRAME_UNUSUAL;
        if (!fill(r, r->length))
            return FRAME_CUT;
        if (long_at(r, r->length - 4) != r->length)
            return FRAME_UNUSUAL;
        if (type == PACKET && r->length >= 32 && long_at(r, 8) < r->interface_count &&
            long_at(r, 20) <= r->length - 32)
            return give(r, long_at(r, 8), (uint64_t)long_at(r, 12) << 32 | long_at(r, 16), 20,
                        frame);
        if (type == SECTION && r->length >= 28 && long_at(r, 8) == BYTE_ORDER_MARK &&
            short_at(r, 12) == 1)
            keep_header(r, r->length);
        else if (type == INTERFACE ? !add_interface(r) : type != NAMES && type != STATISTICS)
            return FRAME_UNUSUAL;
    }
    return ending(r);
}

frame_reader *frame_reader_new(input *in)
{
    frame_reader *r = g_new0(frame_reader, 1);

    r->in = in;
    r->pcapng = input_peek(in, 1).text[0] == '\n'; /* the first byte of SECTION in either order */
    r->headers = g_byte_array_new();
    return r;
}

void frame_reader_free(frame_reader *r)
{
    g_byte_array_unref(r->headers);
    g_free(r);
}

frame_status frame_reader_next(frame_reader *r, captured_frame *frame)
{
    r->start += r->length;
    r->length = 0;
    return r->pcapng ? next_in_pcapng(r, frame) : next_in_pcap(r, frame);
}

ais_span frame_reader_rest(frame_reader *r)
{
    keep_header(r, r->end - r->start);
    return (ais_span){(const char *)r->headers->data, r->headers->len};
}
