/* What the listings of one passage show: its times, its wait, and a remark.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_CONCLUSIONS_H
#define AISWM_CONCLUSIONS_H

#include "tracker/hearing.h"
#include "tracker/note.h"

/* Why a wait is blank, or which slip was allowed for. */
typedef enum {
    REMARK_NONE,
    REMARK_CHECK_IN_CORRECTED,
    REMARK_ENTRY_CORRECTED,
    REMARK_DIRECTION_CORRECTED,
    REMARK_MMSI_CORRECTED,
    REMARK_MISSED_ROUND,
    REMARK_WAITED_BETWEEN_CUTS,
    REMARK_RETYPED,

    /* With these the wait is blank. */
    REMARK_NO_ENTRY,
    REMARK_NO_CHECK_IN,
    REMARK_SCHEDULED,
    REMARK_NO_STAMP,
    REMARK_NO_MONTH,
    REMARK_RETYPED_UNSEEN,
    REMARK_CLOCK_CHANGED,
    REMARK_NO_FIRST_CUT,
    REMARK_OTHER_DIRECTION,
    REMARK_OTHER_MMSI,
    REMARK_ENTRY_WITHDRAWN,
    REMARK_STAMP_KEPT,
    REMARK_RESTAMPED,
    REMARK_ENTRY_BEFORE_CHECK_IN
} passage_remark;

/* A few fixed words, or NULL for REMARK_NONE. */
const char *remark_text(passage_remark said);

/* Times are AIS_NO_TIME, the wait negative, and the chamber and lockage type 0, if unknown. */
typedef struct {
    const feature *feature;
    const event *event; /* that first listed it; NULL unless notes are kept */
    int64_t check_in, entry, left, wait;
    int32_t station; /* the MMSI of the one that first listed it, or -1 */
    uint32_t frame, mmsi;
    ais_wm_kind kind;
    passage_remark remark;
    uint8_t direction, chamber, lockage_type;
    bool entered;
    bool gone;  /* even where the time of leaving is unknown */
    bool dated; /* if not, only the day of the month and the time of day mean anything */
} passage_facts;

struct step;
passage_facts conclusions_of(const struct step *first);

#endif
