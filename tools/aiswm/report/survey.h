/* What a report shows, gathered from the traffic.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_REPORT_SURVEY_H
#define AISWM_REPORT_SURVEY_H

#include "check/inspection.h"
#include "input/selecting.h"
#include "output/clock.h"

#define DIRECTIONS 2
#define BOTH_WAYS DIRECTIONS

/* A lock, bridge or other feature that has a queue. */
typedef struct {
    const feature_figures *figures;
    const fault_list *faults;
    GArray *off_air; /* of period: when its queue was submitted, and did not get out */
    GPtrArray *trips[BOTH_WAYS + 1]; /* by start */
    wait_figures waits[BOTH_WAYS + 1];
} site;

typedef struct {
    /* The caller sets these. */
    const char *feature;   /* a part of the name of those that are wanted, or NULL */
    vessel_filter vessels; /* if it selects some, the report is of their trips */

    inspection *rules;
    figure_book *figures;
    period whole;
    GPtrArray *sites;   /* by name */
    GHashTable *tracks; /* from a selected MMSI to an array of her vessel_fix, in order of time */
    bool live;
} survey;

static inline bool is_of_trips(const survey *all)
{
    return all->vessels.mmsis != NULL;
}

/* False after an error, or if there is nothing to draw; it has then said which. Either way, the
 * survey is to be cleared. */
bool survey_take(survey *all, char **paths, const log_options *reading);
void survey_clear(survey *all);

#endif
