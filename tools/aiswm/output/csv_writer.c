/* A queue's entries as CSV (RFC 4180), for a spreadsheet.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "input/decoded.h"

#include "csv_cells.h"
#include "tracker/tracker.h"

/* Memory stays flat: past this many events, all names are forgotten until they are sent again. */
#define MAX_EVENTS 50000

struct csv_names {
    tracker_options options;
    tracker *state;
    const message_note *note; /* of the last message */
};

csv_names *csv_names_new(GHashTable *given)
{
    tracker_options options = {.names_only = true, .names = given};

    return g_memdup2(&(csv_names){options, tracker_new(&options), NULL}, sizeof(csv_names));
}

void csv_names_free(csv_names *names)
{
    tracker_free(names->state);
    g_free(names);
}

void csv_learn(csv_names *names, const decoded *item)
{
    route way = {.captured = item->arrival->time, .flow = item->arrival->flow};
    hearing heard = hearing_from(&way, item->record, item->delivery, item->message, item->wm);

    if (tracker_event_count(names->state) >= MAX_EVENTS) {
        tracker_free(names->state);
        names->state = tracker_new(&names->options);
    }
    names->note = tracker_hear(names->state, &heard);
}

void put_csv_header(ais_builder *out)
{
    ais_put(out,
            "received_utc,source,src_mmsi,dst_mmsi,linkage_id,feature,type,place,mmsi,kind,name,"
            "time_utc,day,hour,minute,status,chamber,direction,lockage_type,findings\r\n");
}

static void put_vessel(ais_builder *out, const csv_names *names, const ais_wm *wm, int index,
                       int64_t now)
{
    static const char *const statuses[] = {"in lock", "checked in", NULL, NULL};
    const ais_wm_vessel *vessel = &wm->vessels[index];
    const ais_wm_vessel *subject = vessel->owner >= 0 ? &wm->vessels[vessel->owner] : vessel;
    bool timed = !wm->earlier_layout;

    csv_put_number(out, index + 1);
    csv_put_number(out, vessel->mmsi);
    csv_put_named(out, ais_wm_kind_name(vessel->kind), 0);
    csv_put_name(out, subject->kind == AIS_WM_VESSEL
                          ? vessel_name(tracker_vessels(names->state), subject->mmsi, UINT32_MAX)
                          : NULL);
    csv_put_time(out, ais_resolve_time(vessel->day, vessel->hour, vessel->minute, now));
    csv_put_number(out, timed ? vessel->day : -1);
    csv_put_number(out, timed ? vessel->hour : -1);
    csv_put_number(out, timed ? vessel->minute : -1);
    csv_put_named(out, timed ? statuses[vessel->status] : NULL, vessel->status);
    csv_put_number(out, vessel->chamber);
    csv_put_named(out, ais_wm_direction_name(vessel->direction), vessel->direction);
    csv_put_named(out, ais_wm_lockage_name(vessel->lockage_type), vessel->lockage_type);
}

void put_csv(ais_builder *out, const csv_names *names, const decoded *item)
{
    const ais_origin *origin = &item->delivery->origin;
    int64_t now = origin->time != AIS_NO_TIME ? origin->time : item->arrival->time;

    for (int i = 0; item->wm && i < item->wm->record_count; i++) {
        const char *lead = "";
        csv_put_time(out, now);
        csv_put_text(out,
                     (ais_span){origin->source.text, MIN(origin->source.length, AIS_MAX_SOURCE)});
        csv_put_number(out, ais_role_raw(item->message, AIS_ROLE_SOURCE));
        csv_put_number(out, ais_role_raw(item->message, AIS_ROLE_DESTINATION));
        csv_put_number(out, item->wm->linkage_id);
        csv_put_name(out, note_naming(names->note) ? note_naming(names->note)->name : NULL);
        csv_put_named(out, ais_wm_type_name(item->wm->type), item->wm->type);
        put_vessel(out, names, item->wm, i, now);
        for (unsigned code = 0; item->findings >> code; code++) {
            if (item->findings >> code & 1) {
                ais_put_format(out, "%s%s", lead, ais_finding_infos[code].name);
                lead = " ";
            }
        }
        ais_put(out, "\r\n");
    }
}
