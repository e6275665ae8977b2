/* The sentences in a JSON object, each after its time of reception.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_JSON_OBJECT_H
#define AISWM_JSON_OBJECT_H

#include <glib.h>

#include "codec.h"

/* What a key means, which is slow to work out and the same in every line. */
typedef struct {
    uint64_t hash;
    ais_key_meaning meaning;
    bool decoded;
} known_key;

typedef struct {
    GString *out;
    unsigned loose_forms; /* of stamps, that count */
    bool shares_line;     /* other text stands before it, perhaps with a time of its own */
    bool has_sentence;    /* the line has one already */
    char unused_key[41];  /* the first that held a time and is not known to mean reception */
    char unread_key[41];  /* the first that means a time and held none */
    char fault[160];      /* of the first object that held a sentence and could not be parsed */
    known_key keys[256];
} json_output;

/* Appends "TIME SENTENCE" for each sentence, with a NUL between two: that ends a record, but not a
 * line. False if the text is no JSON, or holds no sentence. */
bool json_object_put(json_output *to, ais_span text);

#endif
