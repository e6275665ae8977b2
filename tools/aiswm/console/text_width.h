/* How many columns of a terminal a text takes.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_TEXT_WIDTH_H
#define AISWM_TEXT_WIDTH_H

#include <glib.h>

/* Appends the text, cut or filled to the width; a negative one sets it to the right. A character
 * that is not printable is shown as "?". */
void put_fitted(GString *out, const char *text, int width);

int text_width(const char *text);

#endif
