/* Follows the traffic, to learn which messages an extract is asked for.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "extract.h"

#include "choice.h"
#include "console/command_line.h"
#include "gathering.h"
#include "input/following.h"

/* The rounds on either side of a passage show that the vessel had not come yet, or has gone. */
#define MARGIN HOUR

/* By serial. The tracker frees an event or a feature when it merges it. */
typedef struct {
    uint32_t merged_into, feature;
} event_facts;

typedef struct {
    uint32_t merged_into;
    const feature *at;
    coverage *passages; /* the times of those that were selected; or NULL */
} feature_facts;

typedef struct {
    const extract_options *options;
    period asked;
    tracker *state;
    figure_book *figures; /* for the features' names */
    GArray *events, *features;
    GHashTable *names; /* from an MMSI to a hash of the name that was last spooled, and its day */
    gathering *gathered;
    spool kept;

    ais_span lines; /* of the current message */
    uint32_t number;
    uint64_t last_group; /* of the last message that was spooled, and its number */
    uint32_t last_number;
} extract;

static bool spool_failed(void)
{
    g_autofree char *fault = spool_fault();

    complain("%s", fault);
    return false;
}

bool extract_selects(const extract_options *options, const log_options *reading)
{
    return options->wm_only || options->feature || options->vessels->mmsis ||
           !period_is_all(period_asked(reading));
}

/* ---- Events and features ---- */

static void *slot_of(GArray *all, uint32_t serial)
{
    if (serial >= all->len)
        g_array_set_size(all, serial + 1);
    return all->data + (size_t)serial * g_array_get_element_size(all);
}

static event_facts *event_at(const extract *x, uint32_t serial)
{
    return slot_of(x->events, serial);
}

static feature_facts *feature_numbered(const extract *x, uint32_t serial)
{
    return slot_of(x->features, serial);
}

static void note_event(const extract *x, const event *known)
{
    const feature *at = event_feature(known);

    event_at(x, known->serial)->feature = at ? at->serial : 0;
    if (at)
        feature_numbered(x, at->serial)->at = at;
}

static void on_event_merged(void *x, const event *merged, const event *into)
{
    event_at(x, merged->serial)->merged_into = into->serial;
    note_event(x, into);
}

static void on_feature_merged(void *context, const feature *merged, const feature *into)
{
    const extract *x = context;

    feature_numbered(x, merged->serial)->merged_into = into->serial;
    feature_numbered(x, into->serial)->at = into;
    figures_merge(x->figures, merged, into);
}

/* The tracker ties stages together only for an observer of its rules. */
static void on_breach(void *x G_GNUC_UNUSED, const breach *found G_GNUC_UNUSED)
{
}

static uint32_t final_event(void *x, uint32_t serial)
{
    while (event_at(x, serial)->merged_into)
        serial = event_at(x, serial)->merged_into;
    return serial;
}

/* Its `at` is NULL if the event is of no feature. */
static const feature_facts *final_feature(extract *x, uint32_t event_serial)
{
    const feature_facts *own =
        feature_numbered(x, event_at(x, final_event(x, event_serial))->feature);

    while (own->merged_into)
        own = feature_numbered(x, own->merged_into);
    return own;
}

static void clear_feature(void *own)
{
    g_clear_pointer(&((feature_facts *)own)->passages, coverage_free);
}

/* ---- What is asked for ---- */

/* With neither a vessel nor a period, all of a feature's traffic is selected as it is. A passage
 * that is near the period may yet turn out to be in it. */
static bool may_be_selected(void *context, const passage *trip)
{
    const extract *x = context;
    period around = {passage_start(trip) - DAY, passage_end(trip) + DAY};

    return (x->options->vessels->mmsis || !period_is_all(x->asked)) &&
           (x->options->vessels->learns || selects_vessel(x->options->vessels, trip->facts.mmsi)) &&
           period_length(period_within(around, x->asked)) > 0;
}

static void note_passage(void *context, const passage *trip)
{
    extract *x = context;
    feature_facts *own = feature_numbered(x, trip->facts.feature->serial);

    if (!may_be_selected(x, trip) || !selects_vessel(x->options->vessels, trip->facts.mmsi) ||
        !passage_is_in(trip, x->asked))
        return;
    if (!own->passages)
        own->passages = coverage_new(0);
    coverage_add(own->passages, (heard_span){.start = passage_start(trip) - MARGIN,
                                             .end = passage_end(trip) + MARGIN});
}

static bool is_during(const coverage *passages, int64_t time)
{
    for (unsigned i = 0; passages && i < passages->spans->len; i++) {
        const heard_span *span = &g_array_index(passages->spans, heard_span, i);
        if (time == AIS_NO_TIME || (time >= span->start && time <= span->end))
            return true;
    }
    return false;
}

static bool selects(void *context, const candidate *each)
{
    extract *x = context;
    const feature_facts *own = final_feature(x, each->event);

    if (!own->at)
        return each->fits && each->stands_alone;
    return figures_want(x->figures, own->at) &&
           (each->fits || is_during(own->passages, each->time));
}

/* ---- Reading ---- */

/* One with a position is not taken, since that would show where the vessel was. A name that stays
 * the same is needed only once a day. */
static bool gives_vessel_name(const extract *x, const hearing *heard)
{
    const ais_value *name = ais_role_value(heard->message, AIS_ROLE_NAME);
    void *mmsi = GUINT_TO_POINTER((uint32_t)source_of(heard));
    char text[AIS_MAX_TEXT];

    if (!name || name->bits != name->field->bits || heard->message->roles[AIS_ROLE_LAT] ||
        !selects_vessel(x->options->vessels, source_of(heard)))
        return false;

    size_t length = ais_value_text(heard->message, name, text);
    uint64_t day = (uint64_t)(moment_time(heard->when) / DAY);
    void *hash = GUINT_TO_POINTER((uint32_t)ais_hash_bytes(day, text, length));
    if (length == 0 || g_hash_table_lookup(x->names, mmsi) == hash)
        return false;
    g_hash_table_insert(x->names, mmsi, hash);
    return true;
}

static context_kind context_in(const extract *x, const hearing *heard, const event *known)
{
    if (heard->delivery->bad_checksum)
        return GIVES_NOTHING;
    if (known && heard->message->roles[AIS_ROLE_TEXT])
        return heard->wm ? GIVES_FEATURE_NAME : GIVES_TEXT;
    return gives_vessel_name(x, heard) ? GIVES_VESSEL_NAME : GIVES_NOTHING;
}

/* The number of the message that this one is a copy or a later stage of; or 0. */
static uint32_t first_stage(const message_note *note)
{
    if (note && note->transmission && note->transmission->first_frame != note->frame)
        return note->transmission->first_frame;
    return note ? note->copy_of : 0;
}

static bool offer(extract *x, const candidate *each)
{
    bool may_be_needed = each->event || each->gives != GIVES_NOTHING || each->follows[0] ||
                         (each->fits && each->stands_alone);

    return !may_be_needed || keep_candidate(&x->kept, each, x->lines) || spool_failed();
}

/* The tracker's links lead to frames, which several files or messages may share. So it is given
 * the extract's own numbers in their place. */
static traffic_place numbered(extract *x, const traffic_place *place)
{
    traffic_place own = *place;

    own.position = ++x->number;
    return own;
}

static bool on_message(void *context, const traffic_place *place, decoded *item)
{
    extract *x = context;
    const extract_options *options = x->options;
    traffic_place own = numbered(x, place);
    const message_note *note;
    lock_hearing figures;
    hearing heard;

    filter_hear(options->vessels, item->message, item->delivery);
    if (!follow(x->state, &own, item, &heard, &note))
        return false;

    const event *known = note && event_linkage(&heard) >= 0 ? event_of(note) : NULL;
    bool is_wm = item->message->application == &ais_waterways;
    candidate each = {.number = x->number,
                      .event = known ? known->serial : 0,
                      .sender = (uint32_t)source_of(&heard),
                      .follows = {first_stage(note)},
                      .assigned_in = heard.assigned_in,
                      .time = place->time,
                      .gives = context_in(x, &heard, known),
                      .fits = !place->outside && selects_message(options->vessels, item->message),
                      .stands_alone = !options->feature && (is_wm || !options->wm_only)};
    if (known)
        note_event(x, known);
    if (lock_hearing_of(&heard, &figures))
        figures_hear(x->figures, &figures, note);
    for (unsigned i = 0; note && !note->copy_of && i < MIN(note->answer_count, MOST_FOLLOWED); i++)
        each.follows[i] = note->answers[i]->frame;
    for (int i = 0; item->wm && i < MIN(item->wm->record_count, AIS_WM_MAX_RECORDS); i++)
        each.vessels[i] = item->wm->vessels[i].mmsi;
    x->last_group = tag_group_key(place, item->record);
    x->last_number = x->number;
    return offer(x, &each);
}

/* An ABK goes with what it answers, and a VSI with the message of its tag group. */
static bool on_record(void *context, const traffic_place *place, const ais_record *record,
                      const ais_delivery *delivery)
{
    extract *x = context;
    const extract_options *options = x->options;

    if (record->envelope.kind == AIS_RECORD_TEXT)
        return true;
    x->lines = gather(x->gathered, place, record, delivery);
    if (x->lines.length == 0 || ais_record_is_ais(record))
        return true;

    traffic_place own = numbered(x, place);
    candidate each = {.number = x->number,
                      .fits = !place->outside && !options->vessels->mmsis,
                      .stands_alone = !options->feature && !options->wm_only};
    const exchange *asked = follow_answer(x->state, &own, record, delivery);
    if (is_slot_assignment(record))
        return keep_candidate(&x->kept, &each, x->lines) || spool_failed();
    if (asked)
        each.follows[0] = asked->frame;
    else if (x->last_group && x->last_group == tag_group_key(place, record))
        each.follows[0] = x->last_number;
    return offer(x, &each);
}

traffic_result write_extract(pcap_writer *writer, char **paths, const log_options *reading,
                             const extract_options *options)
{
    extract x = {.options = options, .asked = period_asked(reading)};
    tracker_options following = {.wanted = may_be_selected,
                                 .watcher = {.event_merged = on_event_merged,
                                             .feature_merged = on_feature_merged,
                                             .breach = on_breach,
                                             .context = &x}};
    traffic_sink sink = {.record = on_record,
                         .message = on_message,
                         .context = &x,
                         .need = options->wm_only || options->feature ? TRAFFIC_LOCKS : TRAFFIC_ALL,
                         .needs_outside = true,
                         .sums_up = true};

    if (!spool_open(&x.kept))
        return (traffic_result){.good = spool_failed()};
    filter_look_ahead(options->vessels, paths, reading);
    x.state = tracker_new(&following);
    x.figures = figures_new(options->feature);
    x.events = g_array_new(FALSE, TRUE, sizeof(event_facts));
    x.features = g_array_new(FALSE, TRUE, sizeof(feature_facts));
    g_array_set_clear_func(x.features, clear_feature);
    x.names = g_hash_table_new(NULL, NULL);
    x.gathered = gathering_new(writer);

    traffic_result result = read_traffic(paths, reading, &sink);
    if (result.good) {
        filter_report(options->vessels);
        tracker_each_passage(x.state, note_passage, &x);
        result.good = write_chosen(writer, &x.kept, &(selection_rule){selects, final_event, &x}) ||
                      spool_failed();
    }
    gathering_free(x.gathered);
    g_hash_table_destroy(x.names);
    g_array_unref(x.features);
    g_array_unref(x.events);
    figures_free(x.figures);
    tracker_free(x.state);
    spool_close(&x.kept);
    return result;
}
