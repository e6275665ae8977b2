/* The time in a clock's own sentence: a satellite receiver's RMC or ZDA, or $PSTT,10A.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_GNSS_H
#define AISWM_GNSS_H

#include "aiswm.h"

/* False for any other record, and for one with no readable date. `*time` is AIS_NO_TIME if the
 * receiver says that it has none. */
bool gnss_time(const ais_record *record, int64_t *time);

#endif
