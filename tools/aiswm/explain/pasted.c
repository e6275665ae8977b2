/* Joins sentences as people paste them, and says what is wrong with each.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "pasted.h"

#include "console/place.h"

/* A message, from its first sentence on. */
typedef struct {
    traffic_place place;
    int count, number; /* of its last sentence so far */
    uint32_t findings;
    GPtrArray *notes;
} begun;

struct pasted {
    void (*take)(void *context, explanation *shown);
    void *context;
    ais_feed *feed;
    GHashTable *open;           /* of begun, by the ID of the delivery */
    const ais_record *arriving; /* while it is pushed */
    int lost_before;            /* the last sentence's number, if it ended a message or had none */
    bool failed;
    ais_message message;
};

static void begun_free(void *own)
{
    g_ptr_array_unref(((begun *)own)->notes);
    g_free(own);
}

static void fail(pasted *p, const traffic_place *place, const char *text)
{
    complain_at((input_place){place->name, place->capture, place->position}, "%s", text);
    p->failed = true;
}

static void report_missing(pasted *p, const traffic_place *place, int first, int last, int count)
{
    g_autofree char *text =
        first == last ? g_strdup_printf("fragment %d of %d is missing", first, count)
                      : g_strdup_printf("fragments %d to %d of %d are missing", first, last, count);

    fail(p, place, text);
}

static void on_abandon(void *context, uint32_t id, uint64_t position, ais_abandon_cause why)
{
    pasted *p = context;
    const begun *own = g_hash_table_lookup(p->open, GUINT_TO_POINTER(id));
    bool skips = why == AIS_ABANDON_BROKEN && p->arriving->number > own->number + 1;

    (void)position;
    report_missing(p, &own->place, own->number + 1, skips ? p->arriving->number - 1 : own->count,
                   own->count);
    p->lost_before = why == AIS_ABANDON_BROKEN ? p->arriving->number - 1 : 0;
    g_hash_table_remove(p->open, GUINT_TO_POINTER(id));
}

pasted *pasted_new(void (*take)(void *context, explanation *shown), void *context)
{
    pasted *p = g_new0(pasted, 1);

    p->take = take;
    p->context = context;
    p->feed = ais_feed_init(g_malloc(ais_feed_size()), on_abandon, p);
    p->open = g_hash_table_new_full(NULL, NULL, NULL, begun_free);
    return p;
}

static void add_note(begun *own, const ais_record *record, const char *text)
{
    g_ptr_array_add(own->notes, record->count > 1
                                    ? g_strdup_printf("Fragment %d: %s", record->number, text)
                                    : g_strdup(text));
}

static void deliver(pasted *p, const begun *own, const ais_record *record, ais_span payload)
{
    g_autofree char *place = g_strdup_printf(
        "%s %" G_GUINT64_FORMAT, own->place.capture ? "frame" : "line", own->place.position);

    if (ais_decode_record(&p->message, ais_feed_complete(p->feed, record), payload))
        p->take(p->context, &(explanation){&p->message, own->place.position > 1 ? place : NULL,
                                           own->notes, .findings = own->findings});
}

static void add(pasted *p, const traffic_place *place, const ais_record *record, bool mended)
{
    ais_arrival arrival = {place->flow, place->position, place->frame_time, record->whole};
    ais_delivery delivery;
    ais_finding finding;

    p->arriving = record;
    ais_feed_push(p->feed, record, &arrival, &delivery);
    if (!ais_record_is_ais(record) || delivery.status == AIS_DELIVERY_DUPLICATE)
        return;
    if (delivery.status == AIS_DELIVERY_ORPHAN && p->lost_before != record->number - 1)
        report_missing(p, place, 1, record->number - 1, record->count);
    p->lost_before = delivery.status == AIS_DELIVERY_ORPHAN ? record->number : 0;
    if (delivery.status == AIS_DELIVERY_TOO_LONG &&
        ais_delivery_finding(record, delivery.status, &finding))
        fail(p, place, finding.text);
    for (size_t i = 0; !record->usable && i < record->finding_count; i++)
        fail(p, place, record->findings[i].text);
    if (delivery.status == AIS_DELIVERY_NONE || delivery.status > AIS_DELIVERY_JOINED)
        return;

    void *key = GUINT_TO_POINTER(delivery.status == AIS_DELIVERY_WHOLE ? 0 : delivery.id);
    begun *own = g_hash_table_lookup(p->open, key);
    if (!own) {
        own = g_new(begun, 1);
        *own = (begun){*place, record->count, .notes = g_ptr_array_new_with_free_func(g_free)};
        g_hash_table_insert(p->open, key, own);
    }
    own->number = record->number;
    if (mended)
        add_note(own, record, "The sentence has no \"!\" at its start; it is read as if it had");
    for (size_t i = 0; i < record->finding_count; i++) {
        own->findings |= 1U << record->findings[i].code;
        add_note(own, record, record->findings[i].text);
    }
    if (delivery.status != AIS_DELIVERY_STORED) {
        deliver(p, own, record, delivery.payload);
        g_hash_table_remove(p->open, key);
    }
}

/* Where the first address stands; -1 if the text has none. */
static int find_address(ais_span text)
{
    static GRegex *address;
    g_autoptr(GMatchInfo) match = NULL;
    int start = -1;

    if (!address)
        address = g_regex_new("[A-Z0-9-]{2}(VD[MO]|[AB]BM|MEB),", G_REGEX_RAW, 0, NULL);
    if (g_regex_match_full(address, text.text, (gssize)text.length, 0, 0, &match, NULL))
        g_match_info_fetch_pos(match, 0, &start, NULL);
    return start;
}

bool looks_like_sentence(ais_span text)
{
    return find_address(text) >= 0;
}

static void scan(pasted *p, const traffic_place *place, ais_span text, bool mended)
{
    g_autofree ais_record *record = g_new(ais_record, 1);
    ais_scanner scanner = {0};

    while (ais_scan(&scanner, &text, record)) {
        if (mended)
            add(p, place, record, true);
        else
            pasted_add_record(p, place, record);
    }
}

void pasted_add_text(pasted *p, const traffic_place *place, ais_span text)
{
    scan(p, place, text, false);
}

void pasted_add_record(pasted *p, const traffic_place *place, const ais_record *record)
{
    bool is_text = record->envelope.kind == AIS_RECORD_TEXT && record->whole.length > 0;
    int start = is_text ? find_address(record->whole) : -1;

    if (start < 0) {
        add(p, place, record, false);
        return;
    }

    g_autoptr(GString) line = g_string_new_len(record->whole.text, (gssize)record->whole.length);
    g_string_insert_c(line, start, '!');
    scan(p, place, (ais_span){line->str, line->len}, true);
}

bool pasted_finish(pasted *p)
{
    ais_feed_finish(p->feed);

    bool good = !p->failed;
    g_hash_table_destroy(p->open);
    g_free(p->feed);
    g_free(p);
    return good;
}
