/* Memory for notes.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "store.h"

#include <string.h>

#define BLOCK 65536

void store_init(store *memory, bool keeps)
{
    *memory = (store){keeps, g_ptr_array_new_with_free_func(g_free), NULL, NULL};
}

void store_clear(store *memory)
{
    g_ptr_array_unref(memory->blocks);
}

void *store_take(store *memory, size_t size)
{
    size = (size + 7) / 8 * 8;
    if (!memory->next || size > (size_t)(memory->end - memory->next)) {
        memory->next = g_malloc(MAX(size, BLOCK));
        memory->end = memory->next + MAX(size, BLOCK);
        g_ptr_array_add(memory->blocks, memory->next);
    }
    memory->next += size;
    return memset(memory->next - size, 0, size);
}

void store_next_message(store *memory)
{
    if (memory->keeps || !memory->next)
        return;
    g_ptr_array_set_size(memory->blocks, 1);
    memory->next = memory->blocks->pdata[0];
    memory->end = memory->next + BLOCK;
}
