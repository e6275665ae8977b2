/* Takes the files out of what is compressed, archived, both or neither.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_UNPACKER_H
#define AISWM_UNPACKER_H

#include <glib.h>

#include "aiswm.h"

typedef struct unpacker unpacker;

/* Returns 0 at the end, or -1 with errno set. */
typedef gssize (*read_fn)(void *context, char *buffer, size_t size);

/* It holds until the next. */
typedef struct {
    const char *name; /* in its archive; NULL if it is in none */
    int64_t written;  /* by the archive, or AIS_NO_TIME */
    bool packed;      /* in any way */
    bool only_gzip;
} unpacked_file;

/* Enough to tell any packing. */
#define UNPACKER_HEAD 512

/* Whether bytes that start so are packed. */
bool unpacker_knows(ais_span head);

/* `live`: a read may wait, so no more is asked for than is needed. */
unpacker *unpacker_new(read_fn read, void *context, bool live);
void unpacker_free(unpacker *u);

/* Goes to the first file, or the next. False after the last, or after a fault. */
bool unpacker_next(unpacker *u, unpacked_file *file);

/* As soon as there are any bytes; 0 at the end of the file, or after a fault. */
size_t unpacker_read(unpacker *u, char *buffer, size_t size);

/* Why reading has stopped, or NULL. */
const char *unpacker_fault(const unpacker *u);

#endif
