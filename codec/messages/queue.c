/* A Waterways Management message as a whole: its queue, and the rules between records.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "queue.h"

#include "base/finding.h"
#include "tables/registry.h"

ais_wm_kind ais_wm_kind_of(int64_t mmsi)
{
    if (mmsi == 0)
        return AIS_WM_NO_VESSELS;
    if (mmsi == AIS_WM_FURTHER_CODE_AS_PRINTED)
        return AIS_WM_FURTHER_LOCKAGE;
    if (mmsi < AIS_WM_FURTHER_CODE)
        return AIS_WM_VESSEL;
    if (mmsi - AIS_WM_FURTHER_CODE > AIS_WM_UNKNOWN_MMSI - AIS_WM_FURTHER_LOCKAGE)
        return AIS_WM_INVALID;
    return (ais_wm_kind)(AIS_WM_FURTHER_LOCKAGE + (mmsi - AIS_WM_FURTHER_CODE));
}

const char *ais_wm_kind_name(ais_wm_kind kind)
{
    static const char *const names[] = {"vessel",      "no vessels",    "further lockage",
                                        "no AIS",      "ice or debris", "MMSI unknown",
                                        "invalid MMSI"};

    return names[(unsigned)kind < AIS_WM_INVALID ? kind : AIS_WM_INVALID];
}

static ais_wm_vessel *add_vessel(ais_wm *wm, int64_t mmsi)
{
    int index = wm->record_count++;
    ais_wm_vessel *vessel = &wm->vessels[index];

    *vessel = (ais_wm_vessel){(uint32_t)mmsi, ais_wm_kind_of(mmsi), -1, 0, 24, 60, -1, -1, -1, -1};
    wm->vessel_count += vessel->kind != AIS_WM_NO_VESSELS;
    if (vessel->kind != AIS_WM_FURTHER_LOCKAGE || index == 0)
        return vessel;
    if (vessel[-1].kind == AIS_WM_FURTHER_LOCKAGE)
        vessel->owner = vessel[-1].owner;
    else if (vessel[-1].kind != AIS_WM_NO_VESSELS)
        vessel->owner = index - 1;
    return vessel;
}

bool ais_wm_read(const ais_message *message, ais_wm *wm)
{
    const ais_value *lon = ais_role_value(message, AIS_ROLE_LON);
    const ais_value *lat = ais_role_value(message, AIS_ROLE_LAT);

    if (!message->roles[AIS_ROLE_WM_SUBTYPE])
        return false;
    memset(wm, 0, offsetof(ais_wm, vessels));
    wm->linkage_id = (int)ais_role_raw(message, AIS_ROLE_LINKAGE);
    wm->type = (int)ais_role_raw(message, AIS_ROLE_WM_TYPE);
    wm->subtype = (int)ais_role_raw(message, AIS_ROLE_WM_SUBTYPE);
    wm->earlier_layout = message->roles[AIS_ROLE_WM_UNKNOWN_BITS] != 0;
    wm->bad_length = ais_message_has(message, AIS_FINDING_WM_BAD_LENGTH);
    wm->has_position = lon && lat && lon->available && lat->available;
    if (wm->has_position) {
        wm->lon = ais_value_number(lon);
        wm->lat = ais_value_number(lat);
    }

    for (size_t i = message->application_first; i < message->application_end; i++) {
        const ais_value *value = &message->values[i];
        if (value->field->op == AIS_OP_GROUP && !value->available)
            break;
        if (value->field->role != AIS_ROLE_WM_MMSI)
            continue;

        /* A whole record's other fields follow its MMSI. */
        ais_wm_vessel *vessel = add_vessel(wm, value->raw);
        if (wm->earlier_layout)
            continue;
        vessel->day = (int)message->values[++i].raw;
        vessel->hour = (int)message->values[++i].raw;
        vessel->minute = (int)message->values[++i].raw;
        vessel->status = (int)message->values[++i].raw;
        vessel->chamber = (int)message->values[++i].raw;
        vessel->direction = (int)message->values[++i].raw;
        vessel->lockage_type = (int)message->values[++i].raw;
    }
    return true;
}

static void check_vessel(ais_message *message, const ais_wm *wm, int item)
{
    int number = message->values[item].record;
    const ais_wm_vessel *vessel = &wm->vessels[number - 1];
    ais_builder text;

    if (vessel->mmsi == AIS_WM_FURTHER_CODE_AS_PRINTED) {
        text = AIS_REPORT(message, AIS_FINDING_WM_NINE_DIGIT_CODE, item);
        ais_put_format(&text, "MMSI of record %d is %d, read as the further-lockage code %d",
                       number, AIS_WM_FURTHER_CODE_AS_PRINTED, AIS_WM_FURTHER_CODE);
    }
    if (vessel->kind == AIS_WM_FURTHER_LOCKAGE && vessel->owner < 0) {
        text = AIS_REPORT(message, AIS_FINDING_WM_ORPHAN_LOCKAGE, item);
        ais_put_format(&text, "Record %d is a further lockage, but no vessel comes before it",
                       number);
    }
    if (vessel->kind == AIS_WM_NO_VESSELS && (number > 1 || wm->vessel_count > 0)) {
        text = AIS_REPORT(message, AIS_FINDING_WM_MISPLACED_EMPTY, item);
        ais_put_format(&text,
                       "MMSI of record %d is 0 (no vessels); allowed only as the first record of "
                       "an empty queue",
                       number);
    }
}

void ais_wm_check(ais_message *message)
{
    ais_wm wm;
    bool whole = ais_wm_read(message, &wm);

    if (whole && wm.earlier_layout) {
        ais_builder text = AIS_REPORT(message, AIS_FINDING_WM_EARLIER_LAYOUT, -1);
        ais_put_format(&text,
                       "The sequence has 16 + 40 x %d bits, the layout from before version 1.1; "
                       "that version has 56 bits a vessel",
                       wm.record_count);
    }
    for (size_t i = 0; i < message->application_end; i++) {
        const ais_value *value = &message->values[i];
        if (ais_value_storage(value) == AIS_SPARE && value->raw != 0 &&
            value->field != &ais_padding_field) {
            ais_builder text = AIS_REPORT(message, AIS_FINDING_WM_SPARE_NOT_ZERO, (int)i);
            ais_put_format(&text, "Spare at bit %u is %u; allowed: 0", (unsigned)value->offset,
                           (unsigned)value->raw);
        }
        if (whole && value->field->role == AIS_ROLE_WM_MMSI && value->record <= wm.record_count)
            check_vessel(message, &wm, (int)i);
    }
}
