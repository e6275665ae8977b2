/* Gathers the lines of each message.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "gathering.h"

/* Before each line's bytes. It goes into the spool as it is, so it must have no padding. */
typedef struct {
    int64_t time;
    uint32_t length;
    pcap_ends ends;
} line_head;

/* What lines can wait for. */
enum {
    REST_OF_MESSAGE = 1,
    REST_OF_GROUP,
    NEXT_MESSAGE
};

struct gathering {
    pcap_writer *writer;
    GString *lines, *payload;
    ais_ring ring;
    GString *waiting[AIS_MAX_PENDING];
};

gathering *gathering_new(pcap_writer *writer)
{
    gathering *all = g_new0(gathering, 1);

    all->writer = writer;
    all->lines = g_string_new(NULL);
    all->payload = g_string_new(NULL);
    for (size_t i = 0; i < AIS_MAX_PENDING; i++)
        all->waiting[i] = g_string_new(NULL);
    return all;
}

void gathering_free(gathering *all)
{
    for (size_t i = 0; i < AIS_MAX_PENDING; i++)
        g_string_free(all->waiting[i], TRUE);
    g_string_free(all->payload, TRUE);
    g_string_free(all->lines, TRUE);
    g_free(all);
}

static uint64_t key_for(unsigned awaited, const traffic_place *place, uint64_t id)
{
    return ais_hash_number(ais_hash_number(place->flow, awaited), id);
}

uint64_t tag_group_key(const traffic_place *place, const ais_record *record)
{
    uint64_t id = (uint64_t)record->group_total << 32 | record->group_id;

    return record->group_number > 0 ? key_for(REST_OF_GROUP, place, id) : 0;
}

static void hold(gathering *all, uint64_t key)
{
    GString **slot = &all->waiting[ais_ring_add(&all->ring, key)];
    GString *spare = *slot;

    *slot = all->lines;
    all->lines = spare;
}

/* Without `keep`, what waited is out of date. */
static void release(gathering *all, uint64_t key, bool keep)
{
    int slot = ais_ring_find(&all->ring, key, -1);

    if (slot >= 0 && keep)
        g_string_append_len(all->lines, all->waiting[slot]->str, (gssize)all->waiting[slot]->len);
    if (slot >= 0)
        ais_ring_remove(&all->ring, slot);
}

static void add_line(gathering *all, const traffic_place *place, const ais_record *record)
{
    put_pcap_payload(g_string_truncate(all->payload, 0), record);

    line_head head = {MAX(place->frame_time, 0), (uint32_t)all->payload->len,
                      pcap_writer_ends(all->writer, place->flow, &place->hosts)};
    g_string_append_len(all->lines, (const char *)&head, sizeof head);
    g_string_append_len(all->lines, all->payload->str, (gssize)head.length);
}

ais_span gather(gathering *all, const traffic_place *place, const ais_record *record,
                const ais_delivery *delivery)
{
    bool is_pghp = record->envelope.kind == AIS_RECORD_PGHP;
    uint64_t message = key_for(REST_OF_MESSAGE, place, delivery->id);
    uint64_t group = tag_group_key(place, record);
    uint64_t next = key_for(NEXT_MESSAGE, place, 0);

    g_string_truncate(all->lines, 0);
    if (delivery->status == AIS_DELIVERY_STORED || delivery->status == AIS_DELIVERY_JOINED)
        release(all, message, true);
    if (group)
        release(all, group, record->group_number > 1);
    if (is_pghp || ais_record_is_ais(record))
        release(all, next, !is_pghp);
    add_line(all, place, record);

    if (delivery->status == AIS_DELIVERY_STORED)
        hold(all, message);
    else if (is_pghp)
        hold(all, next);
    else if (!ais_record_is_ais(record) && record->group_number < record->group_total)
        hold(all, group);
    else
        return (ais_span){all->lines->str, all->lines->len};
    return (ais_span){NULL, 0};
}

void write_gathered(pcap_writer *writer, ais_span lines)
{
    line_head head;

    for (size_t at = 0; at < lines.length; at += sizeof head + head.length) {
        memcpy(&head, lines.text + at, sizeof head);
        pcap_writer_add(writer, head.ends, head.time,
                        (ais_span){lines.text + at + sizeof head, head.length});
    }
}
