/* A message that an extract may need. It is spooled, with its lines, until the input has ended.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_EXTRACT_CANDIDATE_H
#define AISWM_EXTRACT_CANDIDATE_H

#include "codec.h"

#define MOST_FOLLOWED 4 /* an acknowledgement answers so many */

typedef enum {
    GIVES_NOTHING,
    GIVES_FEATURE_NAME,
    GIVES_TEXT,
    GIVES_VESSEL_NAME
} context_kind;

/* A message, or another sentence. In the arrays, 0 is none. */
typedef struct {
    uint32_t number;
    uint32_t event;                       /* its serial, or 0 */
    uint32_t sender;                      /* of a vessel's name */
    uint32_t follows[MOST_FOLLOWED];      /* what it answers, or is a copy or a later stage of */
    uint32_t vessels[AIS_WM_MAX_RECORDS]; /* whose names it needs */
    int64_t time;
    context_kind gives;
    uint32_t assigned_in; /* its TSA, or 0 */
    bool fits;            /* the period and the vessels that were asked for */
    bool stands_alone;    /* the other options let it in, even if it is of no feature */
    uint8_t spare[6];     /* in place of padding, which would be written uninitialised */
} candidate;

#endif
