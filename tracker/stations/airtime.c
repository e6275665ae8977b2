/* Whether one transmitter was on the air. docs/statistics.md gives the same rules.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "airtime.h"

#include "rhythm.h"
#include "tracker/matching/copies.h"
#include "tracker/order.h"
#include "tracker/period.h"

/* Messages that follow each other this closely are one round. The first pause that gives a station
 * short rounds is the one that counts. */
static const int64_t pauses[] = {ROUND_GAP, 5 * AIS_SECOND, 0};
#define PAUSES G_N_ELEMENTS(pauses)
#define LONGEST_ROUND (2 * MINUTE)

/* An interval that there is only one of is not usual. */
#define USUAL 2

/* Where the clock stands still, two receivers' copies lie within so many frames. */
#define NEAR_FRAMES 32

typedef struct {
    uint64_t content;
    int64_t time;
    uint64_t path; /* by which it came first */
    uint32_t number;
    uint32_t frame; /* in which it was heard last */
    uint8_t repeat;
    char channel;
    bool received; /* not only its own echo has shown it */
} aired_message;

/* A time at which the station was heard, and how long it was silent after it. */
typedef struct {
    int64_t time, silence;
} instant;

struct airtime {
    GTree *sent;             /* of aired_message */
    GTree *instants;         /* by time */
    GTree *silences;         /* the same but the last, the longest silence first */
    GTree *receivers;        /* names */
    GHashTable *other_paths; /* the pairs of a message and a later path that it came by */
    rhythm rhythms[SENT_KINDS][PAUSES];
    histogram signals;
    int64_t transmissions, timed_slots;
    period active; /* from its first transmission to its last */
    bool received; /* until then its own echoes stand in, as its instants */
};

int slots_of(const ais_message *message)
{
    size_t bits = ais_air_bits(message);

    if (bits == 0)
        return 0;
    /* Message 5 has two slots by definition, without the binary messages' room for stuffing. */
    if (ais_role_raw(message, AIS_ROLE_TYPE) == 5 && bits <= 424 + AIS_FILL_TOLERANCE)
        return MIN(ais_slots(bits), 2);
    return ais_slots(bits);
}

static sent_kind kind_of(const ais_message *message)
{
    switch (ais_role_raw(message, AIS_ROLE_TYPE)) {
    case 1:
    case 2:
    case 3:
    case 4:
    case 9:
    case 18:
    case 27:
        return SENT_REPORT;
    case 7:
    case 11:
    case 13:
    case 15:
    case 16:
        return SENT_ADDRESSED;
    default:
        return message->roles[AIS_ROLE_DESTINATION] ? SENT_ADDRESSED : SENT_BROADCAST;
    }
}

static char channel_of(const hearing *heard)
{
    switch (heard->record->envelope.channel) {
    case 'A':
    case '1':
        return 'A';
    case 'B':
    case '2':
        return 'B';
    default:
        return '\0';
    }
}

/* A mobile station tells its own display where it is, once a second, by a VDO with no channel. */
static bool is_unsent_position(const hearing *heard)
{
    return is_own(heard) && !heard->record->envelope.channel &&
           kind_of(heard->message) == SENT_REPORT &&
           ais_role_raw(heard->message, AIS_ROLE_TYPE) != 4;
}

bool airing_of(const hearing *heard, airing *found)
{
    if (is_for_transmitter(heard) || heard->delivery->bad_checksum || source_of(heard) < 0 ||
        is_unsent_position(heard))
        return false;
    *found =
        (airing){.time = moment_date(heard->when),
                 .content = ais_hash_number(
                     bits_of(heard), (uint64_t)ais_role_raw(heard->message, AIS_ROLE_RETRANSMIT)),
                 .path = path_of(heard),
                 .frame = heard->frame,
                 .kind = kind_of(heard->message),
                 .repeat = (uint8_t)ais_role_raw(heard->message, AIS_ROLE_REPEAT),
                 .slots = (uint8_t)slots_of(heard->message),
                 .channel = channel_of(heard),
                 .own = is_own(heard),
                 .stamped = heard->when.received != AIS_NO_TIME};
    return true;
}

static int by_content(const void *a, const void *b, void *unused G_GNUC_UNUSED)
{
    const aired_message *first = a;
    const aired_message *second = b;

    return first->content != second->content ? ORDER(first->content, second->content)
           : first->time != second->time     ? ORDER(first->time, second->time)
                                             : ORDER(first->channel, second->channel);
}

static int by_time(const void *a, const void *b, void *unused G_GNUC_UNUSED)
{
    return ORDER(((const instant *)a)->time, ((const instant *)b)->time);
}

static int by_silence(const void *a, const void *b)
{
    int order = ORDER(((const instant *)b)->silence, ((const instant *)a)->silence);

    return order ? order : by_time(a, b, NULL);
}

static int by_name(const void *a, const void *b, void *unused G_GNUC_UNUSED)
{
    return strcmp(a, b);
}

static void begin_instants(airtime *sender)
{
    sender->instants = g_tree_new_full(by_time, NULL, g_free, NULL);
    sender->silences = g_tree_new(by_silence);
}

airtime *airtime_new(void)
{
    airtime *sender = g_new0(airtime, 1);

    sender->active = (period){INT64_MAX, INT64_MIN};
    sender->sent = g_tree_new_full(by_content, NULL, g_free, NULL);
    begin_instants(sender);
    sender->receivers = g_tree_new_full(by_name, NULL, g_free, NULL);
    sender->other_paths = g_hash_table_new(NULL, NULL);
    for (size_t kind = 0; kind < SENT_KINDS; kind++) {
        for (size_t i = 0; i < PAUSES; i++)
            sender->rhythms[kind][i].pause = pauses[i];
    }
    return sender;
}

void airtime_free(airtime *sender)
{
    g_tree_destroy(sender->sent);
    g_tree_destroy(sender->silences);
    g_tree_destroy(sender->instants);
    g_tree_destroy(sender->receivers);
    g_hash_table_destroy(sender->other_paths);
    for (size_t kind = 0; kind < SENT_KINDS; kind++) {
        for (size_t i = 0; i < PAUSES; i++)
            rhythm_clear(&sender->rhythms[kind][i]);
    }
    histogram_clear(&sender->signals);
    g_free(sender);
}

/* ---- Which hearings are of one transmission */

static void *path_key(const aired_message *known, uint64_t path)
{
    return GSIZE_TO_POINTER(ais_hash_number(path, known->number));
}

static bool came_by(const airtime *sender, const aired_message *known, uint64_t path)
{
    return known->path == path || g_hash_table_contains(sender->other_paths, path_key(known, path));
}

/* The first stage asks whether a message is new, in the order heard. This asks whether it took
 * slots of its own, in any order: so here the other channel and a retry are no copies. */
static bool is_same_airing(const airtime *sender, const aired_message *known, const airing *heard,
                           int64_t gap)
{
    bool repeated = heard->repeat != known->repeat;
    bool elsewhere = repeated || !came_by(sender, known, heard->path);

    if (!repeated && heard->channel && known->channel && heard->channel != known->channel)
        return false;
    if (gap == 0 && !heard->stamped)
        return heard->frame - known->frame <= (elsewhere ? NEAR_FRAMES : 1U);
    /* A feed may merge receivers that it does not name, and reports are two seconds apart. */
    return gap <= copy_window(repeated, elsewhere) ||
           (heard->kind == SENT_REPORT && gap <= AIS_SECOND);
}

static aired_message *find_original(const airtime *sender, const airing *heard)
{
    int64_t window = heard->time == AIS_NO_TIME ? 0 : REPEAT_WINDOW;
    aired_message earliest = {.content = heard->content, .time = heard->time - window};
    aired_message *nearest = NULL;

    for (GTreeNode *node = g_tree_lower_bound(sender->sent, &earliest); node;
         node = g_tree_node_next(node)) {
        aired_message *known = g_tree_node_key(node);
        if (known->content != heard->content || known->time > heard->time + window)
            break;

        int64_t gap = ABS(heard->time - known->time);
        if (is_same_airing(sender, known, heard, gap) &&
            (!nearest || gap < ABS(heard->time - nearest->time)))
            nearest = known;
    }
    return nearest;
}

/* ---- When it was heard */

static instant *instant_at(GTreeNode *node)
{
    return node ? g_tree_node_key(node) : NULL;
}

static void end_silence(airtime *sender, instant *from, const instant *to)
{
    if (!from || !to)
        return;
    if (from->silence > 0)
        g_tree_remove(sender->silences, from);
    from->silence = to->time - from->time;
    g_tree_insert(sender->silences, from, NULL);
}

static void add_instant(airtime *sender, int64_t time)
{
    instant own = {time, 0};

    if (g_tree_lookup_node(sender->instants, &own))
        return;

    GTreeNode *node = g_tree_insert_node(sender->instants, g_memdup2(&own, sizeof own), NULL);
    end_silence(sender, instant_at(g_tree_node_previous(node)), instant_at(node));
    end_silence(sender, instant_at(node), instant_at(g_tree_node_next(node)));
}

/* A station's own echo does not show that anyone could hear it. */
static void add_hearing(airtime *sender, const airing *heard)
{
    if (!heard->own && !sender->received) {
        sender->received = true;
        g_tree_destroy(sender->silences);
        g_tree_destroy(sender->instants);
        begin_instants(sender);
    }
    if (heard->time != AIS_NO_TIME && heard->own != sender->received)
        add_instant(sender, heard->time);
}

/* Reports come singly, however fast. */
static size_t first_pause(sent_kind kind)
{
    return kind == SENT_REPORT ? PAUSES - 1 : 0;
}

void airtime_hear(airtime *sender, const airing *heard, const char *receiver)
{
    aired_message *original = find_original(sender, heard);
    aired_message own = {
        heard->content, heard->time,   heard->path,    (uint32_t)sender->transmissions,
        heard->frame,   heard->repeat, heard->channel, !heard->own};

    if (receiver && receiver[0] && !g_tree_lookup_node(sender->receivers, receiver))
        g_tree_insert(sender->receivers, g_strdup(receiver), NULL);
    if (!original || !original->received)
        add_hearing(sender, heard);
    if (original) {
        original->received |= !heard->own;
        original->frame = heard->frame;
        if (heard->repeat == original->repeat)
            g_hash_table_add(sender->other_paths, path_key(original, heard->path));
        return;
    }
    g_tree_replace(sender->sent, g_memdup2(&own, sizeof own), NULL);
    sender->transmissions++;
    if (heard->time == AIS_NO_TIME)
        return;
    sender->timed_slots += heard->slots;
    sender->active =
        (period){MIN(sender->active.start, heard->time), MAX(sender->active.end, heard->time)};
    for (size_t i = first_pause(heard->kind); i < PAUSES; i++)
        rhythm_add(&sender->rhythms[heard->kind][i], heard->time);
}

void airtime_signal(airtime *sender, int dbm)
{
    histogram_add(&sender->signals, dbm, 1);
}

/* ---- What that comes to */

/* A steady sender has bursts too, between the messages that were lost, but they fill its time. */
static bool has_rounds(const rhythm *beat)
{
    int64_t length = rhythm_burst(beat);

    return length <= LONGEST_ROUND &&
           (beat->pause < ROUND_GAP || beat->intervals.count == 0 ||
            2 * length <= histogram_median(&beat->intervals) * AIS_SECOND);
}

static const histogram *intervals_of(const airtime *sender, sent_kind kind)
{
    const rhythm *beat = &sender->rhythms[kind][first_pause(kind)];

    while (!has_rounds(beat))
        beat++;
    return &beat->intervals;
}

static int64_t usual_interval(const airtime *sender)
{
    const histogram *reports = intervals_of(sender, SENT_REPORT);
    const histogram *broadcasts = intervals_of(sender, SENT_BROADCAST);
    const histogram *most = reports->count >= broadcasts->count ? reports : broadcasts;

    if (most->count < USUAL)
        most = intervals_of(sender, SENT_ADDRESSED);
    return most->count >= USUAL ? histogram_median(most) : -1;
}

airtime_summary airtime_summarise(const airtime *sender)
{
    const instant *first = instant_at(g_tree_node_first(sender->instants));
    const instant *last = instant_at(g_tree_node_last(sender->instants));
    const instant *quiet = instant_at(g_tree_node_first(sender->silences));
    airtime_summary all = {
        .transmissions = sender->transmissions,
        .first = first ? first->time : AIS_NO_TIME,
        .last = last ? last->time : AIS_NO_TIME,
        .interval = usual_interval(sender),
        .silence = quiet ? quiet->silence : -1,
        .silent_from = quiet ? quiet->time : AIS_NO_TIME,
        .slots_a_minute = -1,
        .dbm = sender->signals.count > 0 ? (int)histogram_median(&sender->signals) : 0,
        .receivers = sender->receivers};

    /* Ten rounds span only nine intervals. */
    if (all.interval >= 0)
        all.slots_a_minute = (double)sender->timed_slots * MINUTE /
                             (double)(period_length(sender->active) + all.interval * AIS_SECOND);
    return all;
}
