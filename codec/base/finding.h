/* The findings: their names, weights and summaries.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_FINDING_H
#define AISWM_FINDING_H

#include "builder.h"

#define AIS_FINDING_CODES (AIS_FINDING_ALARM + 1)

typedef enum {
    AIS_NOTE,
    AIS_WARNING,
    AIS_ERROR
} ais_severity;

typedef struct {
    const char *name;
    ais_severity severity;
    const char *summary;
} ais_finding_info;

extern const ais_finding_info ais_finding_infos[AIS_FINDING_CODES];

/* Starts a finding in a list, and returns a builder for its text. A full list reuses its last. */
ais_builder ais_finding_add(ais_finding *list, size_t *count, size_t capacity,
                            ais_finding_code code, int item);

/* `owner` is a record or a message. */
#define AIS_REPORT(owner, code, item)                                                              \
    ais_finding_add((owner)->findings, &(owner)->finding_count,                                    \
                    sizeof(owner)->findings / sizeof(ais_finding), code, item)

bool ais_message_has(const ais_message *message, ais_finding_code code);

#endif
