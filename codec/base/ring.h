/* The keys of the latest AIS_MAX_PENDING entries of a table; the oldest gives way.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_RING_H
#define AISWM_RING_H

#include "aiswm.h"

/* Start it as all zeros. The caller keeps the entries, in an array with the same slots. */
typedef struct {
    uint64_t keys[AIS_MAX_PENDING];
    uint16_t older[AIS_MAX_PENDING];  /* 1 + the slot before it in its bucket, or 0 */
    uint16_t newest[AIS_MAX_PENDING]; /* by bucket: 1 + a slot, or 0 */
    unsigned next;                    /* the slot that the next entry takes */
    bool listed[AIS_MAX_PENDING];
} ais_ring;

/* Returns the new entry's slot. */
int ais_ring_add(ais_ring *ring, uint64_t key);

/* Makes room in the search for a key that is used again and again. */
void ais_ring_remove(ais_ring *ring, int slot);

/* The newest slot with the key that is older than slot `after` (-1: any), or -1. */
int ais_ring_find(const ais_ring *ring, uint64_t key, int after);

#endif
