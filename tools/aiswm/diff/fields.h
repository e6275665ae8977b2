/* Puts a lock message, and what differs between two, into words.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_DIFF_FIELDS_H
#define AISWM_DIFF_FIELDS_H

#include "messages.h"

/* Adds a difference for each field. Those of one `lock` that are alike count as one. */
void tell_changes(const comparison *run, const lock_message *a, const lock_message *b,
                  const occurrence *where, uint64_t lock);

/* "367001230 in the lock, no AIS checked in" */
void put_gist(GString *words, const lock_message *kept);

#endif
