/* Runs aiswm-unwrap, for the captures that take Wireshark's libraries to read.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "unwrapper.h"

#include <errno.h>
#include <signal.h>
#ifndef G_OS_WIN32
#include <sys/wait.h>
#endif

#include "console/command_line.h"
#include "console/interrupt.h"

#define UNWRAP_FROM_BIN "../libexec/aiswm/aiswm-unwrap"
#define MAX_PIECE (1U << 28)
#define LONGEST_PAUSE 20000 /* microseconds between looks at a quiet input */

typedef struct {
    GPid id;
    int to;     /* its standard input, if that is a pipe; otherwise -1 */
    FILE *from; /* its standard output */
    GByteArray *bytes;
    const unwrap_job *job;
    int stopping;
} child;

/* Beside this program, wherever that is built or has been moved; otherwise where it is installed.
 */
static char *find_program(void)
{
    char *self = g_file_read_link("/proc/self/exe", NULL);
    char *folder = self ? g_path_get_dirname(self) : NULL;
    char *path = folder ? g_canonicalize_filename(UNWRAP_FROM_BIN, folder) : NULL;

    g_free(self);
    g_free(folder);
    if (path && g_file_test(path, G_FILE_TEST_IS_EXECUTABLE))
        return path;
    g_free(path);
    return g_strdup(UNWRAP_INSTALLED);
}

/* It reads `path`, or else the descriptor `file`, or else a pipe. */
static bool start(child *c, const char *mode, const char *path, int file, GError **error)
{
    char *program = find_program();
    char *name = path ? g_canonicalize_filename(path, NULL) : NULL;
    const char *argv[] = {program, AISWM_VERSION, mode, name ? name : "-", NULL};
    GSpawnFlags flags = G_SPAWN_DO_NOT_REAP_CHILD;
    int from = -1;

    if (strcmp(mode, "probe") == 0)
        flags |= G_SPAWN_STDERR_TO_DEV_NULL;
    *c = (child){.to = -1};

    bool good = g_spawn_async_with_pipes_and_fds(
        NULL, argv, NULL, flags, NULL, NULL, file, -1, -1, NULL, NULL, 0, &c->id,
        path || file >= 0 ? NULL : &c->to, &from, NULL, error);
    if (good) {
        c->from = fdopen(from, "rb");
        c->bytes = g_byte_array_new();
    }
    g_free(program);
    g_free(name);
    return good;
}

static void stop(child *c)
{
    (void)fclose(c->from);
    g_byte_array_unref(c->bytes);
#ifndef G_OS_WIN32
    kill(c->id, SIGKILL);
    while (waitpid(c->id, NULL, 0) < 0 && errno == EINTR)
        continue;
#endif
    g_spawn_close_pid(c->id);
}

static bool next_piece(child *c, ais_piece *piece, ais_span *bytes)
{
    if (fread(piece, sizeof *piece, 1, c->from) != 1 || piece->length > MAX_PIECE)
        return false;
    g_byte_array_set_size(c->bytes, piece->length + 1);
    *bytes = (ais_span){(const char *)c->bytes->data, piece->length};
    return fread(c->bytes->data, 1, piece->length, c->from) == piece->length;
}

static bool write_all(int fd, ais_span bytes)
{
    while (bytes.length > 0) {
        gssize count = write(fd, bytes.text, (unsigned)bytes.length);
        if (count <= 0)
            return false;
        bytes = ais_span_from(bytes, (size_t)count);
    }
    return true;
}

/* It has no name, so nothing is left behind however the program ends. */
static int open_scratch(GError **error)
{
    char *path = NULL;
    int fd = g_file_open_tmp("aiswm-XXXXXX", &path, error);

    if (fd >= 0)
        g_unlink(path);
    g_free(path);
    return fd;
}

/* Opening a descriptor's name in another process would give that process's descriptor. */
static const char *shared_path(const input *in)
{
    const char *path = input_path(in);

    return path && !g_str_has_prefix(path, "/dev/") && !g_str_has_prefix(path, "/proc/") ? path
                                                                                         : NULL;
}

probe_result unwrapper_probe(input *in)
{
    const char *path = shared_path(in);
    int file = path ? -1 : open_scratch(NULL);
    probe_result result = PROBE_FAILED;
    ais_piece piece;
    ais_span bytes;
    child c;

    if ((path || write_all(file, input_peek(in, 1))) && start(&c, "probe", path, file, NULL)) {
        if (next_piece(&c, &piece, &bytes))
            result = piece.kind == AIS_PIECE_END ? PROBE_CAPTURE : PROBE_OTHER;
        stop(&c);
    }
    if (file >= 0)
        close(file);
    return result;
}

/* For the formats that Wireshark reads only from a file. */
static int copy_to_scratch(input *in, GError **error)
{
    int file = open_scratch(error);
    char buffer[1 << 16];
    size_t count;

    while (file >= 0 && (count = input_read(in, buffer, sizeof buffer)) > 0) {
        if (!write_all(file, (ais_span){buffer, count})) {
            g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_FAILED, "cannot copy it to %s: %s",
                        g_get_tmp_dir(), g_strerror(errno));
            close(file);
            file = -1;
        }
    }
    return file;
}

/* It never waits inside a read, so that it can be stopped while a live input is quiet. */
static void *pump(void *data)
{
    child *c = data;
    input *in = c->job->in;
    char buffer[1 << 16];
    unsigned long pause = 0;

#ifndef G_OS_WIN32
    sigset_t signals;
    sigfillset(&signals);
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
#endif
    for (bool open = write_all(c->to, c->job->taken); open && !g_atomic_int_get(&c->stopping);) {
        if (HAS_INODES && !input_is_ready(in) && !interrupted()) {
            pause = MIN(2 * pause + 50, LONGEST_PAUSE);
            g_usleep(pause);
            continue;
        }
        size_t count = input_read(in, buffer, sizeof buffer);
        open = count > 0 && write_all(c->to, (ais_span){buffer, count});
        pause = 0;
    }
    close(c->to);
    return NULL;
}

static void fail(const unwrap_job *job, uint64_t frames, ais_span cause, const char *context)
{
    char after[40] = "";

    if (frames > 0)
        g_snprintf(after, sizeof after, " after frame %" G_GUINT64_FORMAT, frames);
    complain("cannot read %s%s: %s%.*s", input_name(job->in), after, context, (int)cause.length,
             cause.text);
}

static bool pass_pieces(child *c, const unwrap_job *job)
{
    ais_piece piece = {0};
    ais_span bytes;
    uint64_t frames = job->frames;

    while (!interrupted() && next_piece(c, &piece, &bytes)) {
        frames = piece.frame += job->frames;
        if (piece.kind == AIS_PIECE_ERROR && !interrupted())
            fail(job, frames, bytes, "");
        if (piece.kind == AIS_PIECE_ERROR || piece.kind == AIS_PIECE_END)
            return piece.kind == AIS_PIECE_END || interrupted();
        if (!job->piece(job->context, &piece, bytes))
            return false;
    }
    if (!interrupted())
        fail(job, frames, ais_span_of("aiswm-unwrap ended early, perhaps for lack of memory"),
             "it takes Wireshark's libraries, and ");
    return interrupted();
}

bool unwrapper_read(const unwrap_job *job)
{
    const char *path = job->frames > 0 ? NULL : shared_path(job->in);
    GError *error = NULL;
    int file = path || job->streams ? -1 : copy_to_scratch(job->in, &error);
    bool good = false;
    child c;

    if (!error && start(&c, input_is_live(job->in) ? "follow" : "read", path, file, &error)) {
        c.job = job;
        GThread *thread = c.to >= 0 ? g_thread_new("pump", pump, &c) : NULL;
        good = pass_pieces(&c, job);
        g_atomic_int_set(&c.stopping, true);
        stop(&c);
        if (thread)
            g_thread_join(thread);
    } else {
        fail(job, job->frames, ais_span_of(error->message), "it takes Wireshark's libraries: ");
        g_error_free(error);
    }
    if (file >= 0)
        close(file);
    return good;
}
