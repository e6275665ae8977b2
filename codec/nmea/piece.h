/* A piece of a feed, taken out of whatever carried it. aiswm-unwrap writes these to aiswm, each
 * followed by its bytes; the two are always of one build.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_PIECE_H
#define AISWM_PIECE_H

#include "aiswm.h"

#define AIS_SNAP_LENGTH_CUT "The capture's snap length cut off the last %u bytes"

typedef enum {
    AIS_PIECE_UDP,      /* any UDP payload, which may or may not be of a feed */
    AIS_PIECE_DATAGRAM, /* records of a feed */
    AIS_PIECE_STREAM,   /* the same, from a stream */
    AIS_PIECE_LOSS,     /* the text of an aivdm.truncated finding */
    AIS_PIECE_CLOCK,    /* only a time: that of the latest frame, whatever it holds */
    AIS_PIECE_ERROR,    /* why the capture cannot be read after this frame */
    AIS_PIECE_END       /* the capture was read whole */
} ais_piece_kind;

/* The addresses of a frame, or the start of those that are longer than IPv6's. */
typedef struct {
    uint8_t length;
    uint16_t port; /* at the destination */
    char source[16], destination[16];
} ais_hosts;

typedef struct {
    ais_piece_kind kind;
    uint32_t length;
    uint32_t missing; /* bytes that the snap length cut off */
    uint16_t source_port, destination_port;
    uint64_t frame, flow;
    int64_t time;
    ais_hosts hosts;
    ais_scanner scanner; /* as it stands before the first byte */
    bool mid_line;       /* the capture lacks the start of the first line */
} ais_piece;

/* Sets the hosts and the flow of a piece that has its ports. Each address has `length` bytes. */
void ais_piece_address(ais_piece *piece, const void *source, const void *destination,
                       size_t length);

/* Cuts the piece's bytes, and those that are missing, to the length that a header states. */
void ais_piece_limit(ais_piece *piece, ais_span *bytes, size_t length);

/* Reads a UDP header into the piece, and takes it off `bytes`. False if it is not all there. */
bool ais_piece_take_udp(ais_piece *piece, ais_span *bytes);

/* For bytes whose first line began before the capture did: its end is no stray text. */
static inline void ais_excuse_remnant(ais_record *record, const char *first_byte)
{
    if (record->whole.text == first_byte && record->finding_count == 1 &&
        record->findings[0].code == AIS_FINDING_STRAY_TEXT)
        record->finding_count = 0;
}

#endif
