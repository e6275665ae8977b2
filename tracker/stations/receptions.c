/* Ties a VSI to its message by tag group or link. Both come round again, lines get lost, and feeds
 * merge many stations. So every message that the VSI could mean is a rival, and in doubt none wins.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "receptions.h"

#include <glib.h>

/* A station writes the VSI straight after its message. */
#define WINDOW (5 * AIS_SECOND)
/* Links are 0 to 9. Once the sender has used so many others, a message is too old to be tied, since
 * the VSI may be that of a lost successor; and then too old even to be a rival. */
#define TOO_OLD_TO_TIE 5
#define TOO_OLD_TO_RIVAL 8
/* The most that the n: tags of one group differ by. */
#define MAX_LINES_APART 20
/* A logger may be in any time zone, and is a little late. */
#define ZONE_STEP (AIS_SECOND * 15 * 60)
#define CLOCK_TOLERANCE (10 * AIS_SECOND)
#define KEPT_HABITS 256

typedef enum {
    ANSWERED,
    WAITING,
    DOUBTFUL /* its VSI is still to come, but is not to be tied */
} standing;

/* What a message's last sentence, or a VSI, says of its place in the feed. */
typedef struct {
    uint64_t flow;
    uint64_t source; /* a hash of the s: tag, or 0 */
    uint64_t group;  /* its total and ID, or 0 */
    int64_t arrived, stamped;
    int64_t line; /* the n: tag, or -1 */
    int group_number;
    int link; /* or -1 */
    char talker[2];
} marks;

typedef struct {
    marks own;
    uint64_t position, content;
    int32_t mmsi;
    standing standing;
} heard;

typedef struct {
    marks own;
    uint64_t station;    /* a hash, or 0 */
    int64_t time_of_day; /* or -1 */
} signal_report;

/* What a flow's VSIs have shown; those by group and those by link are kept apart. */
typedef struct {
    uint64_t key;
    uint64_t station; /* of the first */
    bool merged;      /* they come from several stations */
    bool named;       /* they bear their messages' names */
} habit;

struct receptions {
    heard messages[RECEPTIONS_KEPT];
    uint64_t count;
    habit habits[KEPT_HABITS];
};

typedef struct {
    heard *newest, *oldest;
    bool differ;  /* they are not all copies of one sentence */
    bool too_old; /* of the newest */
} rivals;

receptions *receptions_new(void)
{
    return g_new0(receptions, 1);
}

void receptions_free(receptions *all)
{
    g_free(all);
}

static bool is_delivered(const ais_delivery *delivery)
{
    return delivery->status == AIS_DELIVERY_WHOLE || delivery->status == AIS_DELIVERY_JOINED;
}

/* Bits 8 to 37 of every message. */
static int32_t mmsi_of(const ais_delivery *delivery)
{
    uint64_t bits = 0;

    if (!is_delivered(delivery) || delivery->bad_checksum || delivery->payload.length < 7)
        return -1;
    for (size_t i = 0; i < 7; i++)
        bits = bits << 6 | (ais_armour_codes[(unsigned char)delivery->payload.text[i]] & 63U);
    return (int32_t)(bits >> 4 & 0x3FFFFFFF);
}

bool reception_of_trailer(const ais_record *record, const ais_delivery *delivery, reception *found)
{
    if (record->envelope.kind != AIS_RECORD_VDM || !is_delivered(delivery))
        return false;
    *found = (reception){.slot = -1};
    for (size_t i = record->part_count; i-- > 0 && record->parts[i].id != AIS_PART_FILL;) {
        const ais_part *part = &record->parts[i];
        if (part->id == AIS_PART_TRAILER_DBM && part->number >= AIS_LEAST_DBM && part->number < 0)
            found->dbm = (int16_t)part->number;
        else if (part->id == AIS_PART_TRAILER_SLOT && part->number <= AIS_LAST_SLOT)
            found->slot = (int16_t)part->number;
    }
    if (found->dbm == 0 && found->slot < 0)
        return false;
    found->mmsi = mmsi_of(delivery);
    return true;
}

static uint64_t hash_of(ais_span text)
{
    return text.length > 0 ? ais_hash_bytes(0, text.text, text.length) : 0;
}

static marks marks_of(const ais_record *record, const ais_origin *origin,
                      const ais_arrival *arrival, bool grouped)
{
    return (marks){.flow = arrival->flow,
                   .source = hash_of(grouped ? origin->source : record->tag_source),
                   .group = grouped ? (uint64_t)record->group_total << 32 | record->group_id : 0,
                   .arrived = arrival->time,
                   .stamped = origin->time,
                   .line = grouped ? ais_record_number(record, AIS_PART_TAG_LINE_COUNT) : -1,
                   .group_number = record->group_number,
                   .link = record->envelope.sequence,
                   .talker = {record->address.text[0], record->address.text[1]}};
}

void receptions_note(receptions *all, const ais_record *record, const ais_delivery *delivery,
                     const ais_arrival *arrival)
{
    if (delivery->status == AIS_DELIVERY_DUPLICATE)
        return;

    heard *message = &all->messages[all->count++ % RECEPTIONS_KEPT];
    reception own;
    /* A bad checksum casts doubt on the link, but a tag block has a checksum of its own. */
    bool sound = is_delivered(delivery) &&
                 (!delivery->bad_checksum || record->group_number < record->group_total) &&
                 !reception_of_trailer(record, delivery, &own);
    *message =
        (heard){.own = marks_of(record, &delivery->origin, arrival, record->group_number > 0),
                .position = arrival->position,
                .content = is_delivered(delivery) ? hash_of(delivery->payload) : 0,
                .mmsi = mmsi_of(delivery),
                .standing = sound ? WAITING : DOUBTFUL};
    /* A group that ends with its message has no room for the VSI, which then goes by link. */
    if (record->group_number == record->group_total)
        message->own.group = 0;
}

static bool is_same_sender(const signal_report *vsi, const marks *message)
{
    if (message->flow != vsi->own.flow)
        return false;
    if (vsi->own.source)
        return message->source == vsi->own.source || (!message->source && vsi->own.group);
    return vsi->own.group || !message->source || message->source == vsi->station;
}

/* A VSI with no stamp of its own has only its time of arrival to show a gap in a log. */
static bool clocks_disagree(const signal_report *vsi, const marks *message)
{
    if (vsi->own.stamped != AIS_NO_TIME || message->stamped == AIS_NO_TIME || vsi->time_of_day < 0)
        return false;

    int64_t apart = ABS((message->stamped - vsi->time_of_day) % ZONE_STEP);
    return MIN(apart, ZONE_STEP - apart) > CLOCK_TOLERANCE;
}

static bool could_mean(const signal_report *vsi, const marks *message)
{
    const marks *own = &vsi->own;

    if (message->group != own->group || ais_times_apart(own->arrived, message->arrived, WINDOW) ||
        ais_times_apart(own->stamped, message->stamped, WINDOW))
        return false;
    if (!own->group)
        return message->link == own->link && !clocks_disagree(vsi, message);
    return message->group_number < own->group_number &&
           (message->link == own->link || message->link < 0 || own->link < 0) &&
           (message->line < 0 || own->line < 0 ||
            ABS(own->line - message->line) <= MAX_LINES_APART);
}

/* Most equipment gives its name to both the s: tag and the VSI, and its talker to both sentences.
 * Not all does, so this only tells rivals apart. */
static bool bears_name(const signal_report *vsi, const marks *message)
{
    if (!vsi->own.group && !message->source)
        return memcmp(message->talker, vsi->own.talker, sizeof message->talker) == 0;
    return vsi->own.source || !message->source || !vsi->station || message->source == vsi->station;
}

/* One station does not use an ID again while a VSI for it is due, so that VSI was lost. */
static bool is_superseded(const signal_report *vsi, const heard *message, const heard *newer)
{
    return vsi->station && message->own.source == vsi->station &&
           newer->own.source == vsi->station && message->content != newer->content &&
           could_mean(vsi, &message->own);
}

static rivals find_rivals(receptions *all, const signal_report *vsi, bool merged, bool by_name)
{
    rivals found = {0};
    unsigned links_used = 0;
    int age = 0;

    for (uint64_t i = 1; i <= MIN(all->count, RECEPTIONS_KEPT); i++) {
        heard *message = &all->messages[(all->count - i) % RECEPTIONS_KEPT];
        const marks *own = &message->own;
        if (!is_same_sender(vsi, own) || (by_name && !bears_name(vsi, own)))
            continue;
        /* Among stations with no names, the links that others have used say nothing of its age. */
        if (age >= TOO_OLD_TO_RIVAL && (!merged || own->source))
            break;
        if (found.newest && is_superseded(vsi, message, found.newest))
            message->standing = ANSWERED;
        if (message->standing != ANSWERED && could_mean(vsi, own)) {
            if (!found.newest)
                found = (rivals){.newest = message, .too_old = age >= TOO_OLD_TO_TIE};
            found.differ |= message->content != found.newest->content ||
                            own->source != found.newest->own.source;
            /* One of the rivals has its VSI now, and nobody knows which. */
            if (found.differ)
                message->standing = found.oldest->standing = found.newest->standing = DOUBTFUL;
            found.oldest = message;
        } else if (vsi->own.group) {
            age++;
        } else if (own->link >= 0 && !(links_used >> own->link % 10 & 1)) {
            links_used |= 1U << own->link % 10;
            age++;
        }
    }
    return found;
}

static habit *habit_of(receptions *all, const signal_report *vsi)
{
    uint64_t key = ais_hash_number(vsi->own.flow, vsi->own.group != 0);
    habit *known = &all->habits[key % KEPT_HABITS];

    if (known->key != key)
        *known = (habit){.key = key, .station = vsi->station};
    known->merged |= known->station != vsi->station;
    return known;
}

static heard *find_message(receptions *all, const signal_report *vsi)
{
    habit *known = habit_of(all, vsi);
    rivals found = find_rivals(all, vsi, known->merged, true);

    if (found.newest && (!vsi->own.group || (vsi->station && found.newest->own.source)))
        known->named = true;
    else if (!found.newest && !known->named)
        found = find_rivals(all, vsi, known->merged, false);
    if (!found.newest)
        return NULL;

    /* Copies are answered in turn. Of true rivals the oldest stay, so that the doubt dies out. */
    heard *answered = found.differ ? found.newest : found.oldest;
    bool sure = answered->standing == WAITING && !found.too_old;
    answered->standing = ANSWERED;
    return sure ? answered : NULL;
}

static int64_t number_or(const ais_shore *shore, ais_shore_role role, int64_t otherwise)
{
    const ais_shore_value *value = ais_shore_find(shore, role);

    return value ? value->number : otherwise;
}

bool receptions_tie(receptions *all, const ais_record *record, const ais_shore *shore,
                    const ais_arrival *arrival, reception *found, uint64_t *position)
{
    if (strcmp(shore->layout->formatter, "VSI") != 0 || record->checksum == AIS_CHECKSUM_BAD)
        return false;

    const ais_shore_value *station = ais_shore_find(shore, AIS_SHORE_VSI_STATION);
    signal_report vsi = {marks_of(record, &record->origin, arrival, record->group_number > 1),
                         station ? hash_of(station->text) : 0,
                         number_or(shore, AIS_SHORE_VSI_TIME, -1)};
    vsi.own.link = (int)number_or(shore, AIS_SHORE_VSI_LINK, -1);

    const heard *message = vsi.own.group || vsi.own.link >= 0 ? find_message(all, &vsi) : NULL;
    if (!message)
        return false;
    *found = (reception){message->mmsi, (int16_t)number_or(shore, AIS_SHORE_VSI_SIGNAL, 0),
                         (int16_t)number_or(shore, AIS_SHORE_VSI_SLOT, -1)};
    *position = message->position;
    return true;
}
