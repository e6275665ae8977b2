/* Unpacks a file in a thread of its own, while the reader is busy with what came before.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_READ_AHEAD_H
#define AISWM_READ_AHEAD_H

#include "unpacker.h"

typedef struct read_ahead read_ahead;

/* Under a cap on memory, a later allocation would otherwise end the program. */
static inline bool has_memory(size_t size)
{
    void *trial = g_try_malloc(size);
    bool has = trial != NULL;

    g_free(trial);
    return has;
}

/* The unpacker is the thread's until it is stopped. NULL if there is no processor or no memory to
 * spare. */
read_ahead *read_ahead_start(unpacker *from);
void read_ahead_stop(read_ahead *ahead);

/* As unpacker_read. */
size_t read_ahead_take(read_ahead *ahead, char *buffer, size_t size);

#endif
