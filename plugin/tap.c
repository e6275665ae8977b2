/* What the dissectors tell the statistics.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "tap.h"

#include <epan/tap.h>

#include "codec.h"
#include "protocols.h"

static int tap = -1;
static int arrow_tap = -1;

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

static const char *receiver_name(const message_context *context)
{
    char name[RECEIVER_NAME_SIZE];
    ais_builder text = AIS_BUILDER(name);

    if (!is_reception(context->heard))
        return NULL;
    put_receiver(&text, context->heard);
    return wmem_strdup(context->pinfo->pool, name);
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
                       .time = moment_time(context->heard->when),
                       .note = context->note,
                       .parties = parties_of(context),
                       .bytes = (int)tvb_captured_length(context->tvb),
                       .receiver = receiver_name(context)};
    info->on_air = airing_of(context->heard, &info->aired);
    lock_hearing_of(context->heard, &info->for_figures);
    if (info->fi >= 0)
        info->application_title = ais_application_title(info->dac, info->fi);
    if (context->wm)
        info->wm = wmem_memdup(pool, context->wm, sizeof(ais_wm));
    tap_queue_packet(tap, context->pinfo, info);
}

bool tap_wants_arrows(void)
{
    return have_tap_listener(arrow_tap);
}

void tap_send_arrow(packet_info *pinfo, const tap_arrow *arrow)
{
    tap_arrow *kept = wmem_memdup(pinfo->pool, arrow, sizeof *arrow);

    kept->receiver = arrow->receiver ? wmem_strdup(pinfo->pool, arrow->receiver) : NULL;
    kept->label = wmem_strdup(pinfo->pool, arrow->label);
    kept->comment = wmem_strdup(pinfo->pool, arrow->comment);
    tap_queue_packet(arrow_tap, pinfo, kept);
}

void tap_register(void)
{
    arrow_tap = register_tap(AIS_ARROW_TAP);
    tap = register_tap(AIS_TAP);
}
