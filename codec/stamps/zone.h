/* The zone that a time stamp names: an offset, an abbreviation or a place.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_ZONE_H
#define AISWM_ZONE_H

#include "aiswm.h"

typedef enum {
    AIS_ZONE_NONE,
    AIS_ZONE_KNOWN,
    AIS_ZONE_FOREIGN, /* an abbreviation of another part of the world, or with no one meaning */
    AIS_ZONE_PLACE,   /* such as America/Chicago */
    AIS_ZONE_SUSPECT  /* something else that looks like a zone */
} ais_zone_kind;

typedef struct {
    ais_zone_kind kind;
    int minutes;      /* east, if known */
    int elsewhere[2]; /* what the same name means in other countries, or 0 */
    ais_span name;
} ais_zone;

/* Takes the zone that follows a time, if one does. `expected`: the form has a zone here. */
bool ais_zone_take(ais_span *text, bool expected, ais_zone *zone);

/* The offset of a known zone. One that the user has `given` picks among a name's meanings. */
static inline int ais_zone_minutes(const ais_zone *zone, int given)
{
    return given != 0 && (given == zone->elsewhere[0] || given == zone->elsewhere[1])
               ? given
               : zone->minutes;
}

#endif
