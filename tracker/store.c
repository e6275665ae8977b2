/* Memory for notes.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "store.h"

#include <string.h>

#define BLOCK (1 << 18)

void store_init(store *memory, bool keeps)
{
    *memory = (store){keeps, g_ptr_array_new_with_free_func(g_free), NULL, NULL};
}

void store_clear(store *memory)
{
    g_ptr_array_unref(memory->blocks);
}

void *store_reserve(store *memory, size_t most)
{
    if (!memory->next || most + 8 > (size_t)(memory->end - memory->next)) {
        memory->next = g_malloc(MAX(most + 8, BLOCK));
        memory->end = memory->next + MAX(most + 8, BLOCK);
        g_ptr_array_add(memory->blocks, memory->next);
    }
    return memory->next;
}

void store_commit(store *memory, size_t size)
{
    memory->next += (size + 7) / 8 * 8;
}

void *store_take(store *memory, size_t size)
{
    void *taken = memset(store_reserve(memory, size), 0, size);

    store_commit(memory, size);
    return taken;
}

void store_next_message(store *memory)
{
    if (memory->keeps || !memory->next)
        return;
    g_ptr_array_set_size(memory->blocks, 1);
    memory->next = memory->blocks->pdata[0];
    memory->end = memory->next + BLOCK;
}
