/* The records of a log, one by one, each with the time of its frame.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_READER_H
#define AISWM_READER_H

#include "logs/text/log_text.h"
#include "options.h"

/* A record and a line end. */
#define LOG_MAX_FRAME (AIS_MAX_RECORD + 2)

typedef struct log_reader log_reader;

/* It holds until the next call. */
typedef struct {
    /* As the plugin reads the frame. One of kind AIS_RECORD_TEXT is a stray line, and no frame. */
    const ais_record *record;
    uint64_t line;
    int64_t time;       /* its own or a neighbour's, else the options' start, else AIS_NO_TIME */
    int64_t frame_time; /* the same; for want of one, the clock if the log is live, or else 0 */
} log_entry;

/* The input stays the caller's, and must outlive the reader. */
log_reader *log_open(input *in, const log_options *options);

/* From now on log_next may pass over what the sieve does not want. The sieve stays the caller's.
 * The other entries are unchanged, but the report leaves out the tags and times of those lines. */
void log_use_sieve(log_reader *reader, sieve *prefilter);

/* Before the first LOG_END or LOG_FAILED, it reports what it has skipped or could not read. */
log_status log_next(log_reader *reader, log_entry *entry);

/* For those who make frames: says so if they are dated 1970. */
void log_say_if_undated(const log_reader *reader);

/* A caller that stops early gets no report. */
void log_close(log_reader *reader);

/* The frame's bytes, which need no option and no other line to give the same time. Returns their
 * length. */
size_t log_entry_bytes(const log_entry *entry, char bytes[LOG_MAX_FRAME]);

/* Takes the records of a capture. */
typedef struct {
    /* `arrival->position` is the frame. Returns false to stop. */
    bool (*record)(void *context, const ais_record *record, const ais_arrival *arrival);
    /* The input has nothing more for now: time to flush. */
    void (*idle)(void *context);
    void *context;
    bool trust_tags;
    sieve *prefilter; /* may be NULL */
} record_sink;

#endif
