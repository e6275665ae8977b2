/* Selecting by the numbers of a repeated option, such as --mmsi. With none, all is selected.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_SELECTING_H
#define AISWM_SELECTING_H

#include <glib.h>

#include "codec.h"

/* Each array is of int64_t. */
bool selects_number(const GArray *numbers, int64_t number);

/* Whether the message holds one of the MMSIs, in any field. */
bool selects_message(const GArray *mmsis, const ais_message *message);

#endif
