/* Passes over lines that hold an unwanted message and bear on no other, without parsing them.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_SIEVE_H
#define AISWM_SIEVE_H

#include "pattern.h"

/* This many bytes must be readable after a datagram; and after a text, a NUL and this few. */
#define SIEVE_REACH 1280
#define SIEVE_SLACK 32

typedef enum {
    SIEVE_NO_LINES,
    SIEVE_BARE_LINES, /* those with no tag block or trailer, and so no time */
    SIEVE_ALL_LINES
} sieve_reach;

/* Start it as all zeros. Its owner may change `reach`, `passed` and `moved` between two records. */
typedef struct {
    uint64_t types;                     /* a bit for each that is wanted */
    uint8_t applications[1 << 16 >> 3]; /* and for each DAC and FI */
    sieve_reach reach;
    uint64_t passed;   /* messages */
    bool moved;        /* it has taken one */
    int last_checksum; /* of the last, for ais_feed_pass */
    uint64_t last_flow;
} sieve;

void sieve_want_type(sieve *prefilter, int type);
void sieve_want_application(sieve *prefilter, int dac, int fi);

/* `payload` is the start of a VDM's or VDO's, and all armour. One too short to tell is wanted. */
bool sieve_wants(const sieve *prefilter, ais_span payload);

typedef struct {
    uint64_t lines;   /* each is one message */
    ais_span stamped; /* those up to the last that could hold a time */
} sieved;

/* `rest` starts with the line end of a record, and is left at that of the last line taken. */
sieved sieve_pass(sieve *prefilter, ais_span *rest);

/* The same for lines that fit the pattern, as long as their minute does not go back. Returns how
 * many. */
uint64_t sieve_pass_stamped(sieve *prefilter, ais_span *rest, line_pattern *pattern);

/* Takes all of its lines, or none. */
bool sieve_pass_datagram(sieve *prefilter, ais_span datagram, uint64_t flow);

#endif
