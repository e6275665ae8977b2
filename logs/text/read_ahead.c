/* Unpacks a file in a thread of its own, while the reader is busy with what came before.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "read_ahead.h"

#include <string.h>

#define MAX_BLOCKS 256

typedef struct {
    size_t start, end; /* an empty block is the last */
    char bytes[60 << 10];
} block;

struct read_ahead {
    unpacker *from;
    GThread *thread;
    GAsyncQueue *full, *spent;
    block *current;
    int stopping;
};

static void *run(void *data)
{
    read_ahead *ahead = data;
    unsigned made = 0;

    for (size_t count = 1; count > 0;) {
        block *next = made < MAX_BLOCKS ? g_async_queue_try_pop(ahead->spent)
                                        : g_async_queue_pop(ahead->spent);
        if (!next) {
            next = g_new(block, 1);
            made++;
        }
        next->start = 0;
        next->end = count = g_atomic_int_get(&ahead->stopping)
                                ? 0
                                : unpacker_read(ahead->from, next->bytes, sizeof next->bytes);
        g_async_queue_push(ahead->full, next);
    }
    return NULL;
}

read_ahead *read_ahead_start(unpacker *from)
{
    if (g_get_num_processors() < 2 || !has_memory(8 * sizeof(block) * MAX_BLOCKS))
        return NULL;

    read_ahead *ahead = g_new0(read_ahead, 1);
    ahead->from = from;
    ahead->full = g_async_queue_new_full(g_free);
    ahead->spent = g_async_queue_new_full(g_free);
    ahead->thread = g_thread_try_new("unpack", run, ahead, NULL);
    if (!ahead->thread)
        g_clear_pointer(&ahead, read_ahead_stop);
    return ahead;
}

void read_ahead_stop(read_ahead *ahead)
{
    g_atomic_int_set(&ahead->stopping, true);
    g_async_queue_push(ahead->spent, g_new(block, 1)); /* in case the thread waits for one */
    if (ahead->thread)
        g_thread_join(ahead->thread);
    g_async_queue_unref(ahead->full);
    g_async_queue_unref(ahead->spent);
    g_free(ahead->current);
    g_free(ahead);
}

size_t read_ahead_take(read_ahead *ahead, char *buffer, size_t size)
{
    block *b = ahead->current;

    if (!b || (b->start == b->end && b->end > 0)) {
        if (b)
            g_async_queue_push(ahead->spent, b);
        b = ahead->current = g_async_queue_pop(ahead->full);
    }

    size_t count = MIN(size, b->end - b->start);
    memcpy(buffer, b->bytes + b->start, count);
    b->start += count;
    return count;
}
