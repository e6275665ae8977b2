/* Memory for notes: kept to the end for a reader that comes back, else reused for each message.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_STORE_H
#define AISWM_STORE_H

#include <glib.h>
#include <stdbool.h>

typedef struct {
    bool keeps;
    GPtrArray *blocks;
    char *next, *end;
} store;

void store_init(store *memory, bool keeps);
void store_clear(store *memory);

/* Zeroed. */
void *store_take(store *memory, size_t size);

/* For what is not yet known in size: room for the most, of which a part is then taken. */
void *store_reserve(store *memory, size_t most);
void store_commit(store *memory, size_t size);

/* Unless the store keeps, what was taken is now free. */
void store_next_message(store *memory);

#endif
