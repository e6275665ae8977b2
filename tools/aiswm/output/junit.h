/* The result of a command that passes or fails: words for a person, and JUnit XML for a CI system.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_JUNIT_H
#define AISWM_JUNIT_H

#include <glib.h>

#include "output.h"

typedef enum {
    JUNIT_PASSED,
    JUNIT_FAILED,
    JUNIT_ERROR,
    JUNIT_SKIPPED
} junit_outcome;

typedef struct {
    const char *name;
    junit_outcome outcome;
    const char *type;    /* of a failure */
    const char *message; /* the rule that failed, or why it was skipped */
    const char *text;    /* what was found; NULL or empty if nothing was */
} junit_case;

typedef struct {
    const char *command, *path;
    char inputs[1024]; /* their names, made printable */
    output out;
    GString *cases;
    unsigned counts[JUNIT_SKIPPED + 1];
} junit;

/* Call it first, so that a file that cannot be written does not cost a long run. With no `path` no
 * XML is written, and with "-" only the XML. After false there is nothing to close. */
bool junit_open(junit *report, const char *command, const char *path, char **inputs);

void junit_add(junit *report, const junit_case *result);

/* Writes the XML, and `words` to standard output. NULL is for a run that gave no result: the
 * XML then has an error, with the last complaint. It has one after Ctrl-C too. Returns the exit
 * status, which is a failure if any case is. */
int junit_close(junit *report, const char *words);

#endif
