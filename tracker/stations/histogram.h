/* How often each whole number occurs, for a median that values join and leave.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_HISTOGRAM_H
#define AISWM_HISTOGRAM_H

#include <glib.h>
#include <stdint.h>

/* Start it as all zeros. */
typedef struct {
    GArray *bars; /* in order of value */
    int64_t count;
} histogram;

void histogram_clear(histogram *values);

/* A `change` of -1 takes away a value that was added. */
void histogram_add(histogram *values, int64_t value, int change);

/* Of two in the middle the lower, so it is a value that occurred. There must be one. */
int64_t histogram_median(const histogram *values);

#endif
