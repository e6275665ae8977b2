/* Messages in words: the Info column, and the lines that head subtrees.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_INFO_H
#define AISWM_INFO_H

#include "context.h"

/* Room for one message's line. */
#define INFO_SIZE 1024

/* Adds a line for a message, or an ABK, to the Info column. */
void add_info(frame_context *frame, const char *line);

/* The frame's role in its transmission; ROLE_NONE for a plain message, or a copy. */
frame_role role_shown(const message_context *context);

void put_info(ais_builder *out, const message_context *context);

/* "Position report from 367001230 MISS ADA" */
void put_heading(ais_builder *out, const message_context *context);

/* "Vessels awaiting lockage, link 26" */
void put_wm_heading(ais_builder *out, const ais_wm *wm);

/* "366998870, down, checked in 11:48, waiting 42 min, knockout" */
void put_wm_record(ais_builder *out, const message_context *context, int index);

/* "mmsi=366998870 place=3 status=checked_in ...": every key, always, in one order. */
void put_wm_summary(ais_builder *out, const message_context *context, int index, uint32_t number,
                    const char *name);

#endif
