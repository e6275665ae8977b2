/* Finds the JSON objects in a log's text, and puts their sentences in their place.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_JSON_SPLITTER_H
#define AISWM_JSON_SPLITTER_H

#include "json_object.h"

#define MAX_JSON_OBJECT 65536

typedef struct {
    json_output to;
    GString *held;  /* an object that has begun */
    unsigned depth; /* of its braces */
    bool in_string, escaped, has_key, multi_line;
    int64_t credit; /* bytes that may still be read a second time */
} json_splitter;

/* The result goes to the end of `out`, and has the same line ends. */
void json_splitter_init(json_splitter *u, GString *out);
void json_splitter_clear(json_splitter *u);

/* Takes what has been added to `out` from `start` on. `last`: nothing follows. */
void json_split(json_splitter *u, size_t start, bool last);

#endif
