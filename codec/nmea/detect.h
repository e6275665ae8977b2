/* Tells AIS from other traffic, quickly: every unclaimed packet comes here.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_DETECT_H
#define AISWM_DETECT_H

#include "aiswm.h"

#define AIS_DEFAULT_PORT 10110

static inline bool ais_record_is_ais(const ais_record *record)
{
    return record->envelope.kind >= AIS_RECORD_VDM;
}

/* The XOR of the bytes, as sentences and tag blocks carry it. */
uint8_t ais_checksum(ais_span text);

/* Whether the first bytes could be a feed's. */
bool ais_starts_as_text(ais_span bytes);

/* Whether the bytes are text up to a well-formed AIS sentence. `scanner` says how they end. */
bool ais_holds_ais(ais_span bytes, ais_scanner scanner);

/* Whether they hold any NMEA sentence or tag block, even a broken one. */
bool ais_holds_nmea(ais_span bytes);

#endif
