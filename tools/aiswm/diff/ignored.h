/* The fields that --ignore leaves out of a comparison.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_IGNORED_H
#define AISWM_IGNORED_H

#include <stdbool.h>

typedef struct ignored_fields ignored_fields;

/* A pattern is a filter name, the end of one, or a column of times; it may hold a star. `patterns`
 * may be NULL. Returns NULL after a usage error. */
ignored_fields *ignored_new(char **patterns);
void ignored_free(ignored_fields *set);

bool is_ignored(const ignored_fields *set, const char *name);

#endif
