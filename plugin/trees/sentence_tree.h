/* The tree of one record: its tag blocks, sentence and trailer.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_SENTENCE_TREE_H
#define AISWM_SENTENCE_TREE_H

#include "expert.h"

/* Adds the tree, sets `sentence->tree`, and reports the record's findings. `shore` is NULL for
 * any sentence but a shore station's. */
void sentence_tree_add(sentence_context *sentence, const ais_shore *shore);

/* "AIVDM fragment 1 of 2" */
void put_record_title(ais_builder *out, const ais_record *record, const ais_shore *shore);

const char *transmitter_result_name(int result);

/* Reports a cut that fell between records, where no record can. */
void report_snap_length(frame_context *frame, tvbuff_t *tvb);

#endif
