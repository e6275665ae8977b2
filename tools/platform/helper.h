/* Starts and stops a program that needs Wireshark's libraries.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_HELPER_H
#define AISWM_HELPER_H

#include <glib.h>
#include <stdbool.h>

/* For its standard input, in place of a descriptor. */
enum {
    HELPER_NO_INPUT = -1,
    HELPER_PIPE = -2
};

typedef struct {
    GPid id;
    int to;   /* its standard input, if that is a pipe; otherwise -1 */
    int from; /* its standard output */
} helper;

/* No argument may hold a quote or end in a backslash. `quiet` drops its standard error. */
bool helper_start(helper *child, const char *const *argv, int input, bool quiet, GError **error);

/* Ends it, and leaves the descriptors open. Returns, for g_free, what can be said of why it would
 * have ended early by itself. */
char *helper_stop(helper *child);

#endif
