/* A user's own names of vessels: a table with the columns mmsi and name.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_NAMES_H
#define AISWM_NAMES_H

#include "logs/text/input.h"

#define MAX_NAME_BYTES 80

/* Maps each MMSI, as GUINT_TO_POINTER makes it, to a name in printable UTF-8. NULL after an error,
 * which has been reported. */
GHashTable *names_read(const char *path, const log_host *host);

#endif
