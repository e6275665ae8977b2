/* Joins fragments. When in doubt it does not: a wrong join gives a believable queue.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "fragments.h"

#include "base/calendar.h"
#include "base/finding.h"
#include "base/hash.h"

typedef struct {
    uint64_t key;
    uint64_t station, group; /* often on some fragments only, so not in the key */
    uint64_t hash;
    bool first;
    ais_heading heading; /* later fragments may leave its fields empty, so not in the key */
} identity;

/* A sequence ID or channel that the envelope cannot hold still keeps messages apart. */
static uint64_t hash_unusual(uint64_t key, const ais_record *record)
{
    for (size_t i = 0; i < record->part_count && record->parts[i].id != AIS_PART_PAYLOAD; i++) {
        const ais_part *part = &record->parts[i];
        if (part->id == AIS_PART_UNREAD ||
            (part->id == AIS_PART_CHANNEL && !record->envelope.channel))
            key = ais_hash_bytes(key, part->span.text, part->span.length);
    }
    return key;
}

static identity identify(const ais_fragment *fragment)
{
    const ais_record *record = fragment->record;
    const ais_envelope *envelope = &record->envelope;
    uint64_t fields = (uint64_t)(envelope->sequence + 1) << 16 | (uint64_t)record->count << 8;
    uint64_t key = ais_hash_number(fragment->arrival->flow, fragment->tag_source);
    identity id = {.first = record->number == 1};

    if (envelope->kind == AIS_RECORD_VDM)
        fields |= (uint8_t)envelope->channel;
    else
        id.heading = ais_heading_of(record);
    if (record->finding_count > 0)
        key = hash_unusual(key, record);
    id.key =
        ais_hash_bytes(ais_hash_number(key, fields), record->address.text, record->address.length);
    id.hash = ais_hash_bytes(0, record->payload.text, record->payload.length);
    if (record->station.length > 0)
        id.station = ais_hash_bytes(0, record->station.text, record->station.length);
    /* A later fragment that opens a group shows that each fragment has a group of its own. */
    if (record->group_total >= record->count && record->group_number >= record->number)
        id.group = (uint64_t)record->group_id + 1;
    return id;
}

static bool agrees(uint64_t a, uint64_t b)
{
    return a == 0 || b == 0 || a == b;
}

static bool is_open(const ais_pending *pending)
{
    return pending->received < pending->count;
}

static void give_up(ais_fragments *fragments, int slot, ais_abandon_cause cause)
{
    const ais_pending *pending = &fragments->pending[slot];

    if (fragments->ring.listed[slot] && is_open(pending) && fragments->abandon)
        fragments->abandon(fragments->context, pending->id, pending->position, cause);
    ais_ring_remove(&fragments->ring, slot);
}

/* The next message, older than `*slot`, that the fragment could belong to. */
static ais_pending *next_candidate(ais_fragments *fragments, const identity *id, int *slot)
{
    while ((*slot = ais_ring_find(&fragments->ring, id->key, *slot)) >= 0) {
        ais_pending *pending = &fragments->pending[*slot];
        if (agrees(pending->station, id->station) && agrees(pending->group, id->group) &&
            ais_heading_fits(&id->heading, &pending->heading, id->first))
            return pending;
    }
    return NULL;
}

/* Receivers' stamps are the better clock: a log's or a satellite feed's arrival says little. */
static bool is_later_than(const ais_pending *pending, const ais_fragment *fragment, int64_t limit)
{
    int64_t stamped = fragment->record->origin.time;

    if (stamped != AIS_NO_TIME && pending->stamped != AIS_NO_TIME)
        return ais_times_apart(stamped, pending->stamped, limit);
    return ais_times_apart(fragment->arrival->time, pending->arrived, limit);
}

static bool is_duplicate(const ais_pending *pending, const ais_fragment *fragment,
                         const identity *id)
{
    int number = fragment->record->number;

    /* After a whole message, the same first fragment starts a repetition of it. */
    if (number == 1 && !is_open(pending))
        return false;
    if (number > pending->received)
        return fragment->mirrored && pending->last_position != fragment->arrival->position;
    return pending->hashes[number - 1] == id->hash &&
           !is_later_than(pending, fragment, AIS_DUPLICATE_WINDOW);
}

static ais_pending *begin(ais_fragments *fragments, const ais_fragment *fragment,
                          const identity *id)
{
    ais_pending *pending = &fragments->pending[fragments->ring.next];

    give_up(fragments, (int)fragments->ring.next, AIS_ABANDON_CROWDED);
    ais_ring_add(&fragments->ring, id->key);
    pending->id = ++fragments->last_id;
    pending->received = 0;
    pending->count = fragment->record->count;
    pending->station = id->station;
    pending->group = id->group;
    pending->heading = id->heading;
    pending->position = fragment->arrival->position;
    pending->bad_checksum = false;
    pending->origin.time = AIS_NO_TIME;
    pending->origin.length = 0;
    pending->length = 0;
    return pending;
}

static void append(ais_pending *pending, const ais_fragment *fragment, const identity *id,
                   ais_delivery *delivery)
{
    const ais_record *record = fragment->record;

    memcpy(pending->payload + pending->length, record->payload.text, record->payload.length);
    pending->length += record->payload.length;
    pending->hashes[pending->received++] = id->hash;
    pending->last_position = fragment->arrival->position;
    pending->arrived = fragment->arrival->time;
    pending->stamped = record->origin.time;
    pending->bad_checksum |= delivery->bad_checksum;
    ais_origin_inherit(&delivery->origin, &pending->origin);
    ais_origin_keep(&pending->origin, &delivery->origin);

    delivery->id = pending->id;
    delivery->bad_checksum = pending->bad_checksum;
    delivery->status = is_open(pending) ? AIS_DELIVERY_STORED : AIS_DELIVERY_JOINED;
    delivery->payload = (ais_span){pending->payload, pending->length};
}

void ais_fragments_add(ais_fragments *fragments, const ais_fragment *fragment,
                       ais_delivery *delivery)
{
    const ais_record *record = fragment->record;
    identity id = identify(fragment);
    ais_pending *match = NULL;
    ais_pending *pending;
    bool duplicate = false;
    int open = 0;

    fragments->joined = NULL;
    for (int slot = -1; (pending = next_candidate(fragments, &id, &slot));) {
        if (record->usable && is_duplicate(pending, fragment, &id)) {
            duplicate = true;
        } else if (is_open(pending)) {
            match = pending;
            open++;
        }
    }
    if (duplicate && (record->number == 1 || open == 0)) {
        delivery->status = AIS_DELIVERY_DUPLICATE;
        return;
    }

    bool continues = record->usable && open == 1 && record->number == match->received + 1 &&
                     !is_later_than(match, fragment, AIS_FRAGMENT_TIMEOUT);
    if (continues && match->length + record->payload.length <= AIS_MAX_PAYLOAD) {
        append(match, fragment, &id, delivery);
        fragments->joined = is_open(match) ? NULL : match;
        return;
    }

    bool first = record->usable && record->number == 1;
    for (int slot = -1; next_candidate(fragments, &id, &slot);)
        give_up(fragments, slot, first ? AIS_ABANDON_REPLACED : AIS_ABANDON_BROKEN);
    if (first)
        append(begin(fragments, fragment, &id), fragment, &id, delivery);
    else if (record->usable)
        delivery->status = continues ? AIS_DELIVERY_TOO_LONG : AIS_DELIVERY_ORPHAN;
}

void ais_fragments_finish(ais_fragments *fragments)
{
    for (unsigned i = 0; i < AIS_MAX_PENDING; i++) {
        unsigned slot = (fragments->ring.next + i) % AIS_MAX_PENDING;
        give_up(fragments, (int)slot, AIS_ABANDON_ENDED);
    }
}

bool ais_delivery_finding(const ais_record *record, ais_delivery_status status,
                          ais_finding *finding)
{
    bool orphan = status == AIS_DELIVERY_ORPHAN;
    size_t count = 0;

    if (!orphan && status != AIS_DELIVERY_TOO_LONG)
        return false;

    ais_builder text = ais_finding_add(finding, &count, 1,
                                       orphan ? AIS_FINDING_INCOMPLETE : AIS_FINDING_LIMIT, -1);
    ais_put_format(&text, "Fragment %d of %d ", record->number, record->count);
    if (orphan)
        ais_put_format(&text, "has no fragment %d from the same sender in the %d s before it",
                       record->number - 1, (int)(AIS_FRAGMENT_TIMEOUT / AIS_SECOND));
    else
        ais_put_format(&text, "takes the message past the limit of %d characters", AIS_MAX_PAYLOAD);
    return true;
}
