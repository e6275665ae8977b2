/* When something was heard, as spans of time. The times may come in any order.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_COVERAGE_H
#define AISWM_COVERAGE_H

#include "tracker/hearing.h"

typedef struct {
    int64_t start, end;
    input_place first, last; /* where those were read */
} heard_span;

/* Times no further apart than `tolerance` are in one span, so a gap between two is longer. */
typedef struct {
    int64_t tolerance;
    GArray *spans; /* of heard_span, in order */
} coverage;

coverage *coverage_new(int64_t tolerance);
void coverage_free(coverage *heard);

void coverage_add(coverage *heard, heard_span span);
void coverage_merge(coverage *into, const coverage *from);

/* Makes its first two spans one. */
void coverage_close_gap(coverage *heard);

#endif
