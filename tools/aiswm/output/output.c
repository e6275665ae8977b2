/* An output that replaces an existing file only when all went well.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "output.h"

#include <errno.h>
#include <string.h>

#include "console/command_line.h"
#include "console/interrupt.h"
#include "console/progress.h"
#include "logs/logs.h"
#include "platform/program.h"

#define MAX_LINKS 40

static bool is_standard(const char *path)
{
    return !path || strcmp(path, "-") == 0;
}

static bool find(const char *path, FILE *standard, file_facts *facts)
{
    return is_standard(path) ? file_facts_of(fileno(standard), facts) : file_facts_at(path, facts);
}

static bool is_an_input(const file_facts *target, char **inputs)
{
    file_facts source;

    for (; *inputs; inputs++) {
        if (find(*inputs, stdin, &source) && source.volume == target->volume &&
            source.number == target->number)
            return true;
    }
    return false;
}

/* Unlike realpath, this also follows a link to nothing, and stops at a descriptor. */
static char *follow_links(const char *start)
{
    char *path = g_strdup(start);
    char *target;
    bool own;

    for (int links = 0; links < MAX_LINKS && descriptor_in(path, &own) < 0 &&
                        (target = g_file_read_link(path, NULL));
         links++) {
        g_autofree char *folder = g_path_get_dirname(path);
        g_free(path);
        path =
            g_path_is_absolute(target) ? g_strdup(target) : g_build_filename(folder, target, NULL);
        g_free(target);
    }
    return path;
}

static FILE *open_temporary(output *out)
{
    if (out->existed && g_access(out->path, W_OK) != 0)
        return NULL;
    out->temporary = g_strconcat(out->path, ".XXXXXX", NULL);
    interrupt_defer();

    int fd = g_mkstemp_full(out->temporary, O_WRONLY | O_BINARY, out->existed ? 0600 : 0666);
    out->copy_back = fd >= 0 && out->existed && !copy_owner_and_mode(fd, out->path);
    return fd < 0 ? NULL : fdopen(fd, "wb");
}

/* A descriptor is written where it stands, so that what the shell opened with >> is kept. */
static FILE *open_named(output *out, const char *path, const file_facts *target)
{
    bool own;

    out->path = follow_links(path);

    int fd = descriptor_in(out->path, &own);
    if (fd >= 0 && own)
        return (fd = dup(fd)) < 0 ? NULL : fdopen(fd, "wb");
    if (fd >= 0)
        return g_fopen(path, "ab");
    if (out->existed ? !target->regular : g_file_test(out->path, G_FILE_TEST_IS_SYMLINK))
        return g_fopen(path, "wb");
    return open_temporary(out);
}

bool output_open(output *out, const char *path, char **inputs)
{
    static char buffer[1 << 16];
    file_facts target;

    *out = (output){0};
    out->existed = find(path, stdout, &target);
    if (out->existed && target.regular && is_an_input(&target, inputs)) {
        complain("%s is also an input; choose another output",
                 is_standard(path) ? "standard output" : path);
        return false;
    }
    if (out->existed && target.regular && !is_standard(path) && file_is_locked(path)) {
        complain("a recorder is writing %s; choose another output", path);
        return false;
    }
    out->file = is_standard(path) ? stdout : open_named(out, path, &target);
    if (!out->file) {
        complain("cannot write %s: %s", path, g_strerror(errno));
        g_free(out->path);
        g_free(out->temporary);
        return false;
    }
    if (!is_terminal(fileno(out->file)))
        (void)setvbuf(out->file, buffer, _IOFBF, sizeof buffer);
    progress_enable(!is_terminal(fileno(out->file)));
    return true;
}

bool output_good(output *out)
{
    if (!out->error && ferror(out->file))
        out->error = errno ? errno : EIO;
    /* Windows calls a broken pipe an invalid argument. */
    if (out->error == EINVAL && reader_has_gone(fileno(out->file)))
        out->error = EPIPE;
    return !out->error;
}

bool output_write(output *out, const char *bytes, size_t length)
{
    return (fwrite(bytes, 1, length, out->file) == length || output_good(out)) && !out->error;
}

void output_flush(output *out)
{
    if (fflush(out->file) != 0)
        output_good(out);
}

/* If this fails the old file is lost, so the new one is left where it is. */
static void copy_back(output *out)
{
    FILE *from = g_fopen(out->temporary, "rb");
    FILE *to = from ? g_fopen(out->path, "wb") : NULL;
    char buffer[1 << 14];
    size_t count;

    while (to && (count = fread(buffer, 1, sizeof buffer, from)) > 0 &&
           fwrite(buffer, 1, count, to) == count)
        continue;
    if (!to || ferror(from) || ferror(to))
        out->error = errno ? errno : EIO;
    if (to && fclose(to) != 0 && !out->error)
        out->error = errno;
    if (from)
        (void)fclose(from);
    if (out->error)
        complain("the output is in %s", out->temporary);
    else
        g_unlink(out->temporary);
    g_clear_pointer(&out->temporary, g_free);
}

/* What a live feed gave before Ctrl-C is worth keeping, but not at the cost of another file,
 * which a second recorder may have made in the meantime. */
static void keep(output *out)
{
    if (interrupted() && !out->tells_of_interrupt && g_file_test(out->path, G_FILE_TEST_EXISTS))
        complain("interrupted; %s is unchanged, and what was read is in %s", out->path,
                 out->temporary);
    else if (file_is_locked(out->path))
        complain("a recorder has begun to write %s, so the output is in %s", out->path,
                 out->temporary);
    else if (out->copy_back)
        copy_back(out);
    else if (g_rename(out->temporary, out->path) != 0)
        out->error = errno;
}

int output_close(output *out, int status)
{
    progress_clear();
    output_flush(out);
    if (out->temporary && !out->error && g_fsync(fileno(out->file)) != 0 && errno != EINVAL)
        out->error = errno;
    if (out->path && fclose(out->file) != 0 && !out->error)
        out->error = errno;

    bool wanted = status == STATUS_DONE && (!interrupted() || out->live || out->tells_of_interrupt);
    if (out->temporary && wanted && !out->error)
        keep(out);
    if (out->temporary && out->error && out->live)
        complain("a live feed cannot be read again, so what was written is kept in %s",
                 out->temporary);
    else if (out->temporary && (!wanted || out->error))
        g_unlink(out->temporary);
    if (out->error)
        complain("cannot write %s: %s", out->path ? out->path : "standard output",
                 g_strerror(out->error));
    g_free(out->path);
    g_free(out->temporary);
    return out->error ? STATUS_FAILED : status;
}
