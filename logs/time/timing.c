/* Gives each record the logger's time that the whole log and the options call for.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "timing.h"

#include "gnss.h"

void timing_init(timing *t, log_text *text, const log_options *options)
{
    t->text = text;
    t->last = t->gnss = AIS_NO_TIME;
    t->columns.expected = options->has_start        ? options->start
                          : input_is_live(text->in) ? g_get_real_time()
                                                    : AIS_NO_TIME;
    t->columns.loose_forms = (options->date_order ? AIS_LOOSE_SHORT_DATE : 0U) |
                             (options->has_start ? AIS_LOOSE_NO_DATE : 0U);
    text->json.to.loose_forms = t->columns.loose_forms;
    local_clock_init(&t->clock, options, input_written(text->in));
}

void timing_clear(timing *t)
{
    columns_clear(&t->columns);
    local_clock_clear(&t->clock);
}

/* ---- Looking ahead ---- */

/* Returns the record's copy, since looking ahead moves the original. */
static const ais_record *look_ahead(timing *t, const ais_record *record, preview *ahead)
{
    if (record != &t->current.record)
        record_keep(&t->current, record->whole);
    log_text_preview(t->text, &t->current.record, ahead);
    return &t->current.record;
}

/* False after the last line with a stamp. */
static bool read_ahead(timing *t, preview *ahead, local_reading *reading)
{
    for (const ais_record *record; (record = preview_next(ahead));) {
        ais_margins line;
        if (!has_margin(record))
            continue;
        columns_find(&t->columns, record, &line);

        ais_candidate *chosen = columns_choose(&t->columns, &line, t->last);
        if (chosen) {
            *reading = local_clock_read(&t->clock, &chosen->stamp);
            return true;
        }
    }
    return false;
}

/* A later 13/04 tells how to read 03/04. */
static void learn_date_order(timing *t, preview *ahead)
{
    local_memory memory = t->clock.memory;
    local_reading reading;

    while (!t->clock.memory.dates.date_order_seen && read_ahead(t, ahead, &reading))
        continue;
    memory.dates = t->clock.memory.dates;
    t->clock.memory = memory;
}

static void close_hour(timing *t)
{
    if (!repeated_hour_is_clear(&t->hour))
        tally_report(&t->hour.lines, t->text->in, "may be an hour off in", "line",
                     "from the hour that is repeated when the clocks go back: their order does "
                     "not show which are the first pass");
    t->hour = (repeated_hour){0};
}

/* An hour that is too long to be seen whole is taken on trust, and checked when it is closed. */
static void open_hour(timing *t, preview *ahead, const local_reading *first)
{
    local_memory memory = t->clock.memory;
    repeated_hour trial = {0};
    local_reading reading;
    int side = 0;

    close_hour(t);
    repeated_hour_time(&trial, first);
    while (side == 0 && read_ahead(t, ahead, &reading)) {
        if (reading.outcome == LOCAL_TWICE && repeated_hour_covers(&trial, &reading))
            repeated_hour_time(&trial, &reading);
        else if (reading.outcome <= LOCAL_TWICE)
            side = repeated_hour_side(&trial, reading.time);
    }
    t->clock.memory = memory;
    repeated_hour_time(&t->hour, first);
    t->hour.hopeless = side < 0 || trial.returns > 1 || t->last > first->second_time ||
                       (trial.returns == 0 && (side > 0 || !ahead->scanner.more));
}

/* ---- The logger's stamps ---- */

static void refuse(const timing *t, const ais_candidate *stamp, local_outcome outcome)
{
    const input *in = t->text->in;
    char quoted[200];
    char name[100];
    ais_builder text = AIS_BUILDER(quoted);
    ais_builder zone = AIS_BUILDER(name);

    ais_put_quoted(&text, stamp->text);
    if (stamp->stamp.zone.name.text)
        ais_put_quoted(&zone, stamp->stamp.zone.name);
    if (outcome == LOCAL_AMBIGUOUS_DATE)
        input_refuse(in, t->text->line,
                     "the date in %s is ambiguous: the order of its day, month and year is not "
                     "certain. Give %s.",
                     quoted, input_host(in)->date_order_cure);
    else if (outcome == LOCAL_UNKNOWN_ZONE)
        input_refuse(in, t->text->line,
                     "the time zone %s is not known, or has several meanings. Give %s.", name,
                     input_host(in)->zone_cure);
    else if (outcome == LOCAL_OTHER_ZONE)
        input_refuse(in, t->text->line,
                     "the time zone %s is not the one that was given for this log. Give %s.", name,
                     input_host(in)->zone_cure);
    else
        input_refuse(in, t->text->line,
                     "there was no %s in this time zone, whose clocks went forward then. If the "
                     "logger's did not, give %s.",
                     quoted, input_host(in)->zone_cure);
}

static void say_year(timing *t, int64_t time)
{
    const input *in = t->text->in;
    int year = ais_time_date(t->clock.memory.last_completed).year;

    if (t->said_year || time == AIS_NO_TIME)
        return;
    t->said_year = true;
    if (t->clock.options->has_start)
        input_say(in, "%s: its dates have no year, so they begin in %d, as %s says", input_name(in),
                  year, input_host(in)->start_cure);
    else
        input_say(in, "%s: its dates have no year, so they begin in %d, by %s; %s sets another",
                  input_name(in), year, input_is_live(in) ? "the clock" : "the date of the file",
                  input_host(in)->start_cure);
}

typedef struct {
    const ais_record *record;
    ais_margins line;
    ais_candidate *chosen;
    local_reading reading;
} attempt;

static void try_stamps(timing *t, attempt *a)
{
    a->chosen = columns_choose(&t->columns, &a->line, t->last);
    a->reading = a->chosen ? local_clock_read(&t->clock, &a->chosen->stamp)
                           : (local_reading){.outcome = LOCAL_NO_DATE};
}

static void move_aside(timing *t, attempt *a, preview *ahead)
{
    a->record = look_ahead(t, a->record, ahead);
    columns_find(&t->columns, a->record, &a->line);
}

/* Sets the reading's time to AIS_NO_TIME if there is none. False after an error. */
static bool read_stamps(timing *t, attempt *a)
{
    preview ahead;

    if (!t->columns.surveyed) {
        move_aside(t, a, &ahead);
        columns_survey(&t->columns, ahead);
        columns_find(&t->columns, a->record, &a->line);
    }

    bool counter = columns_watch(&t->columns, a->record, &a->line);
    try_stamps(t, a);
    if (a->reading.outcome == LOCAL_AMBIGUOUS_DATE && !has_receiver_time(a->record)) {
        move_aside(t, a, &ahead);
        learn_date_order(t, &ahead);
        try_stamps(t, a);
    }
    if (a->reading.outcome == LOCAL_TWICE && !repeated_hour_covers(&t->hour, &a->reading) &&
        !has_receiver_time(a->record)) {
        move_aside(t, a, &ahead);
        open_hour(t, &ahead, &a->reading);
        try_stamps(t, a);
    }

    local_outcome outcome = a->reading.outcome;
    if (outcome != LOCAL_ONCE && (outcome == LOCAL_NO_DATE || has_receiver_time(a->record))) {
        a->reading.time = AIS_NO_TIME;
        if (!has_receiver_time(a->record))
            tally_add(a->line.count > 1 && !a->chosen && !counter ? &t->rivals
                      : counter                                   ? &t->counters
                                                                  : &t->unread,
                      t->text->line);
    } else if (outcome == LOCAL_TWICE) {
        a->reading.time = repeated_hour_time(&t->hour, &a->reading);
        tally_add(t->hour.hopeless ? &t->undecided : &t->hour.lines, t->text->line);
    } else if (outcome != LOCAL_ONCE) {
        refuse(t, a->chosen, outcome);
        return false;
    }
    if (a->chosen && a->chosen->stamp.no_year && !has_receiver_time(a->record))
        say_year(t, a->reading.time);
    return true;
}

/* Text beside the sentence that has digits enough for a time. */
static bool has_unread_time(const ais_margins *line)
{
    size_t digits = 0;

    for (size_t i = 0; i < line->before.length; i++)
        digits += ais_is_digit(line->before.text[i]);
    for (size_t i = 0; i < line->after.length; i++)
        digits += ais_is_digit(line->after.text[i]);
    return digits >= 5;
}

/* ---- A satellite receiver's times ---- */

static const ais_record *follow_gnss(timing *t, const ais_record *record)
{
    local_memory memory = t->clock.memory;
    local_reading reading;
    preview ahead;

    if (t->gnss_begun || t->gnss == AIS_NO_TIME)
        return record;
    t->gnss_begun = true;
    record = look_ahead(t, record, &ahead);
    if (!t->columns.surveyed)
        columns_survey(&t->columns, ahead);

    preview again = ahead;
    t->has_times = t->columns.surveyed && read_ahead(t, &again, &reading);
    t->clock.memory = memory;
    for (const ais_record *next; !t->has_times && (next = preview_next(&ahead));)
        t->has_times = has_receiver_time(next);
    return record;
}

static void note_bad_tags(timing *t, const ais_record *record)
{
    for (size_t i = 0; i < record->finding_count; i++) {
        const ais_finding *finding = &record->findings[i];
        if (finding->code == AIS_FINDING_CHECKSUM && finding->item >= 0 &&
            record->parts[finding->item].id == AIS_PART_TAG_CHECKSUM)
            tally_add(&t->bad_tags, t->text->line);
    }
}

static const ais_record *retime(timing *t, const ais_record *record)
{
    attempt a;

    if (stamp_pattern_confirms(&t->stamps, record)) {
        t->last = record->origin.time;
        return record;
    }
    a.record = record;
    a.chosen = NULL;
    a.reading.time = AIS_NO_TIME;
    columns_find(&t->columns, record, &a.line);
    if (a.line.count > 0 && !read_stamps(t, &a))
        return NULL;
    if (has_margin(a.record)) {
        bool plain = a.chosen && a.line.count == 1 && a.reading.outcome == LOCAL_ONCE;
        stamp_pattern_learn(&t->stamps, a.record, &a.line, plain ? a.reading.time : AIS_NO_TIME,
                            &t->columns, &t->clock);
    }
    if (a.reading.time != AIS_NO_TIME) {
        t->last = a.reading.time;
        t->has_times = true;
    } else if (timing_for_untimed(t) != AIS_NO_TIME) {
        a.reading.time = t->gnss;
    } else if (a.line.count == 0 && record->origin.time == AIS_NO_TIME &&
               (!t->has_times || t->last != AIS_NO_TIME) && has_unread_time(&a.line)) {
        tally_add(&t->unread, t->text->line);
    }
    return record_with_time(&t->rewritten, a.record, &a.line, a.chosen, a.reading.time);
}

const ais_record *timing_apply(timing *t, const ais_record *record)
{
    if (record->finding_count > 0)
        note_bad_tags(t, record);
    if (has_receiver_time(record))
        t->has_times = true;
    else if (!t->has_times && record->envelope.kind == AIS_RECORD_NMEA &&
             gnss_time(record, &t->gnss))
        record = follow_gnss(t, record);
    return has_margin(record) || timing_for_untimed(t) != AIS_NO_TIME ? retime(t, record) : record;
}

bool timing_sieve(timing *t, sieve *prefilter)
{
    if (t->stamps.state != PATTERN_TRUSTED ||
        !log_text_sieve_stamped(t->text, prefilter, &t->stamps.pattern))
        return false;

    int64_t time = stamp_pattern_time(&t->stamps);
    if (t->stamps.completed)
        t->clock.memory.last_completed += time - t->last;
    t->last = time;
    return true;
}

static char *with_forms(const input *in, const char *what)
{
    return g_strdup_printf("%s; a time is a date with a time of day, or Unix time. A time of day "
                           "alone needs %s, and a date of six digits needs %s",
                           what, input_host(in)->start_cure, input_host(in)->date_order_cure);
}

static void report_unread(const timing *t)
{
    const input *in = t->text->in;
    char *counts = g_strdup_printf(
        "whose number does not advance like a clock; if it is Unix time, give its date in %s",
        input_host(in)->start_cure);
    char *numbers = with_forms(in, "with numbers beside the sentence");

    tally_report(&t->unread, in, "read no time from", "line", numbers);
    tally_report(&t->counters, in, "read no time from", "line", counts);
    tally_report(&t->rivals, in, "read no time from", "line",
                 "with several stamps that could be it; a header line can name one \"received\"");
    g_free(counts);
    g_free(numbers);
}

static void report_key(const input *in, const char *key, const char *why)
{
    char quoted[200];
    ais_builder text = AIS_BUILDER(quoted);

    ais_put_quoted(&text, ais_span_of(key));
    if (key[0])
        input_say(in, "%s: read no time from the key %s, %s", input_name(in), quoted, why);
}

void timing_report(timing *t)
{
    const input *in = t->text->in;
    const json_output *json = &t->text->json.to;
    bool dated = t->has_times || t->gnss_begun;

    close_hour(t);
    tally_report(&t->bad_tags, in, "did not use the time and source of", "line",
                 "whose tag block checksum is wrong; --trust-tags, or the preference "
                 "aivdm.trust_tags, uses them");
    if (t->last != AIS_NO_TIME || !dated)
        report_unread(t);
    tally_report(&t->undecided, in, "read no time from", "line",
                 "in the hour that is repeated when the clocks go back: their order does not show "
                 "which are the first pass");
    if (!dated) {
        report_key(in, json->unused_key,
                   "which is not known to mean reception, as \"received\" is");
        char *unread = with_forms(in, "whose value is in another form");
        report_key(in, json->unread_key, unread);
        g_free(unread);
    }
    t->explained = json->unused_key[0] ||
                   t->bad_tags.count + t->counters.count + t->rivals.count + t->undecided.count > 0;
}
