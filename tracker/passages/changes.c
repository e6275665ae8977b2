/* What a sequence's note says.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "changes.h"

#include "sighting.h"

const char *queue_change_name(queue_change change)
{
    static const char *const names[] = {NULL,   "unchanged", "joined", "moved", "entered the lock",
                                        "gone", "not listed"};

    return names[change];
}

static const sighting *resolved(const sighting *seen)
{
    while (seen && seen->twin)
        seen = seen->twin;
    return seen;
}

const passage *entry_passage(const queue_state *queue, int index)
{
    const sighting *seen = queue ? resolved(queue->entries[index].seen) : NULL;

    return seen ? seen->passage : NULL;
}

void entry_vessel(const queue_entry *entry, uint32_t *mmsi, ais_wm_kind *kind)
{
    *mmsi = entry->seen->mmsi;
    *kind = entry->seen->kind;
}

record_times times_of(const hearing *heard, const queue_state *queue, int index)
{
    const ais_wm_vessel *vessel = &heard->wm->vessels[index];
    int64_t now = moment_time(heard->when);
    const passage *trip = is_queue(heard->wm) ? entry_passage(queue, index) : NULL;
    const sighting *seen = trip ? resolved(queue->entries[index].seen) : NULL;
    record_times times = {seen && seen->stamp != AIS_NO_TIME ? seen->stamp : stamp_of(vessel, now),
                          -1};
    int64_t check_in = times.time == AIS_NO_TIME && trip ? trip->facts.check_in : times.time;

    if (vessel->kind == AIS_WM_NO_VESSELS || is_schedule(heard->wm))
        return times;
    if (vessel->status == AIS_WM_IN_LOCK && trip)
        times.wait = trip->facts.wait;
    else if (vessel->status == AIS_WM_CHECKED_IN && check_in != AIS_NO_TIME &&
             moment_is_dated(heard->when))
        times.wait = now - now % AIS_SECOND - check_in;
    return times;
}
