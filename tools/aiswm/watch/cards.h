/* What the board shows of each feature: its name, and who is there.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_CARDS_H
#define AISWM_CARDS_H

#include "monitor.h"

typedef struct {
    const watched_feature *own;
    char name[64];
    GPtrArray *trips; /* those in the lock first, and then as they came */
    unsigned in_lock;
    bool stale; /* its queue may have changed unheard, so no wait runs on */
} card;

/* One for each real feature that has sent a queue, in the order to show them. For
 * g_ptr_array_unref. */
GPtrArray *gather_cards(const monitor_view *view);

#endif
