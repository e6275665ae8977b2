/* The messages that an extract may need, in a temporary file.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "spool.h"

#include <errno.h>

#include "console/command_line.h"
#include "logs/logs.h"

static bool failed(void)
{
    complain("cannot use a temporary file in %s: %s; TMPDIR names another folder", g_get_tmp_dir(),
             g_strerror(errno));
    return false;
}

FILE *spool_open(void)
{
    int fd = open_scratch();
    FILE *spool = fd < 0 ? NULL : fdopen(fd, "w+b");

    if (!spool)
        failed();
    return spool;
}

bool spool_add(FILE *spool, const candidate *each, ais_span lines)
{
    return (fwrite(each, sizeof *each, 1, spool) == 1 &&
            fwrite(&lines.length, sizeof lines.length, 1, spool) == 1 &&
            fwrite(lines.text, lines.length, 1, spool) == 1) ||
           failed();
}

bool spool_each(FILE *spool, void (*visit)(void *context, const candidate *each, ais_span lines),
                void *context)
{
    g_autoptr(GString) lines = g_string_new(NULL);
    candidate each;
    size_t length;

    if (fseek(spool, 0, SEEK_SET) != 0)
        return failed();
    while (fread(&each, sizeof each, 1, spool) == 1 &&
           fread(&length, sizeof length, 1, spool) == 1 &&
           fread(g_string_set_size(lines, length)->str, length, 1, spool) == 1)
        visit(context, &each, (ais_span){lines->str, length});
    return !ferror(spool) || failed();
}
