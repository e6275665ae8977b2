/* Reads a file of JSON messages, with its comments, and knows their lines.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_JSON_READER_H
#define AISWM_JSON_READER_H

#include <jansson.h>
#include <stdint.h>

#include "logs/logs.h"

#define MAX_JSON_MESSAGE (1 << 20)

/* One object of the input, with its comments blanked out. */
typedef struct {
    const char *file, *text;
    uint64_t line;
    json_t *object;
} json_message;

typedef struct {
    bool (*message)(void *context, const json_message *message); /* false stops */
    void (*idle)(void *context);
    void *context;
} json_sink;

/* Takes objects one after another or in arrays, with # and // comments. False after an error,
 * which it has reported. */
bool read_json(input *in, const json_sink *sink);

/* Reports what the encoder refused, at the line of its key. `advice` ends the line. */
void json_complain(const json_message *message, const ais_error *error, const char *advice);

#endif
