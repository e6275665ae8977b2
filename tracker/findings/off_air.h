/* When a feature's queue was submitted, but did not get out.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_OFF_AIR_H
#define AISWM_OFF_AIR_H

#include "feature_findings.h"

/* Each is for a queue of that time. `*is_proven` is read when the times are asked for, since a
 * later answer may show that this one is missing; NULL stands for true. */
void off_air_sent(feature_findings *of, int64_t time);
void off_air_not_sent(feature_findings *of, int64_t time, const bool *is_proven);

void off_air_merge(const feature_findings *merged, feature_findings *into);
void off_air_free(feature_findings *of);

/* Takes, in order, each time from a queue that was refused or not sent until one got out. */
typedef void (*off_air_fn)(void *context, int64_t start, int64_t end);
void off_air_each(const feature *at, off_air_fn visit, void *context);

#endif
