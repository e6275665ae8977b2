/* The data of a message, which its transmitter is to pass on unchanged.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_CONTENT_H
#define AISWM_CONTENT_H

#include "tracker/hearing.h"

typedef struct {
    uint64_t key;   /* equal for the same data and addressee, whatever the padding */
    uint64_t topic; /* equal for a lock's messages of one linkage ID and type; 0 for any other */
    size_t length;  /* in bits */
    uint8_t bytes[(AIS_MAX_AIR_BITS + 7) / 8];
} content;

/* Whether it is of a kind that an ABM, BBM or MEB carries, and whose data can be compared. */
static inline bool has_content(const ais_message *message)
{
    int64_t type = ais_role_raw(message, AIS_ROLE_TYPE);

    return message->roles[AIS_ROLE_FI] || type == 12 || type == 14;
}

void content_read(const hearing *heard, content *found);

#define ALTERATION_SIZE 400

/* Words the first field of the echo that differs from what was submitted. False if none does. */
bool put_alteration(ais_builder *out, const content *submitted, const hearing *echo);

#endif
