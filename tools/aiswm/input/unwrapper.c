/* Runs aiswm-unwrap, for the captures that take Wireshark's libraries to read.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "unwrapper.h"

#include "console/command_line.h"
#include "console/interrupt.h"
#include "platform/helper.h"
#include "platform/program.h"

#define MAX_PIECE (1U << 28)
#define PAUSE_MS 20 /* between looks at whether to stop, while the input is quiet */

typedef struct {
    helper process;
    FILE *from; /* its standard output */
    GByteArray *bytes;
    const unwrap_job *job;
    uint64_t frames; /* that have been passed on */
    bool ended_early;
    int stopping;
} child;

/* Beside this program, wherever that is built or has been moved; otherwise where it is installed.
 */
static char *find_program(void)
{
    g_autofree char *folder = program_folder();
    g_autofree char *path = folder ? g_canonicalize_filename("../libexec/" UNWRAP, folder) : NULL;

    return g_strdup(path && g_file_test(path, G_FILE_TEST_IS_EXECUTABLE) ? path
                                                                         : LIBEXEC "/" UNWRAP);
}

/* It reads `path`, or else the `copy` if that is open, or else a pipe. The path is escaped as in a
 * URL, so that it passes through Windows' command line whatever it holds. */
static bool start(child *c, const char *mode, const char *path, const spool *copy, GError **error)
{
    g_autofree char *program = find_program();
    g_autofree char *name = path ? g_canonicalize_filename(path, NULL) : NULL;
    g_autofree char *escaped = g_uri_escape_string(name ? name : "-", "/", FALSE);
    const char *argv[] = {program, AISWM_VERSION, mode, escaped, NULL};
    int source = path ? HELPER_NO_INPUT : copy->file ? fileno(copy->file) : HELPER_PIPE;

    *c = (child){0};
    if (!helper_start(&c->process, argv, source, strcmp(mode, "probe") == 0, error))
        return false;
    c->from = fdopen(c->process.from, "rb");
    c->bytes = g_byte_array_new();
    return true;
}

/* Returns what helper_stop does. */
static char *stop(child *c)
{
    g_atomic_int_set(&c->stopping, true);
    (void)fclose(c->from);
    g_byte_array_unref(c->bytes);
    return helper_stop(&c->process);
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
    ais_span head = input_peek(in, 1);
    spool copy = {0};
    bool ready = path || (spool_open(&copy) && spool_add(&copy, head.text, head.length) &&
                          fflush(copy.file) == 0);
    probe_result result = PROBE_FAILED;
    ais_piece piece;
    ais_span bytes;
    child c;

    if (ready && start(&c, "probe", path, &copy, NULL)) {
        if (next_piece(&c, &piece, &bytes))
            result = piece.kind == AIS_PIECE_END ? PROBE_CAPTURE : PROBE_OTHER;
        g_free(stop(&c));
    }
    spool_close(&copy);
    return result;
}

/* It never waits inside a read, so that it can be stopped while a live input is quiet. */
static void *pump(void *data)
{
    child *c = data;
    input *in = c->job->in;
    char buffer[1 << 16];
    int to = c->process.to;

    for (bool open = write_all(to, c->job->taken); open && !g_atomic_int_get(&c->stopping);) {
        if (input_wait(in, PAUSE_MS) || interrupted()) {
            size_t count = input_read(in, buffer, sizeof buffer);
            open = count > 0 && write_all(to, (ais_span){buffer, count});
        }
    }
    close(to);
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

    while (!interrupted() && next_piece(c, &piece, &bytes)) {
        c->frames = piece.frame += job->frames;
        if (piece.kind == AIS_PIECE_ERROR && !interrupted())
            fail(job, c->frames, bytes, "");
        if (piece.kind == AIS_PIECE_ERROR || piece.kind == AIS_PIECE_END)
            return piece.kind == AIS_PIECE_END || interrupted();
        if (!job->piece(job->context, &piece, bytes))
            return false;
    }
    c->ended_early = true;
    return false;
}

bool unwrapper_read(const unwrap_job *job)
{
    const char *path = job->frames > 0 ? NULL : shared_path(job->in);
    GError *error = NULL;
    spool copy = {0}; /* for the formats that Wireshark reads only from a file */
    bool ready = path || job->streams || input_spool(job->in, &copy);
    bool good = false;
    child c;

    if (ready && start(&c, input_is_live(job->in) ? "follow" : "read", path, &copy, &error)) {
        c.job = job;
        c.frames = job->frames;
        GThread *thread = c.process.to >= 0 ? start_deaf_thread(pump, &c) : NULL;
        if (!thread && c.process.to >= 0)
            close(c.process.to);
        good = pass_pieces(&c, job);

        g_autofree char *end = stop(&c);
        if (c.ended_early && interrupted())
            good = true;
        else if (c.ended_early)
            fail(job, c.frames, ais_span_of(end),
                 "it takes Wireshark's libraries, and aiswm-unwrap ended early, ");
        if (thread)
            g_thread_join(thread);
    } else if (ready) {
        fail(job, job->frames, ais_span_of(error->message), "it takes Wireshark's libraries: ");
        g_error_free(error);
    }
    spool_close(&copy);
    return good;
}
