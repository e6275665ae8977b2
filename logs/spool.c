/* Bytes that wait in a temporary file, to be read again in any order.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "spool.h"

#include <errno.h>

bool spool_open(spool *kept)
{
    int fd = open_scratch();

    *kept = (spool){fd >= 0 ? fdopen(fd, "w+b") : NULL, 0, -1};
    return kept->file != NULL;
}

bool spool_add(spool *kept, const void *bytes, size_t count)
{
    if (kept->read_to >= 0 && fseeko(kept->file, kept->size, SEEK_SET) != 0)
        return false;
    kept->read_to = -1;
    kept->size += (int64_t)count;
    return fwrite(bytes, 1, count, kept->file) == count;
}

bool spool_get(spool *kept, int64_t *offset, void *bytes, size_t count)
{
    if (*offset != kept->read_to && fseeko(kept->file, *offset, SEEK_SET) != 0)
        return false;
    errno = EIO;

    bool good = fread(bytes, 1, count, kept->file) == count;
    *offset += (int64_t)count;
    kept->read_to = good ? *offset : INT64_MAX;
    return good;
}

char *spool_fault(void)
{
    const char *cause = g_strerror(errno);

    return g_strdup_printf("cannot use a temporary file in %s: %s; TMPDIR names another folder",
                           g_get_tmp_dir(), cause);
}

void spool_close(spool *kept)
{
    if (kept->file)
        (void)fclose(kept->file);
}
