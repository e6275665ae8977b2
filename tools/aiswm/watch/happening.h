/* Something that happens at a feature, and its line as text or JSON.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_HAPPENING_H
#define AISWM_HAPPENING_H

#include <jansson.h>

#include "tracker/tracker.h"

typedef enum {
    HAPPENED_CHECK_IN = NEWS_CHECK_IN,
    HAPPENED_ENTRY = NEWS_ENTRY,
    HAPPENED_LEFT = NEWS_LEFT,
    HAPPENED_FINDING,
    HAPPENED_SILENT,
    HAPPENED_HEARD,
    HAPPENED_OFFLINE, /* of the server */
    HAPPENED_ONLINE
} happening_kind;

typedef struct {
    happening_kind kind;
    int64_t time;        /* when it became known; or AIS_NO_TIME */
    const char *feature; /* its name, or NULL */
    const char *text;    /* in words */
    json_t *details;     /* further keys; may be NULL */
} happening;

/* With a line end. */
void put_happening(GString *line, const happening *what, bool json);

/* For the board, and for g_free. It is not yet made printable. */
char *happening_in_brief(const happening *what);

#endif
