/* The preference aivdm.names: a user's own table of vessels' names.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_USER_NAMES_H
#define AISWM_USER_NAMES_H

#include <glib.h>

/* By MMSI, until the next capture begins. NULL if there is no table, or it was refused. */
GHashTable *user_names(void);

void user_names_register(void);

#endif
