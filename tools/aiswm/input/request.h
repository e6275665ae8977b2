/* A JSON message as the encoder's inputs, and what it says about its sentences.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_REQUEST_H
#define AISWM_REQUEST_H

#include <glib.h>
#include <jansson.h>

#include "aiswm.h"

typedef struct {
    GArray *inputs; /* of ais_input, which point into the JSON */
    GStringChunk *names;

    int64_t time, frame_time; /* or AIS_NO_TIME */
    const char *source, *talker, *formatter, *channel;
    int sequence; /* or -1 */
    ais_meb meb;  /* its index, behaviour and status */
    bool has_meb_key;
    bool was_unusual; /* its findings say that its sentence was outside the standard */
} request;

/* Call request_clear afterwards, whatever it returns. */
bool request_read(request *wanted, json_t *object, ais_error *error);
void request_clear(request *wanted);

#endif
