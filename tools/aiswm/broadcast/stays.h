/* When a lock would list each passage of a table.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_STAYS_H
#define AISWM_STAYS_H

#include "table/lockage_table.h"

typedef struct {
    table_passage trip;
    int64_t from, until; /* it is listed at `from`, and no longer at `until` */
} stay;

typedef struct {
    GArray *stays;       /* in order of `from` */
    int64_t first, last; /* of the times in its rows */
} feature_stays;

/* False if some rows cannot be true; each has been reported. Free `stays` either way. */
bool stays_at(const table_feature *at, const char *file, feature_stays *found);

#endif
