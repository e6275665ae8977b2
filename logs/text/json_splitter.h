/* Finds where a JSON object ends, in a text that comes piece by piece.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_JSON_SPLITTER_H
#define AISWM_JSON_SPLITTER_H

#include <glib.h>

#include "aiswm.h"

/* Start it as all zeros, and set the first three. */
typedef struct {
    GString *object; /* what has come of it; emptied by the caller before the next */
    size_t limit;    /* of its length */
    bool among_text; /* it may be no JSON at all, so give up as soon as that shows */
    unsigned depth;  /* of its braces */
    bool in_string, escaped, has_key, multi_line;
} json_splitter;

typedef enum {
    JSON_OPEN, /* the text is used up */
    JSON_WHOLE,
    JSON_BROKEN, /* by the next byte */
    JSON_TOO_LONG
} json_status;

/* Moves the object's bytes off the front of `text`. A new object starts with its brace. */
json_status json_split(json_splitter *splitter, ais_span *text);

#endif
