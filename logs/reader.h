/* The records of a log, one by one.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_READER_H
#define AISWM_READER_H

#include "aiswm.h"
#include "input.h"

typedef struct {
    /* `arrival->position` is the line or the frame. Returns false to stop. */
    bool (*record)(void *context, const ais_record *record, const ais_arrival *arrival);
    /* The input has nothing more for now: time to flush. */
    void (*idle)(void *context);
    void *context;
} record_sink;

/* Reports what it skipped, and returns false after an error, which it has reported.
 * A log's title and its # comments are counted as skipped, and not passed on. */
bool read_log(input *in, ais_scanner scanner, const record_sink *sink);

#endif
