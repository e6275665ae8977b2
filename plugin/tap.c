/* What the dissectors tell the statistics.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "tap.h"

#include <epan/tap.h>

#include "codec.h"
#include "protocols.h"

static int tap = -1;

void tap_fault(packet_info *pinfo, const char *name)
{
    if (have_tap_listener(tap))
        tap_queue_packet(tap, pinfo,
                         wmem_memdup(pinfo->pool, &(tap_info){.fault = name}, sizeof(tap_info)));
}

void tap_signal(packet_info *pinfo, uint32_t mmsi, int dbm)
{
    tap_info info = {.is_signal = true, .dbm = dbm, .source = mmsi};

    if (have_tap_listener(tap))
        tap_queue_packet(tap, pinfo, wmem_memdup(pinfo->pool, &info, sizeof info));
}

void tap_message(const message_context *context)
{
    const ais_message *message = context->message;
    wmem_allocator_t *pool = context->pinfo->pool;

    if (!have_tap_listener(tap))
        return;

    tap_info *info = wmem_new(pool, tap_info);
    *info = (tap_info){.type = (int)ais_role_raw(message, AIS_ROLE_TYPE),
                       .dac = (int)ais_role_raw(message, AIS_ROLE_DAC),
                       .fi = (int)ais_role_raw(message, AIS_ROLE_FI),
                       .source = ais_role_raw(message, AIS_ROLE_SOURCE),
                       .channel = context->sentence->record->envelope.channel,
                       .type_title = message->layout->title,
                       .bad_checksum = context->sentence->delivery->bad_checksum,
                       .has_name = message->roles[AIS_ROLE_NAME] != 0,
                       .time = moment_time(context->heard->when),
                       .note = context->note};
    if (info->fi >= 0)
        info->application_title = ais_application_title(info->dac, info->fi);
    if (context->wm)
        info->wm = wmem_memdup(pool, context->wm, sizeof(ais_wm));
    tap_queue_packet(tap, context->pinfo, info);
}

void tap_register(void)
{
    tap = register_tap(AIS_TAP);
}
