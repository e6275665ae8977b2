/* The outcome of a check, for a person and for a CI system.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_VERDICT_H
#define AISWM_VERDICT_H

#include "inspection.h"
#include "output/junit.h"

typedef struct {
    const fault_list *faults;
    const tracker *state;
    inspection_totals totals;
    bool allowed[FAULT_KINDS];
    fault_set unasked; /* the limits that the user did not set */
} verdict;

/* Closes the report, with a test case for each rule. Returns the exit status. */
int write_verdict(junit *report, const verdict *outcome);

#endif
