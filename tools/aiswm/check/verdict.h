/* The outcome of a check, for a person and for a CI system.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_VERDICT_H
#define AISWM_VERDICT_H

#include "inspection.h"
#include "output/output.h"

typedef struct {
    const fault_list *faults;
    inspection_totals totals;
    bool allowed[FAULT_KINDS];
    bool has_interval; /* FAULT_MAX_INTERVAL was looked for */
} verdict;

bool verdict_passes(const verdict *outcome);
void write_verdict(output *out, const verdict *outcome);

/* JUnit XML, with a test case for each rule. */
void write_junit(output *out, const verdict *outcome);

#endif
