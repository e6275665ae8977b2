/* An event, and what its messages link to.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "event.h"

static bool is_linked_text(const ais_message *message)
{
    return !message->roles[AIS_ROLE_WM_TYPE] && message->roles[AIS_ROLE_LINKAGE] &&
           message->roles[AIS_ROLE_TEXT];
}

int event_linkage(const hearing *heard)
{
    int linkage = (int)ais_role_raw(heard->message, AIS_ROLE_LINKAGE);

    /* In a text, and only there, 0 means "not linked". */
    return heard->wm || (linkage > 0 && is_linked_text(heard->message)) ? linkage : -1;
}

uint64_t event_key(const hearing *heard, int64_t mmsi)
{
    return ais_hash_number(station_key(mmsi, heard->flow), (uint64_t)event_linkage(heard));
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
