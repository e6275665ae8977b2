/* Finds the JSON objects in a log's text, and puts their sentences in their place.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_UNWRAP_H
#define AISWM_UNWRAP_H

#include "json_object.h"

#define MAX_JSON_OBJECT 65536

typedef struct {
    json_output to;
    GString *held;  /* an object that has begun */
    unsigned depth; /* of its braces */
    bool in_string, escaped, has_key, multi_line;
    int64_t credit; /* bytes that may still be read a second time */
} unwrapper;

/* The result goes to the end of `out`, and has the same line ends. */
void unwrap_init(unwrapper *u, GString *out);
void unwrap_clear(unwrapper *u);

/* Takes what has been added to `out` from `start` on. `last`: nothing follows. */
void unwrap(unwrapper *u, size_t start, bool last);

#endif
