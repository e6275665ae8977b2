/* The records of a log, one by one, each with the time of its frame.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "reader.h"

#include "line_filter.h"

/* How many records with no time may wait for one that follows. */
#define MAX_HELD 1000

/* A step back of less than this is the usual disorder of a feed. */
#define DISORDER (60 * AIS_SECOND)

typedef struct {
    uint64_t line;
    int64_t time;
    ais_finding *stray; /* the finding of a stray line, which its bytes may not show again */
    size_t length;
    char bytes[];
} held_record;

struct log_reader {
    input *in;
    log_options options;
    line_filter line_filter;
    ais_feed *feed;        /* for the times that a sentence inherits */
    sieve *prefilter;      /* or NULL */
    uint64_t waiting_pghp; /* its line, until the next message; otherwise 0 */
    int64_t last_stamp;
    uint64_t frames;
    tally backwards, trailing_pghp;

    GPtrArray *held;         /* of held_record */
    unsigned next, released; /* indexes in it */
    ais_record record;       /* the held one that was last given out */
    log_status waiting;      /* what to return once those are out; LOG_RECORD for nothing */
};

static void free_held(void *held)
{
    g_free(((held_record *)held)->stray);
    g_free(held);
}

log_reader *log_open(input *in, const log_options *options)
{
    log_reader *reader = g_new0(log_reader, 1);

    reader->in = in;
    reader->options = *options;
    reader->feed = ais_feed_init(g_malloc(ais_feed_size()), NULL, NULL);
    reader->last_stamp = AIS_NO_TIME;
    reader->held = g_ptr_array_new_with_free_func(free_held);
    line_filter_init(&reader->line_filter, in, &reader->options);
    reader->waiting = input_as_text(in) ? LOG_RECORD : LOG_FAILED;
    return reader;
}

void log_use_sieve(log_reader *reader, sieve *prefilter)
{
    reader->prefilter = prefilter;
}

void log_close(log_reader *reader)
{
    line_filter_clear(&reader->line_filter);
    g_ptr_array_unref(reader->held);
    g_free(reader->feed);
    g_free(reader);
}

static int64_t fallback_time(const log_reader *reader)
{
    return reader->last_stamp != AIS_NO_TIME ? reader->last_stamp
           : reader->options.has_start       ? reader->options.start
                                             : AIS_NO_TIME;
}

static void hold(log_reader *reader, const ais_record *record)
{
    held_record *held = g_malloc(sizeof *held + record->whole.length);
    bool stray = record->envelope.kind == AIS_RECORD_TEXT;

    *held = (held_record){reader->line_filter.line, AIS_NO_TIME,
                          stray ? g_memdup2(record->findings, sizeof(ais_finding)) : NULL,
                          record->whole.length};
    memcpy(held->bytes, record->whole.text, held->length);
    g_ptr_array_add(reader->held, held);
}

static void release(log_reader *reader, int64_t time)
{
    for (; reader->released < reader->held->len; reader->released++)
        ((held_record *)reader->held->pdata[reader->released])->time = time;
}

static log_status give(const log_reader *reader, log_entry *entry, const ais_record *record,
                       uint64_t line, int64_t time)
{
    *entry = (log_entry){record, line, time, time};
    if (time == AIS_NO_TIME)
        entry->frame_time = input_is_live(reader->in) ? g_get_real_time() : 0;
    return LOG_RECORD;
}

static log_status give_held(log_reader *reader, log_entry *entry)
{
    const held_record *held = reader->held->pdata[reader->next++];
    ais_record *record = &reader->record;
    ais_span bytes = {held->bytes, held->length};

    if (held->stray)
        *record = (ais_record){.whole = bytes,
                               .checksum = AIS_CHECKSUM_ABSENT,
                               .origin.time = AIS_NO_TIME,
                               .finding_count = 1,
                               .findings = {*held->stray}};
    else
        ais_scan(&(ais_scanner){0}, &bytes, record);
    return give(reader, entry, record, held->line, held->time);
}

/* The time that the plugin will show for the record. */
static int64_t time_of(log_reader *reader, const ais_record *record)
{
    ais_arrival arrival = {.position = reader->line_filter.line, .time = AIS_NO_TIME};
    ais_delivery delivery;

    ais_feed_push(reader->feed, record, &arrival, &delivery);
    if (record->envelope.kind == AIS_RECORD_PGHP) {
        reader->waiting_pghp = arrival.position;
    } else if (reader->waiting_pghp && ais_record_is_ais(record)) {
        if (ais_feed_pghp_trails(reader->feed))
            tally_add(&reader->trailing_pghp, reader->waiting_pghp);
        reader->waiting_pghp = 0;
    }
    return delivery.origin.time;
}

static bool is_at_top(const log_reader *reader)
{
    return reader->last_stamp == AIS_NO_TIME && reader->frames < MAX_HELD;
}

/* A line with no stamp takes the last one, but not at the top of a log, and not if that could set a
 * fragment far apart from the next. False if it has to wait. */
static bool find_time(log_reader *reader, const ais_record *record, int64_t *time)
{
    int64_t last = reader->last_stamp;
    bool at_top = is_at_top(reader);
    bool begins = record->number < record->count;

    reader->frames++;
    *time = time_of(reader, record);
    if (!log_holds_time(*time)) {
        if (reader->held->len < MAX_HELD && (at_top || (begins && last != AIS_NO_TIME)))
            return false;
        *time = fallback_time(reader);
        release(reader, *time);
        return true;
    }
    if (last != AIS_NO_TIME && *time <= last - DISORDER)
        tally_add(&reader->backwards, reader->line_filter.line);
    release(reader, last == AIS_NO_TIME || record->number > 1 ? *time : last);

    int64_t undated = fallback_time(reader);
    reader->last_stamp = *time;
    if (last == AIS_NO_TIME && !at_top && record->number > 1 && reader->held->len == 0)
        *time = undated;
    return true;
}

static log_status finish(log_reader *reader, log_status status)
{
    bool whole = status == LOG_END && input_is_good(reader->in);

    reader->backwards.partial = reader->line_filter.skipped_times;
    tally_report(&reader->backwards, reader->in, "time runs backwards, by a minute or more, at",
                 "line", "of the log");
    tally_report(&reader->trailing_pghp, reader->in, "read no time from", "line",
                 "of $PGHP that stand after their message, by its checksum");
    return line_filter_report(&reader->line_filter, whole) && whole ? LOG_END : LOG_FAILED;
}

/* Whether all that the next message can do here is to set the last stamp. */
static bool is_at_rest(const log_reader *reader)
{
    return reader->held->len == 0 && !is_at_top(reader) && !reader->waiting_pghp;
}

/* False if the record, or the status, has to wait for those that are held. */
static bool take(log_reader *reader, log_entry *entry)
{
    if (reader->prefilter && is_at_rest(reader) &&
        line_filter_sieve(&reader->line_filter, reader->prefilter, &reader->last_stamp))
        ais_feed_pass(reader->feed, 0, reader->prefilter->last_checksum);

    const ais_record *record;
    log_status status = line_filter_next(&reader->line_filter, &record);
    int64_t time = fallback_time(reader);

    if (status != LOG_RECORD) {
        release(reader, time);
        reader->waiting = status == LOG_IDLE ? status : finish(reader, status);
        return false;
    }

    bool has_time = record->envelope.kind != AIS_RECORD_TEXT
                        ? find_time(reader, record, &time)
                        : reader->held->len == 0 || reader->held->len >= MAX_HELD;
    if (has_time && reader->held->len == 0) {
        give(reader, entry, record, reader->line_filter.line, time);
        return true;
    }
    hold(reader, record);
    if (has_time)
        release(reader, time);
    return false;
}

log_status log_next(log_reader *reader, log_entry *entry)
{
    do {
        if (reader->released > 0) {
            if (reader->next < reader->released)
                return give_held(reader, entry);
            g_ptr_array_set_size(reader->held, 0);
            reader->next = reader->released = 0;
        }
        if (reader->waiting == LOG_IDLE) {
            reader->waiting = LOG_RECORD;
            return LOG_IDLE;
        }
    } while (reader->waiting == LOG_RECORD && !take(reader, entry));
    return reader->waiting;
}

void log_say_if_undated(const log_reader *reader)
{
    const input *in = reader->in;

    if (reader->frames > 0 && fallback_time(reader) == AIS_NO_TIME && !input_is_live(in))
        input_say(in, "%s %s, so its frames are dated 1970; %s sets another time", input_name(in),
                  reader->line_filter.timing.explained ? "is left with no time"
                                                       : "has no time stamp that aiswm can read",
                  input_host(in)->start_cure);
}

size_t log_entry_bytes(const log_entry *entry, char bytes[LOG_MAX_FRAME])
{
    size_t length = MIN(entry->record->whole.length, AIS_MAX_RECORD);

    memcpy(bytes, entry->record->whole.text, length);
    bytes[length++] = '\r';
    bytes[length++] = '\n';
    return length;
}
