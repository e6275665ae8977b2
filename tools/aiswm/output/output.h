/* An output that replaces an existing file only when all went well.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_OUTPUT_H
#define AISWM_OUTPUT_H

#include <stdbool.h>
#include <stdio.h>

typedef struct {
    FILE *file;
    char *path;      /* with links followed; NULL for standard output */
    char *temporary; /* NULL if it is written in place: a descriptor, a pipe or a device */
    bool existed;
    bool copy_back;          /* the temporary file could not be given to the old one's owner */
    bool live;               /* an input never ends, so an interrupt is the normal way to stop */
    bool tells_of_interrupt; /* so it replaces the old file after one too */
    int error;               /* of the first write that failed */
} output;

/* NULL and "-" are standard output. Refuses a path that is one of the inputs. */
bool output_open(output *out, const char *path, char **inputs);

/* False once any write has failed. */
bool output_write(output *out, const char *bytes, size_t length);
bool output_good(output *out);
void output_flush(output *out);

/* Returns `status`, or STATUS_FAILED if the output could not be finished. */
int output_close(output *out, int status);

#endif
