/* Takes a terminal's colours and other escape sequences out of a text.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_COLOUR_H
#define AISWM_COLOUR_H

#include <stddef.h>

/* Start it as zero. */
typedef enum {
    COLOUR_TEXT,
    COLOUR_ESCAPE,  /* after ESC */
    COLOUR_CONTROL, /* after ESC [ */
    COLOUR_CHARSET  /* after ESC ( */
} colour_state;

/* In place; a sequence may go on in the next call. Returns the new length. */
size_t colour_strip(colour_state *state, char *text, size_t length);

#endif
