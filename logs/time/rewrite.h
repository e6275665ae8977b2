/* Writes into a record what its log says of it, since the dissector will see the record alone.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_REWRITE_H
#define AISWM_REWRITE_H

#include "codec.h"

/* A record that has its own copy of its bytes. */
typedef struct {
    ais_record record;
    char bytes[AIS_MAX_RECORD + 2];
} kept_record;

static inline bool is_margin(const ais_part *part)
{
    return part->id == AIS_PART_TEXT || part->id == AIS_PART_LOGGER_TIME;
}

/* Of a record that is not mere text. */
static inline bool has_margin(const ais_record *record)
{
    return record->part_count > 0 &&
           (is_margin(record->parts) || is_margin(&record->parts[record->part_count - 1]));
}

static inline bool has_receiver_time(const ais_record *record)
{
    return record->origin.time != AIS_NO_TIME && !record->logger_timed;
}

void margins_of(const ais_record *record, char separator, unsigned loose_forms, ais_margins *line);

/* False if the bytes are not one record. */
bool record_keep(kept_record *kept, ais_span bytes);

/* The record with tag blocks put before its own. NULL if that is too long. */
const ais_record *record_with_tags(kept_record *kept, const ais_record *record, ais_span tags);

/* The record, written so that a reader with no options and no other lines finds this logger time,
 * or none: `chosen` becomes ISO 8601, and a stamp that would be taken in its place gets a "#". */
const ais_record *record_with_time(kept_record *kept, const ais_record *record,
                                   const ais_margins *line, const ais_candidate *chosen,
                                   int64_t time);

#endif
