/* Decodes messages and makes their JSON on several threads, and writes it in their order.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_DECODE_POOL_H
#define AISWM_DECODE_POOL_H

#include "input/decoded.h"
#include "output.h"

typedef struct decode_pool decode_pool;

/* Any thread may call this. */
typedef bool (*pool_selector)(const void *context, const ais_message *message);

decode_pool *pool_new(output *out, pool_selector selects, const void *context);
void pool_free(decode_pool *pool);

/* Takes a VDM's or VDO's message that has not been decoded. Like the next, it returns false if the
 * output has failed. */
bool pool_add(decode_pool *pool, const decoded *item);

/* Writes all that it has taken. */
bool pool_drain(decode_pool *pool);

#endif
