/* check.max_interval and check.max_name_interval.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "intervals.h"

#include "tracker/events/event.h"
#include "tracker/findings/rules.h"
#include "tracker/stations/coverage.h"

/* Past so many gaps the first is judged at once, so that memory stays bounded. */
#define MAX_SPANS 4096

typedef struct interval_state {
    feature_findings *of;
    bool has_queue, has_aired;
    coverage *heard[2][2]; /* by whether they were queues, and whether they were on the air */
} interval_state;

/* An event's sequences since its last name. */
typedef struct {
    uint64_t key;
    int64_t first, last;
    bool told;
} unnamed_run;

void intervals_free(feature_findings *of)
{
    for (int i = 0; of->intervals && i < 4; i++)
        g_clear_pointer(&of->intervals->heard[i / 2][i % 2], coverage_free);
    g_clear_pointer(&of->intervals, g_free);
}

void intervals_init(interval_book *book, breach_book *breaches, int64_t max_interval,
                    int64_t max_name_interval)
{
    *book = (interval_book){.breaches = breaches,
                            .max_interval = max_interval,
                            .max_name_interval = max_name_interval,
                            .by_event =
                                g_hash_table_new_full(g_int64_hash, g_int64_equal, NULL, g_free)};
}

void intervals_clear(interval_book *book)
{
    g_hash_table_destroy(book->by_event);
}

static interval_state *times_at(feature_findings *of)
{
    if (!of->intervals)
        of->intervals = g_memdup2(&(interval_state){.of = of}, sizeof(interval_state));
    return of->intervals;
}

static coverage *coverage_at(const interval_book *book, coverage **slot)
{
    return *slot = *slot ? *slot : coverage_new(book->max_interval);
}

void intervals_merge(const interval_book *book, const feature_findings *merged,
                     feature_findings *into)
{
    const interval_state *from = merged->intervals;

    if (!from)
        return;

    interval_state *own = times_at(into);
    own->has_queue |= from->has_queue;
    own->has_aired |= from->has_aired;
    for (int i = 0; i < 4; i++) {
        if (from->heard[i / 2][i % 2])
            coverage_merge(coverage_at(book, &own->heard[i / 2][i % 2]), from->heard[i / 2][i % 2]);
    }
}

/* ---- The maximum interval ---- */

/* Names and texts do not stand in for a feature's queue, and a submission does not stand in for a
 * transmission where the input shows any. NULL if nothing is left. */
static coverage *what_counts(const interval_state *times)
{
    return times->heard[times->has_queue][times->has_aired];
}

static const heard_span *span_at(const coverage *heard, unsigned index)
{
    return &g_array_index(heard->spans, heard_span, index);
}

/* Its first message of any kind, from which the first that counts is awaited; or NULL. */
static const heard_span *first_span(const interval_state *times)
{
    const heard_span *first = NULL;

    for (int i = 0; i < 4; i++) {
        const coverage *heard = times->heard[i / 2][i % 2];
        if (heard && (!first || span_at(heard, 0)->start < first->start))
            first = span_at(heard, 0);
    }
    return first;
}

static void rule_of_interval(const interval_book *book, const interval_state *times,
                             input_place place, period gap, bool to_end)
{
    period asked = period_within(gap, book->breaches->asked);
    message_mark where = {place, asked.start, (uint64_t)MAX(gap.start, 0), .of = times->of};
    char line[BREACH_TEXT_SIZE];
    ais_builder text = AIS_BUILDER(line);

    if (period_length(asked) <= book->max_interval)
        return;
    ais_put(&text, "After this message, at ");
    ais_put_time(&text, gap.start - gap.start % AIS_SECOND);
    ais_put_format(&text, ", %s%.60s is silent for ", times->has_queue ? "the queue of " : "",
                   times->of->at->name ? times->of->at->name : "its feature");
    put_duration(&text, period_length(gap));
    ais_put(&text, to_end ? ", to the end of the input; allowed: " : "; allowed: ");
    put_duration(&text, book->max_interval);
    breach_raise(book->breaches, FAULT_MAX_INTERVAL, &where, line);
}

static void judge_gap_after(const interval_book *book, const interval_state *times, unsigned index,
                            int64_t latest)
{
    const coverage *heard = what_counts(times);
    const heard_span *span = span_at(heard, index);
    bool last = index + 1 == heard->spans->len;

    rule_of_interval(book, times, span->last, (period){span->end, last ? latest : span[1].start},
                     last);
}

static void add_time(interval_book *book, const message_mark *where, bool queue, bool aired)
{
    interval_state *times = times_at(mark_findings(where));

    times->has_queue |= queue;
    times->has_aired |= aired;
    if (!book->max_interval || where->time == AIS_NO_TIME)
        return;

    coverage *heard = coverage_at(book, &times->heard[queue][aired]);
    coverage_add(heard, (heard_span){where->time, where->time, where->place, where->place});
    if (heard->spans->len <= MAX_SPANS)
        return;
    if (heard == what_counts(times))
        judge_gap_after(book, times, 0, 0);
    coverage_close_gap(heard);
}

void intervals_sent(interval_book *book, const message_mark *where, bool is_queue)
{
    if (where->of)
        add_time(book, where, is_queue, true);
}

static void end_feature(const interval_book *book, const interval_state *times, int64_t latest)
{
    const coverage *heard = what_counts(times);
    const heard_span *first = first_span(times);

    if (first)
        rule_of_interval(book, times, first->first,
                         (period){first->start, heard ? span_at(heard, 0)->start : latest}, !heard);
    for (unsigned i = 0; heard && i < heard->spans->len; i++)
        judge_gap_after(book, times, i, latest);
}

/* The next feature that is real, or NULL. */
static const interval_state *next_feature(const GList **each)
{
    while (*each) {
        const feature_findings *of = (*each)->data;
        *each = (*each)->next;
        if (of->intervals && feature_is_real(of->at, of->intervals->has_queue))
            return of->intervals;
    }
    return NULL;
}

void intervals_end(interval_book *book, int64_t latest)
{
    const int64_t limits[] = {book->max_interval, book->max_name_interval};

    for (int i = 0; i < 2 && book->has_message && !book->timed; i++) {
        if (limits[i])
            breach_raise(book->breaches, FAULT_MAX_INTERVAL + i,
                         &(message_mark){.time = book->breaches->asked.start},
                         "The input has no time stamps, so no interval can be measured");
    }
    const GList *each = book->breaches->features.head;
    for (const interval_state *times; (times = next_feature(&each));)
        end_feature(book, times, latest);
}

void intervals_each_silent(const interval_book *book, int64_t now, silence_fn visit, void *context)
{
    const GList *each = book->breaches->features.head;

    for (const interval_state *times; (times = next_feature(&each));) {
        const coverage *heard = what_counts(times);
        const heard_span *first = first_span(times);
        int64_t since = heard   ? span_at(heard, heard->spans->len - 1)->end
                        : first ? first->start
                                : now;
        if (now - since > book->max_interval)
            visit(context, times->of->at, since);
    }
}

unsigned intervals_feature_count(const interval_book *book)
{
    const GList *each = book->breaches->features.head;
    unsigned count = 0;

    while (next_feature(&each))
        count++;
    return count;
}

void intervals_unchecked(const interval_book *book, unchecked_fn visit, void *context)
{
    const GList *each = book->breaches->features.head;
    unsigned without_queue = 0;
    char text[120];

    for (const interval_state *times; (times = next_feature(&each));)
        without_queue += !times->has_queue;
    g_snprintf(text, sizeof text, "the queue of %u feature%s, since the input has none",
               without_queue, without_queue == 1 ? "" : "s");
    if (without_queue > 0)
        visit(context, 0, text);
}

/* ---- The maximum interval of names ---- */

/* An event sends sequences for that long with no name and position. */
static void rule_of_name_interval(interval_book *book, const message_mark *here, uint64_t key)
{
    unnamed_run *run = g_hash_table_lookup(book->by_event, &key);
    char line[BREACH_TEXT_SIZE];
    ais_builder text = AIS_BUILDER(line);

    /* Across such a gap it did not go on sending. */
    if (!run || ABS(here->time - run->last) > book->max_name_interval) {
        run = g_memdup2(&(unnamed_run){key, here->time, here->time, false}, sizeof *run);
        g_hash_table_replace(book->by_event, &run->key, run);
    }
    run->last = MAX(run->last, here->time);
    if (run->told || here->time - run->first <= book->max_name_interval)
        return;
    run->told = period_holds(book->breaches->asked, here->time);
    ais_put(&text, "This event has sent sequences for ");
    put_duration(&text, here->time - run->first);
    ais_put(&text, " with no name and position; allowed: ");
    put_duration(&text, book->max_name_interval);
    breach_raise(book->breaches, FAULT_MAX_NAME_INTERVAL, here, line);
}

void intervals_hear(interval_book *book, const hearing *heard, const message_mark *here, bool timed,
                    uint64_t event_key)
{
    book->has_message = true;
    book->timed |= timed;
    add_time(book, here, heard->wm && is_queue(heard->wm), !is_for_transmitter(heard));
    if (!book->max_name_interval || !heard->wm || here->time == AIS_NO_TIME)
        return;
    if (heard->wm->subtype == AIS_WM_SEQUENCE)
        rule_of_name_interval(book, here, event_key);
    else if (heard->wm->subtype == AIS_WM_NAME_AND_POSITION)
        g_hash_table_remove(book->by_event, &event_key);
}
