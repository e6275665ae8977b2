/* The records, messages and findings of any number of logs and captures, for every command.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "traffic.h"

#include "capture_reader.h"
#include "console/command_line.h"
#include "console/interrupt.h"
#include "table/lockage_table.h"

typedef struct {
    const log_options *options;
    const traffic_sink *sink;
    traffic_result result;
    unsigned feeds;
    int64_t last_time; /* of the last record, or 0 */
    period asked;
    bool has_inside; /* some record lies in that period */
    sieve prefilter;
    bool sieves;
    sieve *for_readers; /* the prefilter, if they may pass over lines unread; otherwise NULL */
    int64_t first_time; /* of the first message */
    bool clock_runs;
    ais_message message;
} traffic;

/* One input. */
typedef struct {
    traffic *all;
    const input *in;
    unsigned number; /* of its feed, from 1; 0 until its first record */
    ais_feed *feed;
    traffic_place place;
    capture_facts frames;
    int64_t skew; /* by which the receiver's clock was last ahead of the frames' */
    bool has_ais;
    uint64_t first_inside, last_inside; /* positions */
    tally untimed;                      /* and so in no period */
    tally lost[AIS_FINDING_CODES];      /* findings that no message carries */
} source;

static void note_finding(source *from, const traffic_place *place, const ais_finding *finding,
                         bool carried)
{
    const traffic_sink *sink = from->all->sink;

    /* Ctrl-C may cut a line or a message, which is no fault of the feed's. */
    if (place->surplus || interrupted())
        return;
    if (sink->finding)
        sink->finding(sink->context, place, finding);
    else if (!carried && finding->code != AIS_FINDING_UNUSUAL)
        tally_add(&from->lost[finding->code], place->position);
}

static void on_abandon(void *context, uint32_t id, uint64_t position, ais_abandon_cause cause)
{
    source *from = context;
    traffic_place place = {.name = from->place.name,
                           .capture = from->place.capture,
                           .position = position,
                           .frame_time = AIS_NO_TIME,
                           .time = AIS_NO_TIME,
                           .surplus =
                               position < from->first_inside || position > from->last_inside};
    ais_finding finding = {AIS_FINDING_INCOMPLETE, -1,
                           "The message that begins here is never finished"};

    (void)id;
    if (cause == AIS_ABANDON_CROWDED)
        finding = (ais_finding){AIS_FINDING_LIMIT, -1,
                                "The message that begins here is given up, " G_STRINGIFY(
                                    AIS_MAX_PENDING) " multi-sentence messages later"};
    note_finding(from, &place, &finding, false);
}

/* ---- The sieve ---- */

static bool has_role(const ais_field *field, void *role)
{
    return field->role == *(ais_role *)role;
}

static bool holds(const ais_layout *layout, ais_role role)
{
    return ais_rows_visit(layout->rows, has_role, &role);
}

static void choose_wanted(sieve *prefilter, traffic_need need)
{
    bool locks = need == TRAFFIC_LOCKS;

    for (const ais_application *entry = ais_applications; entry->layout; entry++) {
        const ais_layout *layout = entry->layout;
        if (layout == &ais_waterways ||
            (locks && (holds(layout, AIS_ROLE_NAME) ||
                       (holds(layout, AIS_ROLE_LINKAGE) && holds(layout, AIS_ROLE_TEXT)))))
            sieve_want_application(prefilter, entry->dac, entry->fi);
    }
    for (int type = 1; locks && type <= AIS_LAST_TYPE; type++) {
        const ais_layout *layout = ais_type_layout(type);
        if (holds(layout, AIS_ROLE_NAME) || holds(layout, AIS_ROLE_SEQUENCE) ||
            holds(layout, AIS_ROLE_ACK_SEQUENCE))
            sieve_want_type(prefilter, type);
    }
}

static bool is_message(ais_delivery_status status)
{
    return status == AIS_DELIVERY_WHOLE || status == AIS_DELIVERY_JOINED;
}

/* Until the clock is seen to run, no message with a new time may be missed. A bare line that
 * follows a message has that message's time. */
static bool starts_clock(traffic *t, int64_t time, ais_delivery_status status)
{
    bool first = is_message(status) && t->result.messages == 0;

    time = time == AIS_NO_TIME ? 0 : time;
    t->first_time = first ? time : t->first_time;
    t->clock_runs = is_message(status) && (time != t->first_time || time % AIS_SECOND != 0);
    t->prefilter.reach = t->clock_runs                  ? SIEVE_ALL_LINES
                         : status == AIS_DELIVERY_WHOLE ? SIEVE_BARE_LINES
                                                        : SIEVE_NO_LINES;
    return first || t->clock_runs;
}

static bool is_surplus(const traffic *t, const ais_record *record, const ais_delivery *delivery)
{
    return t->sink->need != TRAFFIC_ALL && is_message(delivery->status) &&
           record->envelope.kind == AIS_RECORD_VDM &&
           !sieve_wants(&t->prefilter, delivery->payload);
}

/* ---- The period ---- */

period period_asked(const log_options *options)
{
    return (period){options->has_from ? options->from : ALL_TIME.start,
                    options->has_to ? options->to : ALL_TIME.end};
}

static bool is_outside(source *from, const ais_record *record)
{
    const traffic_place *place = &from->place;

    if (period_holds(from->all->asked, place->time)) {
        from->all->has_inside = true;
        from->first_inside = MIN(from->first_inside, place->position);
        from->last_inside = MAX(from->last_inside, place->position);
        return false;
    }
    if (place->time == AIS_NO_TIME && ais_record_is_ais(record))
        tally_add(&from->untimed, place->position);
    return true;
}

/* ---- Records ---- */

/* The input goes on at least to this frame's time. A feed that is replayed has old times in new
 * frames, so it is moved to the receiver's clock. */
static void reach(const source *from, int64_t frame_time)
{
    traffic *t = from->all;

    if (frame_time > 0)
        t->result.latest = MAX(t->result.latest, MIN(frame_time + from->skew, t->asked.end));
}

/* A file that begins where the last one ended is more of the same feed, as a log that is rotated
 * is. So a submission has the same sender, wherever the feed is cut. */
static uint64_t flow_in_feed(source *from, const ais_arrival *arrival)
{
    traffic *t = from->all;

    if (from->number == 0) {
        bool goes_on = t->last_time > 0 && !t->options->merge && !t->options->has_start &&
                       arrival->time >= t->last_time - CLOCK_TOLERANCE;
        from->number = t->feeds += !goes_on;
    }
    t->last_time = MAX(arrival->time, 0);
    return ais_hash_number(arrival->flow, from->number);
}

/* With the messages that the sieve has taken since the last record. */
static void catch_up(source *from)
{
    sieve *prefilter = &from->all->prefilter;

    if (prefilter->moved)
        ais_feed_pass(from->feed, prefilter->last_flow, prefilter->last_checksum);
    if (prefilter->moved && from->place.capture)
        from->all->last_time = from->frames.last_sieved;
    from->has_ais |= prefilter->moved;
    prefilter->moved = false;
}

/* `arrival` is as the plugin would see it; `shown` is what the output may tell of it. */
static bool take(source *from, const ais_record *record, const ais_arrival *arrival,
                 const ais_arrival *shown)
{
    traffic *t = from->all;
    const traffic_sink *sink = t->sink;
    traffic_place *place = &from->place;
    ais_delivery delivery;
    ais_finding finding;
    ais_wm wm;

    catch_up(from);
    ais_feed_push(from->feed, record, arrival, &delivery);
    record = ais_feed_complete(from->feed, record);
    place->position = arrival->position;
    place->flow = flow_in_feed(from, arrival);
    place->frame_time = arrival->time;
    place->time = delivery.origin.time != AIS_NO_TIME ? delivery.origin.time : arrival->time;
    from->has_ais |= ais_record_is_ais(record);
    place->outside = is_outside(from, record);
    place->surplus = is_surplus(t, record, &delivery);
    if (is_message(delivery.status) && arrival->time != AIS_NO_TIME)
        from->skew = place->time - arrival->time;
    reach(from, arrival->time);

    /* What the log's reader could not pass over, or a capture's, need still not be decoded. */
    if (t->sieves && (t->clock_runs || !starts_clock(t, arrival->time, delivery.status)) &&
        place->surplus) {
        t->prefilter.passed += !place->outside;
        return true;
    }
    if (place->outside && !sink->needs_outside)
        return true;
    place->surplus |= place->outside;
    place->passed_over = t->prefilter.passed;

    bool left = sink->decodes_vdm && record->envelope.kind == AIS_RECORD_VDM;
    bool whole = is_message(delivery.status) &&
                 (left || ais_decode_record(&t->message, record, delivery.payload));
    decoded item = {record,
                    shown,
                    &delivery,
                    left ? NULL : &t->message,
                    whole && !left && ais_wm_read(&t->message, &wm) ? &wm : NULL,
                    delivery.bad_checksum ? 1U << AIS_FINDING_CHECKSUM : 0};
    /* The log's reader has its own count of the lines that it skipped. */
    bool carried = whole || (record->envelope.kind == AIS_RECORD_TEXT && !place->capture);
    for (size_t i = 0; i < record->finding_count; i++) {
        item.findings |= 1U << record->findings[i].code;
        note_finding(from, place, &record->findings[i], carried);
    }
    if (ais_delivery_finding(record, delivery.status, &finding))
        note_finding(from, place, &finding, false);
    if (sink->record && !sink->record(sink->context, place, record, &delivery))
        return false;
    if (!whole)
        return true;
    t->result.messages += !place->outside + t->prefilter.passed;
    t->prefilter.passed = 0;
    return !sink->message || sink->message(sink->context, place, &item);
}

static bool on_entry(void *state, const log_entry *entry)
{
    ais_arrival arrival = {0, entry->line, entry->time, entry->record->whole};
    ais_arrival shown = {.position = entry->line, .time = AIS_NO_TIME};

    return take(state, entry->record, &arrival, &shown);
}

static bool on_frame(void *state, const ais_record *record, const ais_arrival *arrival)
{
    source *from = state;

    from->place.hosts = from->frames.hosts;
    return take(from, record, arrival, arrival);
}

static void on_idle(void *context)
{
    const traffic_sink *sink = ((traffic *)context)->sink;

    if (sink->idle)
        sink->idle(sink->context);
}

static void on_capture_idle(void *state)
{
    on_idle(((source *)state)->all);
}

static void on_end(void *state, const log_reader *reader)
{
    source *from = state;
    traffic *t = from->all;

    (void)reader;
    catch_up(from);
    reach(from, from->frames.latest);
    ais_feed_finish(from->feed);
    for (size_t code = 0; code < AIS_FINDING_CODES; code++) {
        char *what = g_strdup_printf("with %s; %s gives the causes", ais_finding_infos[code].name,
                                     t->sink->causes ? t->sink->causes : "aiswm check");
        from->lost[code].partial = t->sink->need != TRAFFIC_ALL;
        tally_report(&from->lost[code], from->in, "found", from->place.capture ? "frame" : "line",
                     what);
        g_free(what);
    }
    tally_report(&from->untimed, from->in, "left out", from->place.capture ? "frame" : "line",
                 "with no time, which --from and --to need");
    if (!from->has_ais && !t->result.empty)
        t->result.empty = from->place.name;
    g_free(from->feed);
    g_free(from);
}

static source *source_new(traffic *t, const input *in, const char *name, bool is_log)
{
    source *from = g_new0(source, 1);

    from->all = t;
    from->in = in;
    from->first_inside = UINT64_MAX;
    from->feed = ais_feed_init(g_malloc(ais_feed_size()), on_abandon, from);
    from->place = (traffic_place){.name = g_intern_string(name), .capture = !is_log};
    return from;
}

static void *on_begin(void *context, input *in, bool *is_log)
{
    traffic *t = context;

    *is_log = !capture_recognised(in);
    if (!*is_log && !capture_fits_options(in, t->options))
        return NULL;

    source *from = source_new(t, in, input_name(in), *is_log);
    record_sink frames = {on_frame, on_capture_idle, from, t->options->trust_tags, t->for_readers};
    t->result.live = input_is_live(in);
    if (t->result.live && t->sink->sums_up)
        interrupt_defer();
    if (*is_log || read_capture(in, &frames, &from->frames))
        return from;
    on_end(from, NULL);
    return NULL;
}

static void advise_on_tables(char **paths)
{
    while (*paths && !is_lockage_table(*paths))
        paths++;
    if (*paths)
        complain(
            "%s is a table of lockages; make traffic of it with \"aiswm broadcast %s | %s ...\"",
            *paths, *paths, g_get_prgname());
}

traffic_result read_traffic(char **paths, const log_options *options, const traffic_sink *sink)
{
    traffic *t = g_new0(traffic, 1);
    series_sink inputs = {on_begin, on_entry, on_end, on_idle, t, NULL};

    t->options = options;
    t->sink = sink;
    t->asked = period_asked(options);
    t->sieves = sink->need != TRAFFIC_ALL && !g_getenv("AISWM_NO_SIEVE");
    if (sink->need != TRAFFIC_ALL)
        choose_wanted(&t->prefilter, sink->need);
    if (t->sieves && !sink->needs_latest)
        inputs.prefilter = t->for_readers = &t->prefilter;
    t->result.good = read_series(paths, options, &command_host, &inputs);
    t->result.messages += t->prefilter.passed;
    if (!t->result.good && !interrupted())
        advise_on_tables(paths);
    if (t->result.good && !t->has_inside && !period_is_all(t->asked))
        complain("nothing of use lies in the period of --from and --to");
    if (t->result.good && t->result.live && sink->sums_up && interrupted())
        complain("interrupted; these are the results so far");

    traffic_result result = t->result;
    g_free(t);
    return result;
}

traffic_result read_live_traffic(const piece_source *feed, const log_options *options,
                                 const traffic_sink *sink)
{
    g_autofree traffic *t = g_new0(traffic, 1);

    t->options = options;
    t->sink = sink;
    t->asked = period_asked(options);
    t->result.live = true;

    source *from = source_new(t, NULL, feed->name, false);
    t->result.good = read_pieces(
        feed, &(record_sink){on_frame, on_capture_idle, from, options->trust_tags, NULL},
        &from->frames);
    on_end(from, NULL);
    return t->result;
}
