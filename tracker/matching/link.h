/* The link between a server and a transmitter, as each sentence on it shows it.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_LINK_H
#define AISWM_LINK_H

#include "tracker/hearing.h"

/* Each is a hash, or 0 if the sentence has none. */
typedef struct {
    uint64_t hosts;            /* the same in either direction: an ABK often has other ports */
    uint64_t target;           /* the address and port that it went to */
    uint64_t from_tag, to_tag; /* s: and d: */
} link_ends;

link_ends ends_of(const hearing *heard);

typedef enum {
    LINK_OTHER,
    LINK_OTHER_TAGS, /* the hosts fit, and a logger may have its own names for them */
    LINK_SAME
} link_fit;

/* Whether an echo or an ABK comes from where the submission went. */
link_fit fit_of_link(const link_ends *reply, const link_ends *submission);

#endif
