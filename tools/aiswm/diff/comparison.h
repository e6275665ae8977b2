/* One run of `aiswm diff`: what is asked, and the two ways to compare.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_COMPARISON_H
#define AISWM_COMPARISON_H

#include "differences.h"
#include "ignored.h"
#include "logs/logs.h"

typedef struct {
    char **paths;        /* A and B */
    log_options reading; /* with no period: the edge of one would cut pairs apart */
    period asked;
    int64_t tolerance;
    int64_t shift; /* by how much B is later */
    bool finds_shift;
    gboolean exact; /* lengths count */
    GHashTable *ignored;
    differences *found;
} comparison;

static inline int64_t time_in_a(const comparison *run, int side, int64_t time)
{
    return time == AIS_NO_TIME || side == SIDE_A ? time : time - run->shift;
}

#define NO_LOCK_MESSAGE                                                                            \
    "%s has no Waterways Management message, and is no file with a table of lockages"

/* Each is false after an error, which has been reported. */
bool compare_messages(comparison *run);
bool compare_passages(comparison *run, const bool is_table[SIDES]);

#endif
