/* The keys of the latest entries of a table.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "ring.h"

/* The slot keeps its own link, so a search that has reached it can go on. */
void ais_ring_remove(ais_ring *ring, int slot)
{
    uint16_t *link = &ring->newest[ring->keys[slot] % AIS_MAX_PENDING];

    if (!ring->listed[slot])
        return;
    while (*link != slot + 1)
        link = &ring->older[*link - 1];
    *link = ring->older[slot];
    ring->listed[slot] = false;
}

int ais_ring_add(ais_ring *ring, uint64_t key)
{
    int slot = (int)ring->next;
    uint16_t *newest = &ring->newest[key % AIS_MAX_PENDING];

    ais_ring_remove(ring, slot);
    ring->keys[slot] = key;
    ring->older[slot] = *newest;
    ring->listed[slot] = true;
    *newest = (uint16_t)(slot + 1);
    ring->next = (ring->next + 1) % AIS_MAX_PENDING;
    return slot;
}

int ais_ring_find(const ais_ring *ring, uint64_t key, int after)
{
    int link = after < 0 ? ring->newest[key % AIS_MAX_PENDING] : ring->older[after];

    while (link != 0 && ring->keys[link - 1] != key)
        link = ring->older[link - 1];
    return link - 1;
}
