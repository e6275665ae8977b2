/* ais.wm.stale: an empty queue's stamp stands still, at a feature where it follows the clock.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_STALE_H
#define AISWM_STALE_H

#include "breach.h"

/* For each queue of a feature that has a time. */
void stale_hear(const breach_book *breaches, const hearing *heard, const message_mark *here);

void stale_merge(const breach_book *breaches, feature_findings *merged, feature_findings *into);
void stale_free(feature_findings *of);

#endif
