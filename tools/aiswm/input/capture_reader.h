/* The records of a capture, one by one.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_CAPTURE_READER_H
#define AISWM_CAPTURE_READER_H

#include "codec.h"
#include "logs/logs.h"

/* Whether the input is a capture, rather than a log. It takes none of the bytes. */
bool capture_recognised(input *in);

/* False, having said so, if they are for logs alone. */
bool capture_fits_options(const input *in, const log_options *options);

/* What the frames show, beside their records. */
typedef struct {
    ais_hosts hosts;     /* of the record that the sink is being given */
    int64_t latest;      /* of the frames' times, whether they hold AIS or not */
    int64_t last_sieved; /* the time of the last that the sieve took */
} capture_facts;

/* False after an error, which it has reported. Where the capture lacks bytes of a feed, the sink
 * gets an empty record with that finding. */
bool read_capture(input *in, const record_sink *sink, capture_facts *facts);

/* A live feed that comes in pieces already, such as a socket's. */
typedef struct {
    const char *name;
    /* Gives `take` each piece until that returns false, or the feed ends. False after an error. */
    bool (*read)(void *context, bool (*take)(void *taker, const ais_piece *piece, ais_span bytes),
                 void *taker);
    void *context;
} piece_source;

bool read_pieces(const piece_source *feed, const record_sink *sink, capture_facts *facts);

#endif
