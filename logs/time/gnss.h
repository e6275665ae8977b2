/* The time that a satellite receiver gives in RMC and ZDA sentences.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_GNSS_H
#define AISWM_GNSS_H

#include "aiswm.h"

/* False for any other record. `*time` is AIS_NO_TIME if the receiver says that it has none. */
bool gnss_time(const ais_record *record, int64_t *time);

#endif
