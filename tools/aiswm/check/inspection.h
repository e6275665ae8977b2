/* Gathers the faults of what a command reads: those of each message, and the tracker's.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_INSPECTION_H
#define AISWM_INSPECTION_H

#include "fault_list.h"
#include "input/following.h"

typedef struct inspection inspection;

typedef struct {
    int64_t max_interval, max_name_interval; /* 0 for none */
    const period *asked;                     /* NULL for all time */
    bool exact;
    bool by_feature; /* also keeps each feature's own faults, and its time off the air */
    bool locks_only; /* judges what TRAFFIC_LOCKS names, and sentences that give no message */

    /* For a caller that has its own use for the tracker. Each function may be NULL. */
    bool keeps_passages;
    GHashTable *names;
    void (*feature_merged)(void *context, const feature *merged, const feature *into);
    void (*heard)(void *context, const hearing *heard, const message_note *note /* or NULL */);
    void *context;
} inspection_options;

inspection *inspection_new(const inspection_options *options);
void inspection_free(inspection *in);

/* Give this to read_traffic, and then call inspection_end. */
traffic_sink inspection_sink(inspection *in);
void inspection_end(inspection *in, const traffic_result *read);

/* Those of one feature's messages or, for NULL, all. Never NULL. */
const fault_list *inspection_faults(const inspection *in, const feature *at);

tracker *inspection_tracker(const inspection *in);

typedef struct {
    uint64_t messages, lock_messages;
    unsigned features;
    bool timed; /* some lock message had a time of reception */
} inspection_totals;

inspection_totals inspection_count(const inspection *in);

#endif
