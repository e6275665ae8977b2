/* A log's text, with no colours and no JSON, cut into records that know their lines.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_LOG_TEXT_H
#define AISWM_LOG_TEXT_H

#include "colour.h"
#include "input.h"
#include "json_text.h"
#include "sieve.h"

typedef enum {
    LOG_RECORD,
    LOG_IDLE, /* the next call may wait for a live input: time to flush */
    LOG_END,
    LOG_FAILED /* the cause has been reported */
} log_status;

typedef struct {
    input *in;
    GString *buffer;
    ais_span rest; /* of the buffer */
    ais_scanner scanner;
    colour_state colour;
    json_text json;
    uint64_t line;    /* of the last record */
    uint64_t returns; /* carriage returns that no line feed has followed yet */
    bool said_idle;
} log_text;

/* The records to come, as far as the buffer holds them. */
typedef struct {
    const ais_record *first;
    ais_span rest;
    ais_scanner scanner; /* `more` says whether the log goes on after them */
    ais_record record;
} preview;

/* Whether a frame can have this time. */
static inline bool log_holds_time(int64_t time)
{
    return time >= 0 && time / AIS_SECOND <= UINT32_MAX;
}

void log_text_init(log_text *text, input *in);
void log_text_clear(log_text *text);

/* The record is read as the plugin would read it in a datagram, and holds until the next call. */
log_status log_text_next(log_text *text, ais_record *record);

/* The same, but false if that would take more input. */
bool log_text_take(log_text *text, ais_record *record);

/* Lets the sieve have the lines after the last record. */
sieved log_text_sieve(log_text *text, sieve *prefilter);
bool log_text_sieve_stamped(log_text *text, sieve *prefilter, line_pattern *pattern);

/* Puts the last record back. */
void log_text_return(log_text *text, const ais_record *record);

/* Reads on, so `first`, which the preview starts with, must not point into the buffer. */
void log_text_preview(log_text *text, const ais_record *first, preview *ahead);

/* Passes over stray text. NULL after the last. */
const ais_record *preview_next(preview *ahead);

#endif
