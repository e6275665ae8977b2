/* What the dissectors tell the statistics.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "tap.h"

#include <epan/tap.h>
#include <epan/to_str.h>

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
                       .is_heard = !is_for_transmitter(context->heard) && !is_own(context->heard),
                       .receiver = context->sentence->delivery->origin.source};
    info->on_air = airing_of(context->heard, &info->aired);
    lock_hearing_of(context->heard, &info->for_figures);
    info->receiver.length = MIN(info->receiver.length, AIS_MAX_SOURCE);
    info->receiver.text = wmem_memdup(pool, info->receiver.text, info->receiver.length);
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

    kept->label = wmem_strdup(pinfo->pool, arrow->label);
    kept->comment = wmem_strdup(pinfo->pool, arrow->comment);
    tap_queue_packet(arrow_tap, pinfo, kept);
}

const char *tap_receiver(packet_info *pinfo, const tap_info *info)
{
    ais_span name = info->receiver;

    if (name.length == 0)
        return pinfo->net_src.type != AT_NONE ? address_to_str(pinfo->pool, &pinfo->net_src) : NULL;

    size_t size = AIS_PRINTABLE_SIZE(name.length);
    ais_builder text = ais_builder_on(wmem_alloc(pinfo->pool, size), size);
    /* tshark sets a table's cells apart with bars. */
    for (const char *bar; (bar = memchr(name.text, '|', name.length));) {
        size_t before = (size_t)(bar - name.text);
        ais_put_printable(&text, (ais_span){name.text, before});
        ais_put(&text, "\\x7c");
        name = (ais_span){bar + 1, name.length - before - 1};
    }
    ais_put_printable(&text, name);
    return text.text;
}

void tap_register(void)
{
    arrow_tap = register_tap(AIS_ARROW_TAP);
    tap = register_tap(AIS_TAP);
}
