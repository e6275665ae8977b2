/* The keys of the latest entries of a table.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "ring.h"

int ais_ring_add(ais_ring *ring, uint64_t key)
{
    unsigned slot = ring->next;
    uint16_t *newest = &ring->newest[key % AIS_MAX_PENDING];

    if (ring->full) {
        uint16_t *link = &ring->newest[ring->keys[slot] % AIS_MAX_PENDING];
        while (*link != slot + 1)
            link = &ring->older[*link - 1];
        *link = 0;
    }
    ring->keys[slot] = key;
    ring->older[slot] = *newest;
    *newest = (uint16_t)(slot + 1);
    ring->next = (slot + 1) % AIS_MAX_PENDING;
    ring->full |= ring->next == 0;
    return (int)slot;
}

int ais_ring_find(const ais_ring *ring, uint64_t key, int after)
{
    int link = after < 0 ? ring->newest[key % AIS_MAX_PENDING] : ring->older[after];

    while (link != 0 && ring->keys[link - 1] != key)
        link = ring->older[link - 1];
    return link - 1;
}
