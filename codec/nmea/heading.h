/* The fields of an ABM, BBM or MEB that only a message's first sentence must give.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_HEADING_H
#define AISWM_HEADING_H

#include "aiswm.h"

#define AIS_HEADING_FIELDS 8

typedef struct {
    uint32_t fields[AIS_HEADING_FIELDS]; /* 1 + the number, or 0 if the field is empty */
} ais_heading;

ais_heading ais_heading_of(const ais_record *record);

/* Whether a fragment's heading is that of the message `begun`. A first fragment's must be equal. */
bool ais_heading_fits(const ais_heading *own, const ais_heading *begun, bool first);

/* Fills in what the record left empty: its envelope, and parts that have no text. */
void ais_heading_give(const ais_heading *heading, ais_record *record);

/* Whether the message of an ABM, BBM or MEB has an addressee. */
static inline bool ais_envelope_is_addressed(const ais_envelope *envelope)
{
    return envelope->kind == AIS_RECORD_ABM ||
           (envelope->kind == AIS_RECORD_MEB &&
            (envelope->type == 6 || envelope->type == 12 || envelope->destination != 0));
}

#endif
