/* Passes over lines that hold an unwanted message and bear on no other, without parsing them.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_SIEVE_H
#define AISWM_SIEVE_H

#include "aiswm.h"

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
} sieve;

void sieve_want_type(sieve *mesh, int type);
void sieve_want_application(sieve *mesh, int dac, int fi);

/* `payload` is the start of a VDM's or VDO's, and all armour. One too short to tell is wanted. */
bool sieve_wants(const sieve *mesh, ais_span payload);

typedef struct {
    uint64_t lines;   /* each is one message */
    ais_span stamped; /* those up to the last that could hold a time */
} sieved;

/* `rest` starts with the line end of a record, and is left at that of the last line taken. */
sieved sieve_pass(sieve *mesh, ais_span *rest);

#endif
