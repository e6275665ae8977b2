/* JSON's escapes, in a feed that carries its sentences in strings.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_ESCAPES_H
#define AISWM_ESCAPES_H

#include "aiswm.h"

/* Whether ais_unescape would change the text. */
bool ais_has_escapes(ais_span text);

/* Undoes them in place, and returns the new length. */
size_t ais_unescape(char *text, size_t length);

#endif
