/* Which of a line's stamps is its time. Datagrams, logs and JSON all ask here.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_CHOICE_H
#define AISWM_CHOICE_H

#include "margin.h"

/* The stamps are in the order of the line. NULL if all are barred. `*contested`: another is as
 * likely, and far from it. */
ais_candidate *ais_choose_stamp(ais_candidate *stamps, size_t count, bool *contested);

#endif
