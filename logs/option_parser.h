/* Reads the options for logs, from a command line or from a variable.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_OPTION_PARSER_H
#define AISWM_OPTION_PARSER_H

#include <glib.h>

#include "options.h"

/* The group's data is the log_options to set. `period`: with --from and --to. */
void log_options_add(GOptionGroup *group, bool period);

/* A zone's name or an offset; and a date, or a date with a time. An error calls the value `name`.
 */
bool log_options_read_zone(const char *name, const char *value, log_options *options,
                           GError **error);
bool log_options_read_time(const char *name, const char *value, int64_t *time, GError **error);

#endif
