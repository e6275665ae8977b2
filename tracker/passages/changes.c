/* What a sequence's note says.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "changes.h"

#include "steps.h"

const char *queue_change_name(queue_change change)
{
    static const char *const names[] = {NULL,   "unchanged", "joined", "moved", "entered the lock",
                                        "gone", "not listed"};

    return names[change];
}

static const list_record *record_at(const queue_state *queue, int index)
{
    return queue && queue->list && index < queue->list->count ? &queue->list->records[index] : NULL;
}

const passage *entry_passage(const queue_state *queue, int index)
{
    const list_record *record = record_at(queue, index);

    return record && record->step ? first_step(record->step)->passage : NULL;
}

vessel_fix entry_fix(const queue_state *queue, int index)
{
    return queue->fixes ? queue->fixes[index] : (vessel_fix){0};
}

uint32_t entry_continues(const queue_state *queue, int index)
{
    const list_record *record = record_at(queue, index);

    for (int i = 0; record && i < index; i++) {
        if (queue->list->records[i].kind != AIS_WM_FURTHER_LOCKAGE)
            return 0;
    }
    return record ? record->owner : 0;
}

record_times times_of(const hearing *heard, const queue_state *queue, int index)
{
    const ais_wm_vessel *vessel = &heard->wm->vessels[index];
    int64_t now = moment_time(heard->when);
    const passage *trip = is_queue(heard->wm) ? entry_passage(queue, index) : NULL;
    int64_t stamp = trip ? record_at(queue, index)->step->listing.stamp : AIS_NO_TIME;
    record_times times = {stamp != AIS_NO_TIME ? stamp : stamp_of(vessel, now), -1};
    int64_t check_in = times.time == AIS_NO_TIME && trip ? trip->facts.check_in : times.time;

    if (vessel->kind == AIS_WM_NO_VESSELS || is_schedule(heard->wm) ||
        (trip && trip->facts.remark == REMARK_RESTAMPED))
        return times;
    if (vessel->status == AIS_WM_IN_LOCK && trip)
        times.wait = trip->facts.wait;
    else if (vessel->status == AIS_WM_CHECKED_IN && check_in != AIS_NO_TIME &&
             moment_is_dated(heard->when))
        times.wait = now - now % AIS_SECOND - check_in;
    return times;
}
