/* Parses a logger's JSON, which is often not quite what the standard allows.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_JSON_LOAD_H
#define AISWM_JSON_LOAD_H

#include <jansson.h>

#include "aiswm.h"

/* NULL if it is no JSON, even with what Jansson refuses taken out: a number that is too large or
 * NaN, a character that is not Unicode, a comma before a bracket. `error` may be NULL. */
json_t *json_load_leniently(ais_span text, json_error_t *error);

#endif
