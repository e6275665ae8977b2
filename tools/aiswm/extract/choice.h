/* Which of the spooled messages an extract holds.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_EXTRACT_CHOICE_H
#define AISWM_EXTRACT_CHOICE_H

#include "candidate.h"
#include "logs/logs.h"
#include "output/pcap_writer.h"

typedef struct {
    /* Whether it is asked for in its own right. */
    bool (*selects)(void *context, const candidate *each);
    /* The serial that an event has at the end, after any merge. */
    uint32_t (*final_event)(void *context, uint32_t serial);
    void *context;
} selection_rule;

/* Writes those that are selected; the name, text and vessels' names that each would be shown with;
 * and the copies, later stages and answers of all these. False if the spool fails. */
bool write_chosen(pcap_writer *writer, spool *kept, const selection_rule *rule);

/* False if the spool fails. */
bool keep_candidate(spool *kept, const candidate *each, ais_span lines);

#endif
