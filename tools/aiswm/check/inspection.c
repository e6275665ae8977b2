/* Applies every rule to what a command reads.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "inspection.h"

#define KINDS_NAMED 4 /* of message, in an input that has no lock message */

/* Counted, since the tracker frees a feature when it merges it. */
typedef struct feature_record {
    struct feature_record *merged_into;
    const feature *at;
    fault_list faults;
    coverage *heard; /* NULL without --max-interval */
    bool has_queue;
} feature_record;

/* The faults that a name, or a text, would yet undo. */
typedef struct {
    feature_record *owner;
    fault_list faults;
} pending;

struct inspection {
    inspection_options options;
    tracker *state;
    fault_list faults;
    GHashTable *features; /* by serial */
    GHashTable *pending;  /* by the event's serial */
    GHashTable *asked;    /* from an exchange to its fault_place */
    GHashTable *others;   /* from the name of a kind of message to its count */
    GHashTable *captures; /* the names of the inputs that are */
    inspection_totals totals;
    uint64_t order;
    int64_t latest;

    /* Of the current message. */
    fault_place place;
    const event *event;
};

static void release_record(void *record);

static void clear_record(void *data)
{
    feature_record *record = data;

    faults_clear(&record->faults);
    g_clear_pointer(&record->heard, coverage_free);
    g_clear_pointer(&record->merged_into, release_record);
}

static void release_record(void *record)
{
    g_rc_box_release_full(record, clear_record);
}

static void free_pending(void *data)
{
    pending *held = data;

    faults_clear(&held->faults);
    g_clear_pointer(&held->owner, release_record);
    g_free(held);
}

static feature_record *find_record(const inspection *in, const feature *at)
{
    return g_hash_table_lookup(in->features, GUINT_TO_POINTER(at->serial));
}

static feature_record *record_of(inspection *in, const feature *at)
{
    feature_record *record = at ? find_record(in, at) : NULL;

    if (at && !record) {
        record = g_rc_box_new0(feature_record);
        record->at = at;
        record->heard = in->options.max_interval ? coverage_new(in->options.max_interval) : NULL;
        g_hash_table_insert(in->features, GUINT_TO_POINTER(at->serial), record);
    }
    return record;
}

static pending *pending_of(inspection *in, const event *member_of)
{
    pending *held = g_hash_table_lookup(in->pending, GUINT_TO_POINTER(member_of->serial));
    feature_record *owner = record_of(in, event_feature(member_of));

    if (!held) {
        held = g_new0(pending, 1);
        held->owner = owner ? g_rc_box_acquire(owner) : NULL;
        g_hash_table_insert(in->pending, GUINT_TO_POINTER(member_of->serial), held);
    }
    return held;
}

static fault_place place_of(inspection *in, const traffic_place *place)
{
    return (fault_place){place->name, place->capture, place->position, ++in->order};
}

static void on_breach(void *context, int kind, const char *text)
{
    inspection *in = context;

    if (in->event && (kind == FINDING_NO_FEATURE || kind == FINDING_NO_TEXT)) {
        faults_add(&pending_of(in, in->event)->faults, kind, in->place, text);
        return;
    }
    faults_add(&in->faults, kind, in->place, text);
    if (event_feature(in->event))
        faults_add(&record_of(in, event_feature(in->event))->faults, kind, in->place, text);
}

static void settle_pending(inspection *in, const message_note *note)
{
    void *key = GUINT_TO_POINTER(in->event->serial);
    pending *held = g_hash_table_lookup(in->pending, key);

    if (held && event_naming(note))
        g_clear_pointer(&held->faults.kinds[FINDING_NO_FEATURE], g_free);
    if (held && event_text(note))
        g_clear_pointer(&held->faults.kinds[FINDING_NO_TEXT], g_free);
    if (held && !held->faults.kinds[FINDING_NO_FEATURE] && !held->faults.kinds[FINDING_NO_TEXT])
        g_hash_table_remove(in->pending, key);
}

static void note_heard(inspection *in, const hearing *heard, const message_note *note)
{
    feature_record *record = record_of(in, event_feature(in->event));
    int64_t now = moment_time(heard->when);

    if (!record || heard->delivery->bad_checksum)
        return;
    in->totals.timed |= note->timed;
    record->has_queue |= heard->wm && is_queue(heard->wm);
    if (record->heard && moment_is_dated(heard->when))
        coverage_add(record->heard, (heard_span){now, now, in->place.file, in->place.position});
    if (record->heard && in->place.capture)
        g_hash_table_add(in->captures, (void *)in->place.file);
}

static void count_other(inspection *in, const ais_message *message)
{
    char name[120];
    ais_builder text = AIS_BUILDER(name);

    if (message->roles[AIS_ROLE_FI])
        ais_put_format(&text, "DAC %d, FI %d", (int)ais_role_raw(message, AIS_ROLE_DAC),
                       (int)ais_role_raw(message, AIS_ROLE_FI));
    else
        ais_put_format(&text, "type %d", (int)ais_role_raw(message, AIS_ROLE_TYPE));
    ais_put_format(&text, " (%s)", ais_title(message));

    void *key = (void *)g_intern_string(name);
    g_hash_table_insert(
        in->others, key,
        GSIZE_TO_POINTER(GPOINTER_TO_SIZE(g_hash_table_lookup(in->others, key)) + 1));
}

static bool on_message(void *context, const traffic_place *place, decoded *item)
{
    inspection *in = context;
    const ais_message *message = item->message;
    const message_note *note;
    hearing heard;

    if (!follow(in->state, place, item, &heard, &note))
        return false;
    if (in->options.heard)
        in->options.heard(in->options.context, place, &heard, note);
    if (place->surplus)
        return true;
    in->place = place_of(in, place);
    in->event = note ? event_of(note) : NULL;
    if (message->application == &ais_waterways)
        in->totals.lock_messages++;
    else if (in->totals.lock_messages == 0 && !in->options.locks_only)
        count_other(in, message);
    for (size_t i = 0; i < message->finding_count; i++)
        on_breach(in, (int)message->findings[i].code, message->findings[i].text);
    if (note && in->event) {
        settle_pending(in, note);
        rules_of_use(&heard, note, true, on_breach, in);
        note_heard(in, &heard, note);
    }
    if (note && note->request && !note->copy_of)
        g_hash_table_insert(in->asked, note->request, g_memdup2(&in->place, sizeof in->place));
    return true;
}

static bool on_record(void *context, const traffic_place *place, const ais_record *record,
                      const ais_delivery *delivery)
{
    inspection *in = context;
    char line[200];

    if (record->envelope.kind == AIS_RECORD_ABK && record->usable) {
        hearing abk = hearing_at(place, record, delivery, NULL);
        tracker_hear_answer(in->state, &abk);
        if (rule_of_delivery(record))
            faults_add(&in->faults, FINDING_NOT_DELIVERED, place_of(in, place),
                       rule_of_delivery(record));
    } else if (record->envelope.kind == AIS_RECORD_NMEA) {
        ais_builder text = AIS_BUILDER(line);
        if (rule_of_alarm(record, &text))
            faults_add(&in->faults, AIS_FINDING_ALARM, place_of(in, place), line);
    }
    return true;
}

static void on_finding(void *context, const traffic_place *place, const ais_finding *finding)
{
    inspection *in = context;

    faults_add(&in->faults, (int)finding->code, place_of(in, place), finding->text);
}

static void on_exchange_ended(void *context, const exchange *asked)
{
    inspection *in = context;
    const fault_place *place = g_hash_table_lookup(in->asked, asked);

    if (place && rule_of_answer(asked))
        faults_add(&in->faults, FINDING_UNANSWERED, *place, rule_of_answer(asked));
    g_hash_table_remove(in->asked, asked);
}

static void on_event_merged(void *context, const event *merged, const event *into)
{
    inspection *in = context;
    const pending *held = g_hash_table_lookup(in->pending, GUINT_TO_POINTER(merged->serial));

    if (held)
        faults_merge(&pending_of(in, into)->faults, &held->faults);
    g_hash_table_remove(in->pending, GUINT_TO_POINTER(merged->serial));
}

static void on_feature_merged(void *context, const feature *merged, const feature *into)
{
    inspection *in = context;
    feature_record *from = find_record(in, merged);

    if (from) {
        feature_record *record = record_of(in, into);
        faults_merge(&record->faults, &from->faults);
        if (record->heard)
            coverage_merge(record->heard, from->heard);
        record->has_queue |= from->has_queue;
        from->merged_into = g_rc_box_acquire(record);
        g_hash_table_remove(in->features, GUINT_TO_POINTER(merged->serial));
    }
    if (in->options.feature_merged)
        in->options.feature_merged(in->options.context, merged, into);
}

static bool is_wanted(void *context, const passage *trip)
{
    const inspection *in = context;

    return in->options.wanted && in->options.wanted(in->options.context, trip);
}

inspection *inspection_new(const inspection_options *options)
{
    inspection *in = g_new0(inspection, 1);
    tracker_options following = {.wanted = is_wanted,
                                 .watcher = {.event_merged = on_event_merged,
                                             .feature_merged = on_feature_merged,
                                             .exchange_ended = on_exchange_ended,
                                             .context = in}};

    in->options = *options;
    in->state = tracker_new(&following);
    in->features = g_hash_table_new_full(NULL, NULL, NULL, release_record);
    in->pending = g_hash_table_new_full(NULL, NULL, NULL, free_pending);
    in->asked = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    in->others = g_hash_table_new(NULL, NULL);
    in->captures = g_hash_table_new(NULL, NULL);
    return in;
}

void inspection_free(inspection *in)
{
    g_hash_table_destroy(in->captures);
    g_hash_table_destroy(in->others);
    g_hash_table_destroy(in->asked);
    g_hash_table_destroy(in->pending);
    g_hash_table_destroy(in->features);
    faults_clear(&in->faults);
    tracker_free(in->state);
    g_free(in);
}

traffic_sink inspection_sink(inspection *in)
{
    return (traffic_sink){.record = on_record,
                          .message = on_message,
                          .finding = on_finding,
                          .context = in,
                          .needs_outside = true,
                          .need = in->options.locks_only ? TRAFFIC_LOCKS : TRAFFIC_ALL,
                          .sums_up = true,
                          .needs_latest = in->options.max_interval > 0};
}

static void end_pending(void *serial G_GNUC_UNUSED, void *value, void *context)
{
    const pending *held = value;
    feature_record *owner = held->owner;

    while (owner && owner->merged_into)
        owner = owner->merged_into;
    faults_merge(&((inspection *)context)->faults, &held->faults);
    if (owner)
        faults_merge(&owner->faults, &held->faults);
}

static void report_silence(inspection *in, feature_record *record, const heard_span *span,
                           int64_t until, bool to_end)
{
    char line[400];
    ais_builder text = AIS_BUILDER(line);
    fault_place place = {span->file, g_hash_table_contains(in->captures, span->file),
                         span->position, (uint64_t)MAX(span->end, 0)};

    ais_put_format(&text, "After this message, at ");
    ais_put_time(&text, span->end - span->end % AIS_SECOND);
    ais_put_format(&text, ", %.60s is silent for ",
                   record->at->name ? record->at->name : "its feature");
    put_duration(&text, until - span->end);
    ais_put(&text, to_end ? ", to the end of the input; allowed: " : "; allowed: ");
    put_duration(&text, in->options.max_interval);
    faults_add(&in->faults, FAULT_MAX_INTERVAL, place, line);
    faults_add(&record->faults, FAULT_MAX_INTERVAL, place, line);
}

/* A berth that one clearance names, or a list that was never placed, has no interval to keep. */
static void end_feature(void *serial G_GNUC_UNUSED, void *value, void *context)
{
    inspection *in = context;
    feature_record *record = value;
    const naming *place = record->at->place;
    bool regular = place ? record->has_queue || place->type >= 0
                         : record->has_queue && record->at->station->named_features == 0;

    in->totals.features += regular;
    for (unsigned i = 0; regular && record->heard && i < record->heard->spans->len; i++) {
        const heard_span *span = &g_array_index(record->heard->spans, heard_span, i);
        bool last = i + 1 == record->heard->spans->len;
        int64_t until = last ? in->latest : span[1].start;
        if (until - span->end > in->options.max_interval)
            report_silence(in, record, span, until, last);
    }
}

/* A binary message is the likeliest to be a lock's under a wrong number, so those come first. */
static int by_likelihood(const void *a, const void *b, void *counts)
{
    size_t one = GPOINTER_TO_SIZE(g_hash_table_lookup(counts, a));
    size_t other = GPOINTER_TO_SIZE(g_hash_table_lookup(counts, b));
    int ranks[] = {g_str_has_prefix(a, "DAC") + !!strstr(a, "FI 35 "),
                   g_str_has_prefix(b, "DAC") + !!strstr(b, "FI 35 ")};

    if (ranks[0] != ranks[1])
        return ranks[1] - ranks[0];
    return one != other ? (one < other) - (one > other) : strcmp(a, b);
}

static void report_others(inspection *in)
{
    GList *kinds =
        g_list_sort_with_data(g_hash_table_get_keys(in->others), by_likelihood, in->others);
    GString *text =
        g_string_new(kinds ? "In its place the input has "
                     : in->totals.messages > 0
                         ? "The input has only other messages; without --wm their kinds are listed"
                         : "The input has no AIS message at all");
    unsigned named = 0;

    for (GList *each = kinds; each && named < KINDS_NAMED; each = each->next)
        g_string_append_printf(text, "%s%" G_GSIZE_FORMAT " of %s", named++ ? "; " : "",
                               GPOINTER_TO_SIZE(g_hash_table_lookup(in->others, each->data)),
                               (const char *)each->data);
    if (g_hash_table_size(in->others) > named)
        g_string_append_printf(text, "; and %u other kinds", g_hash_table_size(in->others) - named);
    faults_add(&in->faults, FAULT_NO_LOCK_MESSAGE, (fault_place){0}, text->str);
    g_string_free(text, TRUE);
    g_list_free(kinds);
}

void inspection_end(inspection *in, const traffic_result *read)
{
    in->totals.messages = read->messages;
    in->latest = read->latest;
    tracker_end(in->state);
    g_hash_table_foreach(in->pending, end_pending, in);
    g_hash_table_foreach(in->features, end_feature, in);
    if (in->totals.lock_messages == 0)
        report_others(in);
    else if (in->options.max_interval && !in->totals.timed)
        faults_add(&in->faults, FAULT_MAX_INTERVAL, (fault_place){0},
                   "The input has no time stamps, so no interval can be measured");
}

const fault_list *inspection_faults(const inspection *in, const feature *at)
{
    static const fault_list none;
    const feature_record *record = at ? find_record(in, at) : NULL;

    return !at ? &in->faults : record ? &record->faults : &none;
}

const tracker *inspection_tracker(const inspection *in)
{
    return in->state;
}

inspection_totals inspection_count(const inspection *in)
{
    return in->totals;
}
