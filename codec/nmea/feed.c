/* What a sentence takes from those before it: tag groups, $PGHP lines, and fragments.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "feed.h"

#include "base/calendar.h"
#include "base/hash.h"
#include "fragments.h"
#include "record.h"

typedef struct {
    ais_kept_origin origin;
    uint64_t tag_source;
    int64_t arrived;
} tag_group;

typedef struct {
    ais_kept_origin pghp; /* for the next message; used up when its time is AIS_NO_TIME */
    int64_t pghp_arrived;
    int pghp_checksum; /* of the message that it is of, or -1 */
    bool pghp_fits_last;
    /* The last datagram that held a fragment. */
    uint64_t datagram_hash, datagram_position;
    int64_t datagram_arrived;
    bool datagram_mirrored;
} flow_state;

/* A $PGHP ends with the XOR of the checksums of its message's sentences. */
typedef struct {
    uint64_t flow;
    int checksum;      /* negative if there is none */
    int pghp_checksum; /* of the $PGHP that timed it, or -1 */
} last_message;

struct ais_feed {
    last_message last;
    bool pghp_trails;
    ais_fragments fragments;
    ais_ring group_ring, flow_ring;
    tag_group groups[AIS_MAX_PENDING];
    flow_state flows[AIS_MAX_PENDING];
    ais_record completed;
};

size_t ais_feed_size(void)
{
    return sizeof(ais_feed);
}

ais_feed *ais_feed_init(void *memory, ais_abandon_fn abandon, void *context)
{
    ais_feed *feed = memory;

    /* An entry is set when its ring lists it, so most of the memory is not touched until then. */
    feed->fragments.ring = feed->group_ring = feed->flow_ring = (ais_ring){0};
    feed->last = (last_message){0, -1, -1};
    feed->pghp_trails = false;
    feed->fragments.last_id = 0;
    feed->fragments.joined = NULL;
    feed->fragments.abandon = abandon;
    feed->fragments.context = context;
    return feed;
}

static flow_state *flow_of(ais_feed *feed, uint64_t flow)
{
    int slot = ais_ring_find(&feed->flow_ring, flow, -1);

    if (slot < 0) {
        slot = ais_ring_add(&feed->flow_ring, flow);
        feed->flows[slot] = (flow_state){.pghp.time = AIS_NO_TIME};
    }
    return &feed->flows[slot];
}

/* A receiver's time, even an inherited one, goes before a logger's. */
static void inherit(const ais_record *record, ais_origin *origin, const ais_kept_origin *kept)
{
    if (record->logger_timed && kept->time != AIS_NO_TIME)
        origin->time = kept->time;
    ais_origin_inherit(origin, kept);
}

static void follow_group(ais_feed *feed, ais_fragment *fragment, ais_origin *origin)
{
    const ais_record *record = fragment->record;
    const ais_arrival *arrival = fragment->arrival;
    uint64_t key =
        ais_hash_number(arrival->flow, (uint64_t)record->group_total << 32 | record->group_id);

    if (record->group_number == 1) {
        tag_group *group = &feed->groups[ais_ring_add(&feed->group_ring, key)];
        ais_origin_keep(&group->origin, origin);
        group->tag_source = fragment->tag_source;
        group->arrived = arrival->time;
        return;
    }
    for (int slot = -1; (slot = ais_ring_find(&feed->group_ring, key, slot)) >= 0;) {
        const tag_group *group = &feed->groups[slot];
        if (fragment->tag_source != 0 && fragment->tag_source != group->tag_source)
            continue;
        if (!ais_times_apart(arrival->time, group->arrived, AIS_FRAGMENT_TIMEOUT)) {
            inherit(record, origin, &group->origin);
            fragment->tag_source = group->tag_source;
        }
        return;
    }
}

/* The last two characters before the star, or after it. */
static int checksum_at(const ais_record *record, size_t from_end)
{
    ais_span text = record->sentence;

    return record->checksum == AIS_CHECKSUM_ABSENT || text.length < from_end
               ? -1
               : ais_checksum_written((ais_span){text.text + text.length - from_end, 2});
}

static void keep_pghp(ais_feed *feed, const ais_record *record, const ais_arrival *arrival)
{
    flow_state *flow = flow_of(feed, arrival->flow);
    const last_message *last = &feed->last;
    int checksum = flow->pghp_checksum = checksum_at(record, 5);

    ais_origin_keep(&flow->pghp, &record->origin);
    flow->pghp_arrived = arrival->time;
    flow->pghp_fits_last = checksum >= 0 && last->flow == arrival->flow &&
                           last->checksum == checksum && last->pghp_checksum != checksum;
}

/* A $PGHP is of the next message, even with another checksum, as real ones often have. Only if it
 * fits the one before, which had none, does the feed put its $PGHP lines last. */
static void follow_pghp(ais_feed *feed, const ais_record *record, const ais_arrival *arrival,
                        ais_origin *origin)
{
    int slot = ais_ring_find(&feed->flow_ring, arrival->flow, -1);
    int checksum = checksum_at(record, 2);

    if (record->number > 1)
        feed->last.checksum ^= checksum;
    else
        ais_feed_pass(feed, arrival->flow, checksum);
    if (slot < 0 || feed->flows[slot].pghp.time == AIS_NO_TIME)
        return;

    flow_state *flow = &feed->flows[slot];
    feed->pghp_trails =
        flow->pghp_fits_last && (feed->pghp_trails || flow->pghp_checksum != checksum);
    if (!feed->pghp_trails &&
        !ais_times_apart(arrival->time, flow->pghp_arrived, AIS_FRAGMENT_TIMEOUT)) {
        inherit(record, origin, &flow->pghp);
        feed->last.pghp_checksum = flow->pghp_checksum;
    }
    flow->pghp.time = AIS_NO_TIME;
}

void ais_feed_pass(ais_feed *feed, uint64_t flow, int checksum)
{
    feed->last = (last_message){flow, checksum, -1};
}

bool ais_feed_pghp_trails(const ais_feed *feed)
{
    return feed->pghp_trails;
}

static bool is_mirrored(ais_feed *feed, const ais_arrival *arrival)
{
    if (arrival->datagram.length == 0)
        return false;

    flow_state *flow = flow_of(feed, arrival->flow);
    if (flow->datagram_position != arrival->position) {
        uint64_t hash = ais_hash_bytes(0, arrival->datagram.text, arrival->datagram.length);
        flow->datagram_mirrored =
            hash == flow->datagram_hash &&
            !ais_times_apart(arrival->time, flow->datagram_arrived, AIS_DUPLICATE_WINDOW);
        flow->datagram_hash = hash;
        flow->datagram_position = arrival->position;
        flow->datagram_arrived = arrival->time;
    }
    return flow->datagram_mirrored;
}

void ais_feed_push(ais_feed *feed, const ais_record *record, const ais_arrival *arrival,
                   ais_delivery *delivery)
{
    ais_fragment fragment = {record, arrival, 0, false};

    *delivery = (ais_delivery){.bad_checksum = record->checksum == AIS_CHECKSUM_BAD,
                               .origin = record->origin};
    if (record->tag_source.length > 0)
        fragment.tag_source = ais_hash_bytes(0, record->tag_source.text, record->tag_source.length);
    if (record->group_number > 0)
        follow_group(feed, &fragment, &delivery->origin);
    if (record->envelope.kind == AIS_RECORD_PGHP)
        keep_pghp(feed, record, arrival);
    else if (ais_record_is_ais(record))
        follow_pghp(feed, record, arrival, &delivery->origin);

    if (record->count == 1 && record->usable) {
        delivery->status = AIS_DELIVERY_WHOLE;
        delivery->payload = record->payload;
    } else if (record->count > 1) {
        fragment.mirrored = is_mirrored(feed, arrival);
        ais_fragments_add(&feed->fragments, &fragment, delivery);
    }
}

const ais_record *ais_feed_complete(ais_feed *feed, const ais_record *record)
{
    if (record->count <= 1 || record->envelope.kind == AIS_RECORD_VDM || !feed->fragments.joined)
        return record;
    feed->completed = *record;
    ais_heading_give(&feed->fragments.joined->heading, &feed->completed);
    return &feed->completed;
}

void ais_feed_finish(ais_feed *feed)
{
    ais_fragments_finish(&feed->fragments);
}
