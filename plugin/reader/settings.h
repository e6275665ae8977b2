/* The options for reading a log: from the dissector's preferences, and from the environment.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_SETTINGS_H
#define AISWM_SETTINGS_H

#include "logs/logs.h"

/* Sets the options, and the host's words for how to change them. Returns NULL, or what is wrong
 * with them, to be freed. */
char *settings_read(log_options *options, log_host *host);

#endif
