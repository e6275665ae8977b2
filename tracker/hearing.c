/* What the tracker is told.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "hearing.h"

#ifdef _WIN32
#include <ws2tcpip.h>
#else
#include <arpa/inet.h>
#include <sys/socket.h>
#endif

uint64_t destination_tag(const ais_record *record)
{
    uint64_t found = 0;

    for (size_t i = 0; i < record->part_count; i++) {
        const ais_part *part = &record->parts[i];
        if (part->id != AIS_PART_TAG_DESTINATION || part->span.length == 0)
            continue;
        if (found)
            return 0;
        found = ais_hash_bytes(0, part->span.text, part->span.length);
    }
    return found;
}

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
        .flow = way->flow + (record->envelope.kind == AIS_RECORD_VDM ? 0 : destination_tag(record)),
        .from = way->from,
        .to = way->to,
        .port = way->port};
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
    ais_span host = heard->from;
    char address[INET6_ADDRSTRLEN];

    if (name.length > 0)
        put_name(out, (ais_span){name.text, MIN(name.length, AIS_MAX_SOURCE)});
    else if ((host.length == 4 || host.length == 16) &&
             inet_ntop(host.length == 4 ? AF_INET : AF_INET6, host.text, address, sizeof address))
        ais_put(out, address);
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
