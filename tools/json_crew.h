/* Decodes messages and makes their JSON on several threads, and writes it in their order.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_JSON_CREW_H
#define AISWM_JSON_CREW_H

#include "decoded.h"
#include "output.h"

typedef struct json_crew json_crew;

/* Any thread may call this. */
typedef bool (*crew_selector)(const void *context, const ais_message *message);

json_crew *crew_new(output *out, crew_selector selects, const void *context);
void crew_free(json_crew *crew);

/* Takes a VDM's or VDO's message that has not been decoded. Like the next, it returns false if the
 * output has failed. */
bool crew_add(json_crew *crew, const decoded *item);

/* Writes all that it has taken. */
bool crew_drain(json_crew *crew);

#endif
