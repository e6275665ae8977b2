/* Sends a table of lockages as its locks would, round by round.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_SENDER_H
#define AISWM_SENDER_H

#include "lists.h"
#include "output/sentence_writer.h"
#include "tracker/tracker.h"

typedef struct {
    int64_t every;
    int64_t start; /* of the first round; AIS_NO_TIME keeps the table's times */
    period asked;  /* by the table's times */
    queue_split split;
    double loss;
    uint32_t seed;
} sender_options;

/* False, with nothing written, if the table cannot be sent. That has been reported. */
bool send_table(const lockage_table *table, const sender_options *options, sentence_writer *writer);

#endif
