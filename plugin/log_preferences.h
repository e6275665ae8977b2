/* The preferences that say how a log is read. The dissector registers them, and the reader uses
 * them.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_LOG_PREFERENCES_H
#define AISWM_LOG_PREFERENCES_H

#include <glib.h>
#include <stdbool.h>

typedef struct {
    int date_order; /* an ais_date_order */
    const char *zone, *start;
    bool (*trust_tags)(void);
} log_preferences;

/* The reader is a plugin of its own, which also runs in programs that have no dissectors. So the
 * two do not link to each other, but meet in GLib's table of data sets, if they are of one release.
 */
#define LOG_PREFERENCES_PLACE g_intern_string("aiswm " AISWM_VERSION)
#define LOG_PREFERENCES_KEY "log preferences"

/* Before anything else gives the protocol a preference. */
void log_preferences_register(int protocol);

/* This one holds for captures too. */
bool log_preferences_trust_tags(void);

#endif
