/* The features whose queue at one moment is unknown, so that it is not taken for an empty one.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_UNHEARD_H
#define AISWM_UNHEARD_H

#include "tracker/tracker.h"

typedef struct unheard unheard;

/* Queues after `until` do not count. */
unheard *unheard_new(int64_t until);
void unheard_free(unheard *list);

void unheard_note(unheard *list, const hearing *heard, const message_note *note);
void unheard_merge(unheard *list, const feature *merged, const feature *into);

/* Says on standard error which of the wanted features had sent no queue shortly before `time`. */
void unheard_tell(const unheard *list, int64_t time, bool (*wanted)(const void *, const feature *),
                  const void *context);

#endif
