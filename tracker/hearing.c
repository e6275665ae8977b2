/* What the tracker is told.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "hearing.h"

hearing hearing_from(const route *way, const ais_record *record, const ais_delivery *delivery,
                     const ais_message *message, const ais_wm *wm)
{
    return (hearing){
        .record = record,
        .delivery = delivery,
        .message = message,
        .wm = wm,
        .when = {way->captured == AIS_NO_TIME ? 0 : way->captured, delivery->origin.time},
        .place = way->place,
        .frame = (uint32_t)CLAMP(way->place.position, 1, UINT32_MAX),
        .flow = way->flow,
        .from = way->from,
        .to = way->to};
}

uint64_t hosts_of(const hearing *heard)
{
    return ais_hash_bytes(0, heard->from.text, heard->from.length) +
           ais_hash_bytes(0, heard->to.text, heard->to.length);
}

/* As RFC 5952 writes it: "::" stands for the first of the longest runs of zeros. */
static void put_ipv6(ais_builder *out, const uint8_t *bytes)
{
    unsigned groups[8];
    size_t gap = G_N_ELEMENTS(groups);
    size_t gap_length = 1;

    for (size_t i = 0, zeros = 0; i < G_N_ELEMENTS(groups); i++) {
        groups[i] = (unsigned)bytes[2 * i] << 8 | bytes[2 * i + 1];
        zeros = groups[i] ? 0 : zeros + 1;
        if (zeros > gap_length) {
            gap_length = zeros;
            gap = i + 1 - zeros;
        }
    }
    for (size_t i = 0; i < G_N_ELEMENTS(groups); i += i == gap ? gap_length : 1) {
        if (i == gap)
            ais_put(out, "::");
        else
            ais_put_format(out, "%s%x", i == 0 || i == gap + gap_length ? "" : ":", groups[i]);
    }
}

/* tshark sets a table's cells apart with bars. */
static void put_name(ais_builder *out, ais_span name)
{
    for (const char *bar; (bar = memchr(name.text, '|', name.length));) {
        size_t before = (size_t)(bar - name.text);
        ais_put_printable(out, (ais_span){name.text, before});
        ais_put(out, "\\x7c");
        name = ais_span_from(name, before + 1);
    }
    ais_put_printable(out, name);
}

void put_receiver(ais_builder *out, const hearing *heard)
{
    ais_span name = heard->delivery->origin.source;
    const uint8_t *host = (const uint8_t *)heard->from.text;

    if (name.length > 0) {
        put_name(out, (ais_span){name.text, MIN(name.length, AIS_MAX_SOURCE)});
    } else if (heard->from.length == 16) {
        put_ipv6(out, host);
    } else if (heard->from.length == 4) {
        for (size_t i = 0; i < 4; i++) {
            ais_put(out, i > 0 ? "." : "");
            ais_put_int(out, host[i]);
        }
    }
}

uint64_t receiver_key(const hearing *heard)
{
    ais_span name = heard->delivery->origin.source;

    name = name.length > 0 ? name : heard->from;
    return ais_hash_bytes(0, name.text, MIN(name.length, AIS_MAX_SOURCE));
}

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
