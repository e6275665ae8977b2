/* Gathers the faults of what a command reads.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "inspection.h"

#include "console/interrupt.h"
#include "exact.h"

#define KINDS_NAMED 4 /* of message, in an input that has no lock message */

struct inspection {
    inspection_options options;
    tracker *state;
    fault_list faults;
    GHashTable *by_feature; /* of fault_list, by serial */
    GHashTable *others;     /* from the name of a kind of message to its count */
    inspection_totals totals;
    uint64_t order;
};

static void free_faults(void *faults)
{
    faults_clear(faults);
    g_free(faults);
}

static fault_list *find_faults(const inspection *in, const feature *at)
{
    return g_hash_table_lookup(in->by_feature, GUINT_TO_POINTER(at->serial));
}

static fault_list *faults_at(inspection *in, const feature *at)
{
    fault_list *faults = find_faults(in, at);

    if (!faults) {
        faults = g_new0(fault_list, 1);
        g_hash_table_insert(in->by_feature, GUINT_TO_POINTER(at->serial), faults);
    }
    return faults;
}

static void on_breach(void *context, const breach *found)
{
    inspection *in = context;

    faults_add(&in->faults, found);
    if (found->at && in->options.by_feature)
        faults_add(faults_at(in, found->at), found);
}

/* One that a single sentence or message shows. */
static void add_finding(inspection *in, const traffic_place *place, int code, const char *text,
                        const feature *at)
{
    on_breach(in, &(breach){code,
                            text,
                            {place->name, place->capture, place->position},
                            place->time,
                            ++in->order,
                            1,
                            at});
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

    void *key = ais_lent(g_intern_string(name));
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
        in->options.heard(in->options.context, &heard, note);
    if (place->surplus)
        return true;
    if (message->application == &ais_waterways)
        in->totals.lock_messages++;
    else if (in->totals.lock_messages == 0 && !in->options.locks_only)
        count_other(in, message);

    const feature *at = note ? event_feature(note->event) : NULL;
    in->totals.timed |= at && note->timed;
    for (size_t i = 0; i < message->finding_count; i++) {
        if (finding_holds(&message->findings[i], note))
            add_finding(in, place, (int)message->findings[i].code, message->findings[i].text, at);
    }

    char line[200];
    ais_builder text = AIS_BUILDER(line);
    if (in->options.exact && item->wm && is_inexact(message, &text))
        add_finding(in, place, FAULT_EXACT, line, at);
    return true;
}

static bool on_record(void *context, const traffic_place *place, const ais_record *record,
                      const ais_delivery *delivery)
{
    inspection *in = context;
    char line[200];
    ais_builder text = AIS_BUILDER(line);

    follow_answer(in->state, place, record, delivery);
    if (record->envelope.kind == AIS_RECORD_NMEA && !place->outside && rule_of_alarm(record, &text))
        add_finding(in, place, AIS_FINDING_ALARM, line, NULL);
    return true;
}

static void on_finding(void *context, const traffic_place *place, const ais_finding *finding)
{
    add_finding(context, place, (int)finding->code, finding->text, NULL);
}

static void on_feature_merged(void *context, const feature *merged, const feature *into)
{
    inspection *in = context;
    const fault_list *from = find_faults(in, merged);

    if (from) {
        faults_merge(faults_at(in, into), from);
        g_hash_table_remove(in->by_feature, GUINT_TO_POINTER(merged->serial));
    }
    if (in->options.feature_merged)
        in->options.feature_merged(in->options.context, merged, into);
}

inspection *inspection_new(const inspection_options *options)
{
    inspection *in = g_new0(inspection, 1);
    tracker_options following = {
        .names = options->names,
        .keeps_passages = options->keeps_passages,
        .max_interval = options->max_interval,
        .max_name_interval = options->max_name_interval,
        .locks_only = options->locks_only,
        .keeps_off_air = options->by_feature,
        .asked = options->asked,
        .watcher = {.feature_merged = on_feature_merged, .breach = on_breach, .context = in}};

    in->options = *options;
    in->state = tracker_new(&following);
    in->by_feature = g_hash_table_new_full(NULL, NULL, NULL, free_faults);
    in->others = g_hash_table_new(NULL, NULL);
    return in;
}

void inspection_free(inspection *in)
{
    g_hash_table_destroy(in->others);
    g_hash_table_destroy(in->by_feature);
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
                          .need = in->options.locks_only ? TRAFFIC_LOCKS : TRAFFIC_ALL,
                          .needs_outside = true,
                          .sums_up = true,
                          .needs_latest =
                              in->options.max_interval > 0 ||
                              (in->options.asked && !period_is_all(*in->options.asked))};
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
    g_autoptr(GList) kinds =
        g_list_sort_with_data(g_hash_table_get_keys(in->others), by_likelihood, in->others);
    g_autoptr(GString) text =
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
    faults_add(&in->faults, &(breach){FAULT_NO_LOCK_MESSAGE, text->str, .count = 1});
}

void inspection_end(inspection *in, const traffic_result *read)
{
    in->totals.messages = read->messages;
    /* Otherwise the sieve may have passed over the last lines. */
    if (!in->options.locks_only || in->options.max_interval)
        tracker_tick(in->state, read->latest);
    tracker_end(in->state);
    in->totals.features = tracker_feature_count(in->state);
    if (in->totals.lock_messages == 0 && !interrupted())
        report_others(in);
}

const fault_list *inspection_faults(const inspection *in, const feature *at)
{
    static const fault_list none;
    const fault_list *faults = at ? find_faults(in, at) : &in->faults;

    return faults ? faults : &none;
}

tracker *inspection_tracker(const inspection *in)
{
    return in->state;
}

inspection_totals inspection_count(const inspection *in)
{
    return in->totals;
}
