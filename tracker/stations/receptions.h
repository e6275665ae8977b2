/* How a message was received: its signal and slot, from its Coast Guard trailer or from the VSI
 * that follows it.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_RECEPTIONS_H
#define AISWM_RECEPTIONS_H

#include "codec.h"

/* How many of the latest messages can still get their VSI. */
#define RECEPTIONS_KEPT 256

typedef struct {
    int32_t mmsi; /* the message's source; -1 if it is too short for one, or may be damaged */
    int16_t dbm;  /* 0 if not given */
    int16_t slot; /* -1 if not given */
} reception;

/* Its size is fixed. */
typedef struct receptions receptions;

receptions *receptions_new(void);
void receptions_free(receptions *all);

/* False unless the record completes a message, and its trailer gives a signal or a slot. */
bool reception_of_trailer(const ais_record *record, const ais_delivery *delivery, reception *found);

/* Whether a VSI could name the record's message. Others need not be noted. */
static inline bool receptions_want(const ais_record *record)
{
    return (record->envelope.sequence >= 0 || record->group_number > 0) &&
           record->envelope.kind == AIS_RECORD_VDM && record->number == record->count;
}

/* Takes every such record in turn, with its delivery. */
void receptions_note(receptions *all, const ais_record *record, const ais_delivery *delivery,
                     const ais_arrival *arrival);

/* Takes a shore station's sentence in its turn. True if it is a VSI whose message is beyond doubt:
 * `*position` is then that of the message's arrival. */
bool receptions_tie(receptions *all, const ais_record *record, const ais_shore *shore,
                    const ais_arrival *arrival, reception *found, uint64_t *position);

#endif
