/* What a report shows, gathered from the traffic.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_REPORT_SURVEY_H
#define AISWM_REPORT_SURVEY_H

#include "check/inspection.h"

#define DIRECTIONS 2
#define BOTH_WAYS DIRECTIONS

/* A lock, bridge or other feature that has a queue. */
typedef struct {
    const feature *at;
    const fault_list *faults;
    coverage *heard;    /* its broadcast queues */
    bool had_full_list; /* so more may have waited than were listed */

    GPtrArray *trips; /* by start */
    unsigned counts[BOTH_WAYS + 1];
    GArray *waits[BOTH_WAYS + 1]; /* of int, in minutes, in order */
    GArray *known;                /* of period: when its queue is known */
    GArray *silences;             /* of period: the rest of the survey's, where that is a pause */
    GArray *steps;                /* of queue_step; the last is unknown */
    queue_step longest;           /* unknown if no queue was broadcast */
    unsigned uncounted;           /* passages that entered at no known time */
} site;

typedef struct {
    inspection *rules;
    period heard;     /* from the first lock message to the last */
    GPtrArray *sites; /* by name */
    unsigned undated; /* passages that cannot be placed in time */
    bool live;
} survey;

/* False after an error, or if there is nothing to draw; it has then said which. Either way, the
 * survey is to be cleared. */
bool survey_take(survey *all, char **paths, const log_options *reading);
void survey_clear(survey *all);

#endif
