/* Takes what a command reads through the tracker.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "following.h"

#include "console/command_line.h"

/* Every linkage ID of a thousand stations. */
#define MAX_EVENTS 1000000

/* An event that nothing ties to another is a feature of its own, which takes far more memory. */
#define MAX_FEATURES 100000

hearing hearing_at(const traffic_place *place, const ais_record *record,
                   const ais_delivery *delivery, const decoded *item)
{
    route way = {{place->name, place->capture, place->position},
                 place->frame_time,
                 place->flow,
                 {place->hosts.source, place->hosts.length},
                 {place->hosts.destination, place->hosts.length},
                 place->hosts.port};
    hearing heard =
        hearing_from(&way, record, delivery, item ? item->message : NULL, item ? item->wm : NULL);

    heard.passed_over = place->passed_over;
    return heard;
}

bool follow(tracker *state, const traffic_place *place, const decoded *item, hearing *heard,
            const message_note **note)
{
    *heard = hearing_at(place, item->record, item->delivery, item);
    *note = tracker_hear(state, heard);
    if (!*note)
        return true;
    if (tracker_event_count(state) > MAX_EVENTS)
        complain(
            "%s has over " G_STRINGIFY(MAX_EVENTS) " pairs of station and linkage ID, the limit",
            place->name);
    else if (tracker_features_held(state) > MAX_FEATURES)
        complain("%s has over " G_STRINGIFY(MAX_FEATURES) " features, the limit", place->name);
    else
        return true;
    return false;
}

const exchange *follow_answer(tracker *state, const traffic_place *place, const ais_record *record,
                              const ais_delivery *delivery)
{
    if (!is_slot_assignment(record) && (record->envelope.kind != AIS_RECORD_ABK || !record->usable))
        return NULL;

    hearing heard = hearing_at(place, record, delivery, NULL);
    if (record->envelope.kind == AIS_RECORD_ABK)
        return tracker_hear_answer(state, &heard);
    tracker_hear_assignment(state, &heard);
    return NULL;
}
