/* The names of the months, in the languages of North America and western Europe.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_MONTH_H
#define AISWM_MONTH_H

#include "aiswm.h"

/* Takes a name, or three or more of its first letters. Returns 1 to 12, or -1. */
int ais_month_take(ais_span *text);

#endif
