/* Makes a list of a message, and a listing of a record.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "listings.h"

static list_record record_of(const ais_wm *wm, int index, const list *in)
{
    const ais_wm_vessel *vessel = &wm->vessels[index];
    /* A reserved status does not say what the time is the time of. */
    list_record record = {
        .stamp = vessel->status <= AIS_WM_CHECKED_IN ? stamp_of(vessel, in->time) : AIS_NO_TIME,
        .mmsi = vessel->kind == AIS_WM_FURTHER_LOCKAGE ? AIS_WM_FURTHER_CODE : vessel->mmsi,
        .owner = vessel->owner >= 0 ? wm->vessels[vessel->owner].mmsi : 0,
        .kind = (uint8_t)vessel->kind,
        .direction = (uint8_t)vessel->direction,
        .chamber = (uint8_t)vessel->chamber,
        .lockage_type = (uint8_t)vessel->lockage_type,
        .entered = vessel->status == AIS_WM_IN_LOCK};

    for (int i = index + 1; i < wm->record_count && wm->vessels[i].owner == index; i++)
        record.further++;
    if (in->timed && may_hold_schedule(wm) && record.stamp > in->time + MINUTE &&
        record.kind != AIS_WM_NO_VESSELS) {
        record.said_entered = record.entered;
        record.minutes_ahead = (uint16_t)(record.stamp / MINUTE - in->time / MINUTE);
        record.stamp = AIS_NO_TIME;
        record.entered = false;
        record.scheduled = true;
    }
    return record;
}

static void sum_up(list *made)
{
    made->holds = (scope){0};
    for (int i = 0; i < made->count; i++) {
        const list_record *record = &made->records[i];
        if (record->stamp <= made->time)
            made->newest_stamp = MAX(made->newest_stamp, record->stamp);
        /* A further lockage stands with its vessel, in whatever list that is. */
        if (record->kind == AIS_WM_NO_VESSELS || record->kind == AIS_WM_FURTHER_LOCKAGE)
            continue;

        scope own = scope_with(record->direction, record->chamber, record->entered);
        made->holds.directions |= own.directions;
        made->holds.chambers |= own.chambers;
        made->holds.statuses |= own.statuses;
    }
}

list *list_of(const hearing *heard, bool timed, bool with_records)
{
    const ais_wm *wm = heard->wm;
    int count = with_records ? wm->record_count : 0;
    list *made = g_malloc(sizeof *made + (size_t)count * sizeof made->records[0]);

    *made = (list){.time = moment_time(heard->when),
                   .newest_stamp = AIS_NO_TIME,
                   .frame = heard->frame,
                   .data = (uint32_t)ais_hash_bytes((uint64_t)wm->type, wm->vessels,
                                                    (size_t)count * sizeof wm->vessels[0]),
                   .receiver = (uint32_t)receiver_key(heard),
                   .form = count == 0 || !is_queue(wm) ? LIST_MENTION
                           : is_public_queue(heard)    ? LIST_QUEUE
                                                       : LIST_ADDRESSED,
                   .count = (uint8_t)count,
                   .timed = timed,
                   .dated = moment_is_dated(heard->when),
                   .full = count >= AIS_WM_MAX_RECORDS || wm->bad_length,
                   .empty = wm->vessel_count == 0};
    for (int i = 0; i < count; i++)
        made->records[i] = record_of(wm, i, made);
    sum_up(made);
    return made;
}

void list_unschedule(list *heard)
{
    for (int i = 0; i < heard->count; i++) {
        list_record *record = &heard->records[i];
        if (record->scheduled) {
            record->stamp = (heard->time / MINUTE + record->minutes_ahead) * MINUTE;
            record->entered = record->said_entered;
            record->scheduled = false;
        }
    }
    sum_up(heard);
}

listing listing_of(const feature *at, const list *heard, int place, uint32_t round)
{
    const list_record *record = &heard->records[place];

    return (listing){.stamp = record->stamp,
                     .mmsi = record->mmsi,
                     .owner = record->owner,
                     .kind = record->kind,
                     .direction = record->direction,
                     .chamber = record->chamber,
                     .lockage_type = record->lockage_type,
                     .further = record->further,
                     .entered = record->entered,
                     .scheduled = record->scheduled,
                     .timed = heard->timed,
                     .dated = heard->dated,
                     .first_place = (uint8_t)place,
                     .station = heard->station,
                     .frame = heard->frame,
                     .first_round = round,
                     .feature = at,
                     .event = heard->event,
                     .first_heard = heard->time,
                     .last_heard = heard->time,
                     .first_ordinal = (uint32_t)heard->ordinal,
                     .as_of = AIS_NO_TIME,
                     .newest_stamp = AIS_NO_TIME};
}

void listing_hear(listing *known, const list *heard, int place)
{
    const list_record *record = &heard->records[place];

    known->further = MAX(known->further, record->further);
    known->last_heard = MAX(known->last_heard, heard->time);
    known->last_ordinal = (uint32_t)heard->ordinal;
    known->newest_stamp = MAX(known->newest_stamp, heard->newest_stamp);
    if (heard->placed.as_of < known->as_of)
        return;
    known->as_of = heard->placed.as_of;
    known->chamber = record->chamber;
    known->lockage_type = record->lockage_type;
}

bool lists_share_a_vessel(const list *a, const list *b)
{
    for (int i = 0; i < a->count; i++) {
        for (int k = 0; a->records[i].kind == AIS_WM_VESSEL && k < b->count; k++) {
            if (a->records[i].mmsi == b->records[k].mmsi)
                return true;
        }
    }
    return false;
}
