/* The frames that have been read, in a temporary file, for reading them again in any order.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "spool.h"

#include <errno.h>
#include <stddef.h>

#define HEADER offsetof(log_frame, bytes)

G_STATIC_ASSERT(LOG_MAX_FRAME <= UINT16_MAX);

bool spool_open(spool *frames)
{
    int fd = open_scratch();

    *frames = (spool){fd >= 0 ? fdopen(fd, "w+b") : NULL, 0, -1};
    return frames->file != NULL;
}

bool spool_add(spool *frames, const log_frame *frame, int64_t *offset)
{
    size_t size = HEADER + frame->length;

    if (frames->read_to >= 0 && fseeko(frames->file, frames->size, SEEK_SET) != 0)
        return false;
    frames->read_to = -1;
    *offset = frames->size;
    frames->size += (int64_t)size;
    return fwrite(frame, size, 1, frames->file) == 1;
}

bool spool_get(spool *frames, int64_t offset, log_frame *frame)
{
    if (offset != frames->read_to && fseeko(frames->file, offset, SEEK_SET) != 0)
        return false;
    errno = EIO;

    bool good = fread(frame, HEADER, 1, frames->file) == 1 && frame->length <= LOG_MAX_FRAME &&
                fread(frame->bytes, frame->length, 1, frames->file) == 1;
    frames->read_to = good ? offset + (int64_t)(HEADER + frame->length) : INT64_MAX;
    return good;
}

void spool_close(spool *frames)
{
    if (frames->file)
        (void)fclose(frames->file);
}
