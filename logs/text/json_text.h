/* Finds the JSON objects in a log's text, and puts their sentences in their place.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_JSON_TEXT_H
#define AISWM_JSON_TEXT_H

#include "json_object.h"
#include "json_splitter.h"

typedef struct {
    json_output to;
    json_splitter splitter;
    int64_t credit; /* bytes that may still be read a second time */
} json_text;

/* The result goes to the end of `out`, and has the same line ends. */
void json_text_init(json_text *json, GString *out);
void json_text_clear(json_text *json);

/* Takes what has been added to `out` from `start` on. `last`: nothing follows. */
void json_text_take(json_text *json, size_t start, bool last);

#endif
