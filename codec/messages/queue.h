/* The codes of a Waterways Management message that rules depend on.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_QUEUE_H
#define AISWM_QUEUE_H

#include "tables/layout.h"

#define AIS_WM_FURTHER_CODE 1000000000
#define AIS_WM_FURTHER_CODE_AS_PRINTED 100000000 /* the specification leaves out a zero */
#define AIS_WM_NO_AIS_CODE 1000000001
#define AIS_WM_ICE_CODE 1000000002
#define AIS_WM_UNKNOWN_CODE 1000000003

/* The types up to this one name a feature. */
#define AIS_WM_LAST_FEATURE_TYPE AIS_WM_RESTRICTED_CHANNEL

/* Whether the value is a station's MMSI. A queue's codes are not. */
static inline bool ais_value_is_station(const ais_value *value)
{
    return value->field->kind->mmsi &&
           (value->field->role != AIS_ROLE_WM_MMSI ||
            (value->available && value->raw != AIS_WM_FURTHER_CODE_AS_PRINTED));
}

/* Whether the value at `index` and the next two are a time stamp that has all its parts. */
static inline bool ais_wm_has_stamp(const ais_message *message, size_t index)
{
    const ais_value *day = &message->values[index];

    return day->field->role == AIS_ROLE_WM_DAY && index + 2 < message->application_end &&
           day[0].available && day[1].available && day[2].available && day[2].bits == 6;
}

/* What a record's MMSI stands for. */
ais_wm_kind ais_wm_kind_of(int64_t mmsi);

/* Adds the findings that no single field shows. */
void ais_wm_check(ais_message *message);

/* Whether it is a sequence, read as version 1.1, whose length also fits the earlier layout. */
bool ais_wm_fits_earlier_layout(const ais_message *message);

/* The whole message's length on the air: for an ABM, BBM or MEB, with what the transmitter adds. */
size_t ais_air_bits(const ais_message *message);

/* The slots that so many bits may need, or 0 if five are too few. Up to five of the bits may be
 * fill that was not reported. */
int ais_slots(size_t bits);

/* The names in the message's table, or NULL. */
const char *ais_wm_type_name(int value);
const char *ais_wm_lockage_name(int value);

static inline const char *ais_wm_direction_name(int direction)
{
    return direction == AIS_WM_UP ? "up" : "down";
}

#endif
