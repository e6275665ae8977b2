/* The words that the Info column and the tree's lines share.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "words.h"

#include "tracking.h"

void put_vessel(ais_builder *out, const packet_info *pinfo, uint32_t mmsi, vessel_style style)
{
    const char *name = vessel_name(known_vessels(), mmsi, pinfo->num);

    if (!name || style == BY_MMSI_AND_NAME)
        ais_put_int(out, mmsi);
    if (name && style == BY_MMSI_AND_NAME)
        ais_put_char(out, ' ');
    if (name)
        ais_put(out, name);
}

void put_wm_party(ais_builder *out, const packet_info *pinfo, uint32_t mmsi, ais_wm_kind kind,
                  vessel_style style)
{
    if (kind == AIS_WM_VESSEL)
        put_vessel(out, pinfo, mmsi, style);
    else
        ais_put(out, kind == AIS_WM_NO_AIS         ? "vessel without AIS"
                     : kind == AIS_WM_UNKNOWN_MMSI ? "vessel with unknown MMSI"
                                                   : ais_wm_kind_name(kind));
}

void put_record_party(ais_builder *out, const message_context *context, int index,
                      vessel_style style)
{
    const ais_wm_vessel *vessel = &context->wm->vessels[index];

    put_wm_party(out, context->pinfo, vessel->mmsi, vessel->kind, style);
    if (vessel->owner >= 0) {
        ais_put(out, " for ");
        put_record_party(out, context, vessel->owner, style);
    }
}

void put_clock(ais_builder *out, const char *lead, int hour, int minute)
{
    if (hour > 23 || minute > 59)
        return;
    ais_put(out, lead);
    ais_put_padded(out, (uint64_t)hour, 2);
    ais_put_char(out, ':');
    ais_put_padded(out, (uint64_t)minute, 2);
}

void put_chamber(ais_builder *out, const char *lead, int chamber)
{
    if (chamber <= 0)
        return;
    ais_put(out, lead);
    ais_put_int(out, chamber);
}

void put_wait(ais_builder *out, const char *lead, int64_t wait)
{
    if (wait < 0)
        return;
    ais_put(out, lead);
    ais_put_int(out, wait / MINUTE);
    ais_put(out, " min");
}

void put_wm_type(ais_builder *out, const ais_wm *wm)
{
    const char *type = ais_wm_type_name(wm->type);

    ais_put_lower(out, type ? type : "Undefined type ");
    if (!type)
        ais_put_int(out, wm->type);
}
