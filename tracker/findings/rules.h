/* The rules that span messages, each with the words for its breach.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_RULES_H
#define AISWM_RULES_H

#include "tracker/faults.h"
#include "tracker/hearing.h"
#include "tracker/note.h"
#include "tracker/passages/changes.h"

typedef void (*breach_fn)(void *context, int code, const char *text);

/* Whether what the codec found in the message alone still holds. `note` may be NULL. A further
 * lockage that heads a continued list is for the last vessel of the part before. */
static inline bool finding_holds(const ais_finding *finding, const message_note *note)
{
    return finding->code != AIS_FINDING_WM_ORPHAN_LOCKAGE || !note || !note->continues;
}

/* For a Waterways Management message. With `final`, the whole input has been heard. */
void rules_of_use(const hearing *heard, const message_note *note, bool final, breach_fn report,
                  void *context);

/* As times_of, but with no running wait while the feature's clock is known to be wrong. */
record_times note_times(const hearing *heard, const message_note *note, int index);

/* "45 s", "20 min" or "4 h 40 min" */
void put_duration(ais_builder *out, int64_t duration);

/* The text of FINDING_UNANSWERED for an exchange at the end of the input, or NULL. */
const char *rule_of_answer(const exchange *asked);

/* Whether the sentence reports an active alarm, and if so the text of AIS_FINDING_ALARM. */
bool rule_of_alarm(const ais_record *record, ais_builder *text);

/* The text of FINDING_NOT_DELIVERED for an ABK, or NULL. */
const char *rule_of_delivery(const ais_record *abk);

#endif
