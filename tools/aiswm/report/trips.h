/* The trips of the selected vessels: each one's passages, held against her own positions.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_REPORT_TRIPS_H
#define AISWM_REPORT_TRIPS_H

#include "survey.h"

void put_trips(GString *page, const survey *all);

#endif
