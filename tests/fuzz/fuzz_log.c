/* The reader of logs: colours, JSON, stamps, zones and columns. The first byte sets the size of the
 * pieces that the log arrives in, and the second the options.
 * SPDX-License-Identifier: GPL-2.0-or-later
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

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static GTimeZone *zone; /* held, so that GLib reads its file once */

    zone = zone ? zone : g_time_zone_new_identifier(ZONE);
    if (size < 2)
        return 0;

    feeder log = {{(const char *)data + 2, size - 2}, 1 + (size_t)data[0] * data[0], 0};
    log_host host = {say, &log, NULL, NULL, "an order", "a zone", "a start"};
    log_options options = {.date_order = (ais_date_order)(data[1] & 3),
                           .has_start = data[1] & 4,
                           .start = 1718452800 * AIS_SECOND,
                           .has_utc_offset = (data[1] & 24) == 8,
                           .utc_offset = (data[1] & 24) == 8 ? 480 : 0};
    input *in = input_open_source(&(byte_source){"log", options.start, read_piece, &log}, &host);
    log_status status;
    log_entry entry;

    if (!in)
        return 0;
    if (data[1] & 16)
        log_options_set_zone(&options, ZONE);

    log_reader *reader = log_open(in, &options);
    while ((status = log_next(reader, &entry)) == LOG_RECORD) {
        if (entry.record->envelope.kind != AIS_RECORD_TEXT)
            check_frame(&entry);
    }
    REQUIRE(status == (log.errors > 0 ? LOG_FAILED : LOG_END));
    log_say_if_undated(reader);
    log_close(reader);
    input_close(in);
    return 0;
}
