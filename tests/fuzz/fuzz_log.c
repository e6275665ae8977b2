/* The reader of logs: archives, colours, JSON, stamps, zones and columns; with the sieve and
 * without. The first byte sets the size of the pieces that the log arrives in, and the second the
 * options. SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "fuzz.h"

#define ZONE "America/Chicago"

typedef struct {
    ais_span rest;
    size_t piece;
    unsigned errors;
} feeder;

static gssize read_piece(void *context, char *buffer, size_t size)
{
    feeder *log = context;
    size_t count = MIN(size, MIN(log->piece, log->rest.length));

    memcpy(buffer, log->rest.text, count);
    log->rest = ais_span_from(log->rest, count);
    return (gssize)count;
}

static void say(void *context, bool error, const char *text)
{
    REQUIRE(text[0]);
    ((feeder *)context)->errors += error;
}

/* The plugin, which has only the frame, must find the time that the commands find. */
static void check_frame(const log_entry *entry)
{
    char bytes[LOG_MAX_FRAME];
    ais_span frame = {bytes, log_entry_bytes(entry, bytes)};
    ais_record record;

    REQUIRE(log_holds_time(entry->frame_time));
    REQUIRE(ais_scan(&(ais_scanner){0}, &frame, &record));
    REQUIRE(!entry->record->usable || record.origin.time == entry->record->origin.time);
}

/* Adds to a digest what the sieve must not change: the lines and times of what it does not take. */
static bool read_log(input *in, const log_options *options, sieve *prefilter, bool sieves,
                     uint64_t *digest)
{
    log_reader *reader = log_open(in, options);
    log_status status;
    log_entry entry;

    log_use_sieve(reader, sieves ? prefilter : NULL);
    while ((status = log_next(reader, &entry)) == LOG_RECORD) {
        const ais_record *record = entry.record;
        if (record->envelope.kind != AIS_RECORD_TEXT)
            check_frame(&entry);
        if (!record->usable || record->count != 1 || sieve_wants(prefilter, record->payload))
            *digest = ais_hash_number(ais_hash_number(*digest, entry.line), (uint64_t)entry.time);
    }
    log_say_if_undated(reader);
    log_close(reader);
    return status == LOG_END;
}

static uint64_t read_logs(const uint8_t *data, size_t size, bool sieves)
{
    feeder log = {{(const char *)data + 2, size - 2}, 1 + (size_t)data[0] * data[0], 0};
    log_host host = {say, &log, NULL, NULL, "an order", "a zone", "a start"};
    log_options options = {.date_order = (ais_date_order)(data[1] & 3),
                           .has_start = data[1] & 4,
                           .start = 1718452800 * AIS_SECOND,
                           .has_utc_offset = (data[1] & 24) == 8,
                           .utc_offset = (data[1] & 24) == 8 ? 480 : 0,
                           .trust_tags = data[1] & 32};
    input *in = input_open_source(&(byte_source){"log", options.start, read_piece, &log}, &host);
    sieve prefilter = {.reach = SIEVE_ALL_LINES};
    uint64_t digest = 0;
    bool good = in != NULL;

    sieve_want_application(&prefilter, 366, 35);
    if (data[1] & 16)
        log_options_set_zone(&options, ZONE);
    while (good && (good = read_log(in, &options, &prefilter, sieves, &digest)) && input_next(in))
        continue;
    good &= in && input_close(in);
    REQUIRE(good == (log.errors == 0));
    return digest;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static GTimeZone *zone; /* held, so that GLib reads its file once */

    zone = zone ? zone : g_time_zone_new_identifier(ZONE);
    REQUIRE(size < 2 || read_logs(data, size, true) == read_logs(data, size, false));
    return 0;
}
