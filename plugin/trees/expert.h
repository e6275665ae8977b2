/* Findings as expert info: the codec's, and those that take more than one message.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_EXPERT_H
#define AISWM_EXPERT_H

#include "compat.h"

#include "codec.h"

/* These go on from the codec's ais_finding_code. */
enum {
    FINDING_NO_FEATURE = AIS_FINDING_CODES,
    FINDING_NO_TEXT,
    FINDING_UNANSWERED,
    FINDING_NOT_DELIVERED,
    FINDING_CODES
};

/* One datagram or segment while it is dissected. */
typedef struct {
    packet_info *pinfo;
    proto_tree *root;
    uint32_t findings;  /* a bit for each code that was raised */
    bool has_message;   /* the Info column has a message's line */
    bool in_ais, in_wm; /* the protocol is among the frame's layers */
} frame_context;

void report(frame_context *frame, proto_item *item, int code, const char *text);

/* Ends the Info column with the frame's warnings and errors. */
void findings_to_column(const frame_context *frame);

#endif
