/* A base station can be given a VDM to send, after a TSA that assigns its slot.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_ASSIGNMENTS_H
#define AISWM_ASSIGNMENTS_H

#include "tracker/hearing.h"

/* The latest TSAs whose VDMs have not come. Start it as all zeros. */
typedef struct {
    bool has_any; /* or has had */
    ais_ring by_link;
    struct {
        moment when;
        slot_assignment slot;
        uint32_t frame;
    } open[AIS_MAX_PENDING];
} assignment_book;

static inline bool is_slot_assignment(const ais_record *record)
{
    return record->envelope.kind == AIS_RECORD_NMEA && record->address.length == 5 &&
           memcmp(record->address.text + 2, "TSA", 3) == 0;
}

void assignments_hear(assignment_book *book, const hearing *tsa);

/* Notes in the hearing what a TSA has assigned to it. That TSA is then used up. */
void assignments_take(assignment_book *book, hearing *heard);

#endif
