/* Follows a feed, and says what happens.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "monitor.h"

#include "input/following.h"
#include "output/time_words.h"
#include "passage_lines.h"

/* A feature's fault that stands is found again in each round, and told again after this. */
#define REMINDER HOUR

typedef struct {
    watched_feature shown;
    int64_t told[FAULT_KINDS]; /* when, or 0 */
} feature_state;

struct monitor {
    monitor_options options;
    monitor_view view;
    tracker *state;
    news_book *news;

    /* The feed's clock is set by a message, and runs on by this machine's while nothing comes. */
    int64_t set_to, set_at;
    int64_t newest_queue;

    clocks start;
    bool all_silent; /* no queue at all has come since the start, and that was told */
    bool unasked;    /* the current line lies outside the period */
};

static void announce(void *context, const happening *what)
{
    const monitor *on = context;

    if (on->options.tell && !on->unasked)
        on->options.tell(on->options.context, what);
}

static int64_t shown_time(const monitor *on)
{
    return on->view.timed ? on->view.now : AIS_NO_TIME;
}

static feature_state *state_of(monitor *on, const feature *at)
{
    feature_state *own = g_hash_table_lookup(on->view.features, GUINT_TO_POINTER(at->serial));

    if (!own) {
        own = g_new0(feature_state, 1);
        own->shown = (watched_feature){.at = at, .station = -1, .last_queue = AIS_NO_TIME};
        g_hash_table_insert(on->view.features, GUINT_TO_POINTER(at->serial), own);
    }
    return own;
}

/* ---- Findings ---- */

static bool is_due(monitor *on, const feature *at, int code)
{
    int64_t *told = &state_of(on, at)->told[code];
    bool due = *told == 0 || ABS(on->view.now - *told) >= REMINDER;

    if (due)
        *told = MAX(on->view.now, 1);
    return due;
}

static void tell_finding(monitor *on, const feature *at, int code, const char *text)
{
    if (on->unasked || (at && !is_due(on, at, code)))
        return;

    const ais_finding_info *info = fault_info(code);
    g_autofree char *words = g_strdup_printf("%s: %s", info->name, text);
    happening what = {
        HAPPENED_FINDING, shown_time(on), at ? at->name : NULL, words,
        json_pack("{s:s, s:s}", "finding", info->name, "severity", severity_name(info->severity))};

    announce(on, &what);
    g_queue_push_tail(&on->view.findings, happening_in_brief(&what));
    if (on->view.findings.length > FINDINGS_KEPT)
        g_free(g_queue_pop_head(&on->view.findings));
    json_decref(what.details);
}

/* Other ships' unanswered messages are no concern of a lock's, and a maximum interval has its own
 * lines. */
static void on_breach(void *on, const breach *found)
{
    if (found->code < FINDING_CODES && (found->at || found->code != FINDING_UNANSWERED))
        tell_finding(on, found->at, found->code, found->text);
}

/* It comes before its record, and only from within the period. */
void monitor_finding(monitor *on, const ais_finding *finding)
{
    on->unasked = false;
    tell_finding(on, NULL, (int)finding->code, finding->text);
}

/* ---- Silences ---- */

static void tell_silence(monitor *on, happening_kind kind, const feature *at, int64_t since,
                         int64_t time)
{
    char words[120];
    ais_builder text = AIS_BUILDER(words);
    json_t *details = json_pack("{s:o}", "since_utc", json_of_time(since));

    if (kind == HAPPENED_SILENT) {
        ais_put(&text, at ? "no queue since " : "no queue from any lock since the start, at ");
        put_second(&text, since);
    } else {
        ais_put(&text, "heard after ");
        put_duration(&text, MAX(time - since, 0));
    }
    announce(on, &(happening){kind, time, at ? at->name : NULL, words, details});
    json_decref(details);
}

static void on_silent(void *context, const feature *at, int64_t since)
{
    monitor *on = context;
    watched_feature *own = &state_of(on, at)->shown;

    if (own->silent)
        return;
    own->silent = true;
    own->silent_since = since;
    tell_silence(on, HAPPENED_SILENT, at, since, since + on->options.max_interval);
}

typedef struct {
    const feature *at;
    bool found;
} search;

static void on_still_silent(void *context, const feature *at, int64_t since G_GNUC_UNUSED)
{
    ((search *)context)->found |= at == ((search *)context)->at;
}

/* The tracker judges which queues count: one that was only handed to a transmitter may not. */
static void note_queue(monitor *on, const feature *at, const hearing *heard, clocks now)
{
    watched_feature *own = &state_of(on, at)->shown;
    search still = {at, false};

    own->station = MAX(source_of(heard), own->station);
    if (moment_time(heard->when) >= own->last_queue) {
        own->last_queue = moment_time(heard->when);
        own->is_full = heard->wm->record_count >= AIS_WM_MAX_RECORDS;
    }
    if (on->all_silent)
        tell_silence(on, HAPPENED_HEARD, NULL, on->start.real, now.real);
    on->all_silent = false;
    if (!own->silent)
        return;
    tracker_each_silent(on->state, on->view.now, on_still_silent, &still);
    own->silent = still.found;
    if (!own->silent)
        tell_silence(on, HAPPENED_HEARD, at, own->silent_since, on->view.now);
}

/* ---- The clock ---- */

static void advance(monitor *on, int64_t time)
{
    bool new_second = time / AIS_SECOND != on->view.now / AIS_SECOND;

    on->view.now = time;
    if (!new_second || !on->view.timed)
        return;
    tracker_tick(on->state, time);
    if (on->options.max_interval)
        tracker_each_silent(on->state, time, on_silent, on);
}

/* Other traffic only moves it forward. The newest queue sets it, so that it follows a replay's
 * pace, and recovers from a line with a wrong date; a late receiver's queue does not. */
static void set_clock(monitor *on, int64_t time, bool by_queue, clocks now)
{
    bool leads = by_queue && (time >= on->newest_queue || time < on->newest_queue - LATE_LIMIT);

    if (leads)
        on->newest_queue = time;
    if (!leads && time <= on->view.now)
        return;
    on->set_to = time;
    on->set_at = now.monotonic;
    advance(on, time);
}

void monitor_tick(monitor *on, clocks now)
{
    int64_t limit = on->options.max_interval;

    if (on->view.timed)
        advance(on, MIN(on->set_to + (now.monotonic - on->set_at), on->options.asked.end));
    if (limit && on->newest_queue == 0 && !on->all_silent &&
        now.monotonic - on->start.monotonic > limit) {
        on->all_silent = true;
        tell_silence(on, HAPPENED_SILENT, NULL, on->start.real, on->start.real + limit);
    }
}

/* ---- The feed ---- */

/* False if it lies after the period. What lies before it is heard, but not told. */
static bool arrive(monitor *on, traffic_place *place, clocks now)
{
    if (place->frame_time == AIS_NO_TIME)
        place->frame_time = now.real;
    if (place->time == AIS_NO_TIME)
        place->time = now.real;
    if (place->time >= on->options.asked.end)
        return false;
    on->unasked = !period_holds(on->options.asked, place->time);
    return true;
}

bool monitor_message(monitor *on, const traffic_place *place, const decoded *item, clocks now)
{
    traffic_place timed = *place;
    const message_note *note;

    if (!arrive(on, &timed, now))
        return true;

    hearing heard = hearing_at(&timed, item->record, item->delivery, item);
    on->view.messages++;
    on->view.timed |= now.real != AIS_NO_TIME;
    if (!item->delivery->bad_checksum)
        set_clock(on, moment_time(heard.when), is_public_queue(&heard), now);
    if (!follow(on->state, &timed, item, &heard, &note))
        return false;
    on->view.timed |= note && note->timed;

    const feature *at = note && event_linkage(&heard) >= 0 ? event_feature(event_of(note)) : NULL;
    if (at && is_public_queue(&heard))
        note_queue(on, at, &heard, now);
    passage_lines_tell(on->news, shown_time(on), announce, on);
    for (size_t i = 0; i < item->message->finding_count; i++) {
        const ais_finding *finding = &item->message->findings[i];
        if ((at || item->message->application == &ais_waterways) && finding_holds(finding, note))
            tell_finding(on, at, (int)finding->code, finding->text);
    }
    return true;
}

void monitor_record(monitor *on, const traffic_place *place, const ais_record *record,
                    const ais_delivery *delivery, clocks now)
{
    traffic_place timed = *place;
    char line[200];
    ais_builder text = AIS_BUILDER(line);

    if (!arrive(on, &timed, now))
        return;
    follow_answer(on->state, &timed, record, delivery);
    if (record->envelope.kind == AIS_RECORD_NMEA && rule_of_alarm(record, &text))
        tell_finding(on, NULL, AIS_FINDING_ALARM, line);
}

void monitor_end(monitor *on, int64_t latest)
{
    advance(on, MAX(on->view.now, latest));
    tracker_end(on->state);
}

/* ---- What the tracker tells ---- */

static void on_passage_changed(void *context, const passage *trip)
{
    const monitor *on = context;

    passage_lines_changed(on->news, trip, tracker_vessels(on->state));
}

static void on_passage_merged(void *on, uint32_t number, uint32_t into)
{
    news_merged(((monitor *)on)->news, number, into);
}

static bool on_passage_over(void *on, const passage *trip)
{
    news_forget(((monitor *)on)->news, trip->number);
    return false;
}

static void on_feature_merged(void *context, const feature *merged, const feature *into)
{
    monitor *on = context;
    const watched_feature *from = &state_of(on, merged)->shown;
    watched_feature *own = &state_of(on, into)->shown;

    own->station = MAX(own->station, from->station);
    own->last_queue = MAX(own->last_queue, from->last_queue);
    if (from->silent && !own->silent) {
        own->silent = true;
        own->silent_since = from->silent_since;
    }
    g_hash_table_remove(on->view.features, GUINT_TO_POINTER(merged->serial));
}

monitor *monitor_new(const monitor_options *options, clocks start)
{
    monitor *on = g_new0(monitor, 1);
    tracker_options following = {.names = options->names,
                                 .is_live = true,
                                 .wanted = on_passage_over,
                                 .max_interval = options->max_interval,
                                 .watcher = {.passage_changed = on_passage_changed,
                                             .passage_merged = on_passage_merged,
                                             .feature_merged = on_feature_merged,
                                             .breach = on_breach,
                                             .context = on}};

    on->options = *options;
    on->start = start;
    on->news = passage_lines_new();
    on->view.state = on->state = tracker_new(&following);
    on->view.features = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    return on;
}

void monitor_free(monitor *on)
{
    g_queue_clear_full(&on->view.findings, g_free);
    g_hash_table_destroy(on->view.features);
    tracker_free(on->state);
    news_free(on->news);
    g_free(on);
}

const monitor_view *monitor_see(const monitor *on)
{
    return &on->view;
}
