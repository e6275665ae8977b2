/* The sentences of shore stations, such as VSI and ALR. A table describes each, a row a field.
 * Their records are AIS_RECORD_NMEA, and are read further only by those who ask.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_SHORE_H
#define AISWM_SHORE_H

#include "base/builder.h"
#include "shore_tables.h"

typedef enum {
    AIS_SHORE_EMPTY,
    AIS_SHORE_UNREAD,       /* not in its field's form, so it is only text */
    AIS_SHORE_OUT_OF_RANGE, /* which is how stations say "not available" */
    AIS_SHORE_GOOD
} ais_shore_state;

typedef struct {
    ais_shore_state state;
    ais_span text;
    int64_t number; /* of a time of day, in microseconds; of a flag, 1 for A */
} ais_shore_value;

typedef struct {
    const ais_shore_layout *layout;
    ais_shore_value values[AIS_SHORE_MAX_FIELDS]; /* one for each row */
    ais_span rest;                                /* fields past the last row, unless all empty */
} ais_shore;

/* False for a record that no table describes. */
bool ais_shore_read(const ais_record *record, ais_shore *shore);

/* The value with that role if it is AIS_SHORE_GOOD, or NULL. */
const ais_shore_value *ais_shore_find(const ais_shore *shore, ais_shore_role role);

/* A text field, with escapes such as ^2C resolved, and \xHH for what is not printable ASCII. */
void ais_put_shore_text(ais_builder *out, ais_span text);

/* "signal report: LOCK26, link 9, slot 1380, -97 dBm" */
void ais_put_shore_summary(ais_builder *out, const ais_shore *shore);

#endif
