/* The kinds of fault that an inspection finds, each with its rule in a sentence.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_FAULT_KINDS_H
#define AISWM_FAULT_KINDS_H

#include "tracker/tracker.h"

/* These go on from the findings. Wireshark has neither: no one frame is at fault. */
enum {
    FAULT_NO_LOCK_MESSAGE = FINDING_CODES,
    FAULT_MAX_INTERVAL,
    FAULT_KINDS
};

const ais_finding_info *fault_info(int kind);
const char *fault_rule(int kind);

/* -1 if there is none of that name. */
int fault_named(const char *name);

static inline const char *severity_name(ais_severity severity)
{
    return severity == AIS_ERROR ? "error" : severity == AIS_WARNING ? "warning" : "note";
}

#endif
