/* Learns how a log's stamps look in this hour, so that their times need no parsing.
 *
 * The digits that change are those from the minutes on, or of Unix time from the hundreds. What
 * they are worth is a guess, and is trusted only if the full reader agrees with all of them at
 * their least and at their most. That also shows that the clocks do not change in between.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "stamp_pattern.h"

#define UNIX_HUNDREDS 7 /* the place of that digit */

/* A trial costs as much as several lines, and the margins of mixed stations seldom repeat long. */
#define REPEATS_FOR_TRIAL 16

static bool fits(const byte_pattern *pattern, ais_span text)
{
    char padded[MAX_PATTERN] = {0};

    return text.length == pattern->length &&
           pattern_fits(pattern, memcpy(padded, text.text, text.length));
}

static bool copy(byte_pattern *pattern, ais_span text)
{
    if (text.length > MAX_PATTERN || ais_run(text, AIS_RUN_TEXT) < text.length)
        return false;
    pattern->length = text.length;
    memcpy(pattern->least, text.text, text.length);
    memset(pattern->room, 0xFF, MAX_PATTERN);
    memset(pattern->room, 0, text.length);
    return true;
}

static bool describe(stamp_pattern *s, const ais_margins *line)
{
    const ais_candidate *only = line->stamps;
    bool is_unix = only->stamp.unit > 0;
    const char *first = is_unix ? only->text.text + UNIX_HUNDREDS : only->stamp.minutes;
    size_t most = MIN((size_t)(only->text.text + only->text.length - first), MAX_DIGITS);
    line_pattern *p = &s->pattern;
    int64_t worth = (is_unix ? 100 : 600) * AIS_SECOND;

    if (!copy(&p->before, line->before) || !copy(&p->after, line->after))
        return false;
    p->digits_after = first >= line->after.text;
    p->digits_at = (size_t)(first - (p->digits_after ? line->after : line->before).text);
    p->digits_length = 0;

    byte_pattern *side = p->digits_after ? &p->after : &p->before;
    for (size_t i = 0; i < most && (ais_is_digit(first[i]) || strchr(":.,", first[i])); i++) {
        s->worth[i] = ais_is_digit(first[i]) ? worth : 0;
        if (!ais_is_digit(first[i]))
            continue;
        side->least[p->digits_at + i] = '0';
        side->room[p->digits_at + i] =
            !is_unix && (worth == 600 * AIS_SECOND || worth == 10 * AIS_SECOND) ? 5 : 9;
        worth /= worth == 60 * AIS_SECOND ? 6 : 10;
        p->digits_length = i + 1;
    }
    s->completed = only->stamp.no_year || only->stamp.no_date;
    return p->digits_length >= 2 && ais_is_digit(first[1]);
}

static int64_t shown_by(const stamp_pattern *s, const char *digits)
{
    int64_t time = 0;

    for (size_t i = 0; i < s->pattern.digits_length; i++)
        time += (digits[i] - '0') * s->worth[i];
    return time;
}

int64_t stamp_pattern_time(const stamp_pattern *s)
{
    return s->base + shown_by(s, s->pattern.last_digits);
}

bool stamp_pattern_confirms(stamp_pattern *s, const ais_record *record)
{
    if (s->state != PATTERN_TRUSTED || !record->logger_timed ||
        record->checksum == AIS_CHECKSUM_ABSENT)
        return false;

    line_pattern *p = &s->pattern;
    ais_span before = ais_span_between(record->whole.text, record->sentence.text);
    ais_span after = ais_span_from(record->whole, before.length + record->sentence.length);
    if (!fits(&p->before, before) || !fits(&p->after, after))
        return false;
    memcpy(p->last_digits, (p->digits_after ? after : before).text + p->digits_at,
           p->digits_length);
    return stamp_pattern_time(s) == record->origin.time;
}

/* Whether the full reader agrees, with each digit at its least, or at its most. */
static bool holds_at_end(const stamp_pattern *s, const ais_record *record, const char *first,
                         bool most, columns *all, local_clock *clock)
{
    const line_pattern *p = &s->pattern;
    const byte_pattern *side = p->digits_after ? &p->after : &p->before;
    char bytes[AIS_MAX_RECORD];
    char *digits = bytes + (first - record->whole.text);
    local_memory memory = clock->memory;
    kept_record trial;
    ais_margins line;

    memcpy(bytes, record->whole.text, record->whole.length);
    for (size_t i = 0; i < p->digits_length; i++)
        digits[i] = (char)(side->least[p->digits_at + i] + most * side->room[p->digits_at + i]);
    if (!record_keep(&trial, (ais_span){bytes, record->whole.length}))
        return false;
    columns_find(all, &trial.record, &line);
    if (line.count != 1 || !columns_choose(all, &line, s->base))
        return false;

    local_reading reading = local_clock_read(clock, &line.stamps[0].stamp);
    clock->memory = memory;
    return reading.outcome == LOCAL_ONCE && log_holds_time(reading.time) &&
           reading.time == s->base + shown_by(s, digits);
}

void stamp_pattern_learn(stamp_pattern *s, const ais_record *record, ais_margins *line,
                         int64_t time, columns *all, local_clock *clock)
{
    line_pattern *p = &s->pattern;

    if (time == AIS_NO_TIME || record->checksum == AIS_CHECKSUM_ABSENT ||
        line->before.length + record->sentence.length + line->after.length !=
            record->whole.length) {
        s->state = PATTERN_NONE;
        return;
    }

    bool again =
        s->state != PATTERN_NONE && fits(&p->before, line->before) && fits(&p->after, line->after);
    s->repeats = again ? s->repeats + 1 : 0;
    if (!again)
        s->state = describe(s, line) ? PATTERN_SEEN : PATTERN_NONE;
    if (s->state == PATTERN_NONE)
        return;

    const char *first = (p->digits_after ? line->after : line->before).text + p->digits_at;
    memcpy(p->last_digits, first, p->digits_length);
    if (s->repeats >= (s->for_sieve ? 1 : REPEATS_FOR_TRIAL) && s->state == PATTERN_SEEN &&
        record->envelope.kind == AIS_RECORD_VDM && columns_are_decided(all, line)) {
        s->base = time - shown_by(s, first);
        s->state = holds_at_end(s, record, first, false, all, clock) &&
                           holds_at_end(s, record, first, true, all, clock)
                       ? PATTERN_TRUSTED
                       : PATTERN_REFUTED;
    }
}
