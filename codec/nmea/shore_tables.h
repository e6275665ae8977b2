/* The tables of shore stations' sentences.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_SHORE_TABLES_H
#define AISWM_SHORE_TABLES_H

#include "aiswm.h"

#define AIS_SHORE_LAYOUTS 9
#define AIS_SHORE_MAX_FIELDS 13
#define AIS_LAST_SLOT 2249
#define AIS_LEAST_DBM (-200)

typedef enum {
    AIS_SHORE_TEXT,
    AIS_SHORE_INTEGER,
    AIS_SHORE_CLOCK, /* hhmmss, with any decimals */
    AIS_SHORE_FLAG   /* A for yes, V for no */
} ais_shore_form;

typedef struct {
    ais_shore_form form;
    int32_t least, most;
    const char *unit;
    const char *const *names; /* of 0 to `most` */
} ais_shore_kind;

/* What other code needs to find. */
typedef enum {
    AIS_SHORE_NO_ROLE,
    AIS_SHORE_VSI_STATION,
    AIS_SHORE_VSI_LINK,
    AIS_SHORE_VSI_TIME,
    AIS_SHORE_VSI_SLOT,
    AIS_SHORE_VSI_SIGNAL,
    AIS_SHORE_TSA_LINK,
    AIS_SHORE_TSA_TIME,
    AIS_SHORE_ALR_NUMBER,
    AIS_SHORE_ALR_ACTIVE,
    AIS_SHORE_ALR_TEXT
} ais_shore_role;

typedef struct {
    const char *name, *label;
    const ais_shore_kind *kind;
    const char *brief; /* its words in a summary, with % for the value; NULL leaves it out */
    ais_shore_role role;
    bool (*is_omitted)(ais_span fields); /* from this one on; for a field that some makes lack */
} ais_shore_field;

typedef struct {
    const char *formatter, *title;
    ais_shore_field rows[AIS_SHORE_MAX_FIELDS + 1]; /* up to one with no name */
} ais_shore_layout;

extern const ais_shore_layout ais_shore_layouts[AIS_SHORE_LAYOUTS];

#endif
