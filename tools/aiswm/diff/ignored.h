/* The fields that --ignore leaves out of a comparison.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_IGNORED_H
#define AISWM_IGNORED_H

#include <glib.h>
#include <stdbool.h>

/* A pattern is a filter name, the end of one, or a column of times; it may hold a star. `patterns`
 * may be NULL. Returns the set of the names that they match, or NULL after a usage error. */
GHashTable *ignored_names(char **patterns);

static inline bool is_ignored(GHashTable *names, const char *name)
{
    return g_hash_table_size(names) > 0 && g_hash_table_contains(names, name);
}

#endif
