/* Keeps a stream's memory flat, by forgetting what no later list is likely to change.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_FORGETTING_H
#define AISWM_FORGETTING_H

#include "history.h"

/* Does so now and then. `wanted`, which may be NULL, says whether to keep a passage that is over.
 * A feature that `may_merge` with another keeps more lists, since the two must then be reworked. */
void forget_the_past(history_book *book, feature *at, bool may_merge,
                     bool (*wanted)(void *context, const passage *trip), void *context);

#endif
