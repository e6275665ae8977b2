/* An event, and what its messages link to.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "event.h"

uint64_t event_key_for(int64_t mmsi, uint64_t flow, int linkage)
{
    return ais_hash_number(station_key(mmsi, flow), (uint64_t)linkage);
}

uint64_t event_key(const hearing *heard, int64_t mmsi)
{
    return event_key_for(mmsi, heard->flow, event_linkage(heard));
}

void put_event_id(ais_builder *out, const hearing *heard, int64_t mmsi)
{
    if (mmsi >= 0)
        ais_put_int(out, mmsi);
    else
        ais_put(out, heard->sender ? heard->sender : "transmitter");
    ais_put_char(out, '/');
    ais_put_int(out, event_linkage(heard));
}

const event *event_resolved(const event *known)
{
    while (known && known->merged_into)
        known = known->merged_into;
    return known;
}

feature *event_feature(const event *known)
{
    return known ? feature_resolved(event_resolved(known)->feature) : NULL;
}

const naming *event_naming(const message_note *note)
{
    return note->named ? note->named : note->event ? event_of(note)->first_naming : NULL;
}

const linked_text *event_text(const message_note *note)
{
    return note->text ? note->text : note->event ? event_of(note)->first_text : NULL;
}

const naming *note_naming(const message_note *note)
{
    const naming *own = event_naming(note);
    const feature *at = event_feature(note->event);

    return own ? own : at ? at->place : NULL;
}
