/* What a user says about how logs are to be read.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_OPTIONS_H
#define AISWM_OPTIONS_H

#include "aiswm.h"

/* All zeros is the default. It owns nothing, so it may be copied. */
typedef struct {
    ais_date_order date_order;
    bool has_utc_offset, has_start;
    bool merge;         /* several logs are taken by time, not one after another */
    bool trust_tags;    /* use tag blocks whose checksum is wrong */
    int utc_offset;     /* minutes east, of times that name no zone */
    char time_zone[64]; /* in its place, a name such as America/Chicago */
    int64_t start;      /* the time of a log that has none, and the year of one that lacks it */
    bool has_from, has_to;
    int64_t from, to; /* the period that a command is asked about; `to` is not in it */
    /* Whether the caller makes a sentence of this line, which has none as it stands. May be NULL.
     */
    bool (*mends)(ais_span line);
} log_options;

/* False if this system knows no zone of that name. */
bool log_options_set_zone(log_options *options, const char *name);

#endif
