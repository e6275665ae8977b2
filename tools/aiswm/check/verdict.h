/* The outcome of a check, for a person and for a CI system.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_VERDICT_H
#define AISWM_VERDICT_H

#include "inspection.h"
#include "output/junit.h"

typedef struct {
    const fault_list *faults;
    inspection_totals totals;
    bool allowed[FAULT_KINDS];
    bool has_interval; /* FAULT_MAX_INTERVAL was looked for */
} verdict;

/* Closes the report, with a test case for each rule. Returns the exit status. */
int write_verdict(junit *report, const verdict *outcome);

#endif
