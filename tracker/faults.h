/* Every kind of fault, with its name, its rule in a sentence, and where to look next.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_FAULTS_H
#define AISWM_FAULTS_H

#include "codec.h"

/* These go on from the codec's ais_finding_code. */
enum {
    FINDING_NO_FEATURE = AIS_FINDING_CODES,
    FINDING_NO_TEXT,
    FINDING_UNANSWERED,
    FINDING_NOT_DELIVERED,
    FINDING_IMPOSSIBLE_TIME,
    FINDING_DUPLICATE_VESSEL,
    FINDING_SILENCE,
    FINDING_NOT_SENT,
    FINDING_ALTERED,
    FINDING_NOT_HEARD,
    FINDING_RECEPTION_LOST,
    FINDING_RECEIVER_SILENT,
    FINDING_CLOCK_OFFSET,
    FINDING_STALE,
    FINDING_VESSEL_ELSEWHERE,
    FINDING_FEATURE_ELSEWHERE,
    FINDING_CODES,

    /* Wireshark has none of these: they judge the input against what the user asks of it. */
    FAULT_NO_LOCK_MESSAGE = FINDING_CODES,
    FAULT_MAX_INTERVAL,
    FAULT_MAX_NAME_INTERVAL,
    FAULT_EXACT,
    FAULT_KINDS
};

typedef uint64_t fault_set;

#define FAULT_BIT(kind) (UINT64_C(1) << (kind))
_Static_assert(FAULT_KINDS <= 64, "a fault_set has a bit for each kind");

/* For these kinds and the codec's alike. */
const ais_finding_info *fault_info(int kind);
const char *fault_rule(int kind);
const char *fault_advice(int kind);

/* -1 if there is none of that name. */
int fault_named(const char *name);

static inline const char *severity_name(ais_severity severity)
{
    return severity == AIS_ERROR ? "error" : severity == AIS_WARNING ? "warning" : "note";
}

#endif
