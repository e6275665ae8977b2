/* The logs in a file or in standard input, each as a stream of bytes.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "input.h"

#include <errno.h>
#include <string.h>

#include "codec.h"
#include "encoding.h"
#include "logs/platform.h"
#include "read_ahead.h"

#define CHUNK 65536
#define SIGNATURE 4

typedef struct {
    char bytes[CHUNK];
    size_t start, end;
} chunk;

struct input {
    const log_host *host;
    char *source_name;
    byte_source source;
    int fd;         /* -1 if the source is the host's */
    int open_error; /* an errno that has not been reported yet */
    bool reopens, live, failed;
    uint64_t size;
    uint64_t bytes_done; /* in the thread that reads */
    int done;            /* the same in KiB, for any thread */

    unpacker *unpacker;
    bool reads_ahead;
    read_ahead *ahead; /* or NULL */
    unpacked_file file;
    bool has_file, is_early; /* input_next has yet to come to that file */
    unsigned logs;
    char *name;
    chunk plain; /* unpacked, in the file's own encoding */
    text_encoding encoding;
};

static size_t held(const chunk *data)
{
    return data->end - data->start;
}

void input_say(const input *in, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    if (in->host->say)
        in->host->say(in->host->context, false, text);
    g_free(text);
}

void input_refuse(const input *in, uint64_t line, const char *format, ...)
{
    GString *text = g_string_new(NULL);
    va_list arguments;

    if (line > 0)
        g_string_printf(text, "%s:%" G_GUINT64_FORMAT ": ", in->name, line);
    va_start(arguments, format);
    g_string_append_vprintf(text, format, arguments);
    va_end(arguments);
    if (in->host->say)
        in->host->say(in->host->context, true, text->str);
    g_string_free(text, TRUE);
}

static bool is_interrupted(const input *in)
{
    return in->host->interrupted && in->host->interrupted();
}

static void fail(input *in, const char *cause)
{
    if (!in->failed)
        input_refuse(in, 0, "cannot read %s: %s", in->name, cause);
    in->failed = true;
}

static void report_fault(input *in)
{
    const char *fault = is_interrupted(in) ? NULL : unpacker_fault(in->unpacker);

    if (fault)
        fail(in, fault);
}

static gssize read_source(void *context, char *buffer, size_t size)
{
    input *in = context;

    while (!in->open_error && !is_interrupted(in)) {
        gssize count = in->fd >= 0 ? read(in->fd, buffer, (unsigned)size)
                                   : in->source.read(in->source.context, buffer, size);
        in->bytes_done += (uint64_t)MAX(count, 0);
        g_atomic_int_set(&in->done, (int)MIN(in->bytes_done >> 10, G_MAXINT));
        if (count >= 0 || errno != EINTR)
            return count;
    }
    errno = in->open_error;
    return errno ? -1 : 0;
}

static size_t read_unpacked(input *in, char *buffer, size_t size)
{
    if (in->failed || is_interrupted(in))
        return 0;

    size_t count = in->ahead ? read_ahead_take(in->ahead, buffer, size)
                             : unpacker_read(in->unpacker, buffer, size);
    if (in->host->progress)
        in->host->progress(in->source_name, (uint64_t)g_atomic_int_get(&in->done) << 10, in->size);
    return count;
}

/* Adds to the plain bytes. False at the end. */
static bool refill(input *in)
{
    chunk *plain = &in->plain;

    memmove(plain->bytes, plain->bytes + plain->start, held(plain));
    plain->end = held(plain);
    plain->start = 0;

    size_t count = read_unpacked(in, plain->bytes + plain->end, CHUNK - plain->end);
    plain->end += count;
    return count > 0;
}

ais_span input_peek(input *in, size_t least)
{
    while (held(&in->plain) < MIN(least, CHUNK) && refill(in))
        continue;
    return (ais_span){in->plain.bytes + in->plain.start, held(&in->plain)};
}

bool input_is_pcap(input *in)
{
    static const char *const marks[] = {"\x0A\x0D\x0D\x0A", "\xA1\xB2\xC3\xD4", "\xD4\xC3\xB2\xA1",
                                        "\xA1\xB2\x3C\x4D", "\x4D\x3C\xB2\xA1"};
    ais_span first = input_peek(in, SIGNATURE);
    bool found = false;

    for (size_t i = 0; i < G_N_ELEMENTS(marks); i++)
        found |= first.length >= SIGNATURE && memcmp(first.text, marks[i], SIGNATURE) == 0;
    return found;
}

bool input_as_text(input *in)
{
    in->encoding = encoding_of(input_peek(in, ENCODING_HEAD));
    in->plain.start += in->encoding.mark;
    if (held(&in->plain) == 0 && (in->encoding.mark == 0 || !in->live) && !refill(in) &&
        !in->failed && !is_interrupted(in))
        input_say(in, "%s is empty", in->name);
    return !in->failed;
}

/* ---- From log to log ---- */

static void leave_file(input *in)
{
    g_clear_pointer(&in->ahead, read_ahead_stop);
    in->encoding.name = NULL;
    in->plain.start = in->plain.end = 0;
}

static void find_file(input *in)
{
    leave_file(in);
    if (!in->unpacker)
        in->unpacker = unpacker_new(read_source, in, in->live);
    in->has_file = unpacker_next(in->unpacker, &in->file);
    g_free(in->name);
    in->name = g_strconcat(in->source_name, in->file.name ? "/" : NULL, in->file.name, NULL);
    if (in->has_file && in->file.packed && in->reads_ahead)
        in->ahead = read_ahead_start(in->unpacker);
}

bool head_holds_sentence(ais_span head)
{
    g_autofree char *narrow = g_malloc(head.length + 1);
    size_t length = 0;

    for (size_t i = 0; i < head.length; i++) {
        narrow[length] = head.text[i];
        length += head.text[i] != '\0';
    }
    return ais_holds_sentence((ais_span){narrow, length});
}

/* A log that was truncated while its writer had it open starts with many. Fewer may be UTF-16. */
static void skip_nuls(input *in)
{
    static const char nuls[16];

    for (ais_span head; (head = input_peek(in, sizeof nuls)).length >= sizeof nuls &&
                        memcmp(head.text, nuls, sizeof nuls) == 0;)
        in->plain.start += sizeof nuls;
}

bool input_next(input *in)
{
    while (!in->failed && !is_interrupted(in)) {
        if (!in->is_early)
            find_file(in);
        in->is_early = false;
        if (!in->has_file)
            break;
        if (in->file.name)
            skip_nuls(in);
        if (input_peek(in, 1).length == 0)
            report_fault(in);
        if (in->failed)
            return false;
        if (!in->file.name || input_is_pcap(in) || head_holds_sentence(input_peek(in, CHUNK))) {
            in->logs++;
            return true;
        }
        input_say(in, "skipped %s, which has no sentence in its first 64 KiB", in->name);

        /* Damage may be why, which only the checksum at its end can show. */
        do
            in->plain.start = in->plain.end;
        while (refill(in));
    }
    if (in->unpacker && !in->has_file)
        report_fault(in);
    if (in->logs == 0 && !is_interrupted(in))
        fail(in, "it holds no log");
    return false;
}

static input *input_of_source(const byte_source *source, const log_host *host)
{
    input *in = g_new0(input, 1);

    in->host = host;
    in->source_name = g_strdup(source->name);
    in->name = g_strdup(source->name);
    in->source = *source;
    in->fd = -1;
    return in;
}

input *input_of_path(const char *path, const log_host *host)
{
    bool standard = strcmp(path, "-") == 0;
    input *in = input_of_source(&(byte_source){.name = standard ? "standard input" : path}, host);
    file_facts facts;

    in->fd = standard ? dup(fileno(stdin)) : open_for_reading(path);
    if (in->fd < 0 || !file_facts_of(in->fd, &facts)) {
        in->open_error = errno;
        return in;
    }
    set_binary(in->fd);
    in->live = !facts.regular;
    in->reopens = !in->live && !standard;
    in->size = in->live ? 0 : facts.size;
    in->source.written = in->live ? g_get_real_time() : facts.written * AIS_SECOND;
    return in;
}

static input *at_first_log(input *in)
{
    if (input_next(in))
        return in;
    input_close(in);
    return NULL;
}

input *input_open(const char *path, const log_host *host)
{
    return at_first_log(input_of_path(path, host));
}

input *input_open_source(const byte_source *source, const log_host *host)
{
    return at_first_log(input_of_source(source, host));
}

void input_read_ahead(input *in)
{
    if (in->live || in->unpacker)
        return;
    in->reads_ahead = in->is_early = true;
    find_file(in);
}

bool input_is_member(const input *in)
{
    return in->file.name != NULL;
}

uint64_t input_position(const input *in)
{
    return in->bytes_done;
}

bool input_is_good(const input *in)
{
    return !in->failed;
}

int64_t input_written(const input *in)
{
    return in->file.written != AIS_NO_TIME ? in->file.written : in->source.written;
}

bool input_close(input *in)
{
    bool good = !in->failed;

    leave_file(in);
    g_clear_pointer(&in->unpacker, unpacker_free);
    if (in->fd >= 0)
        close(in->fd);
    g_free(in->source_name);
    g_free(in->name);
    g_free(in);
    return good;
}

const log_host *input_host(const input *in)
{
    return in->host;
}

const char *input_name(const input *in)
{
    return in->name;
}

const char *input_path(const input *in)
{
    return in->reopens && (!in->file.packed || in->file.only_gzip) ? in->name : NULL;
}

bool input_is_live(const input *in)
{
    return in->live && !in->file.name;
}

bool input_wait(const input *in, int milliseconds)
{
    return !input_is_live(in) || held(&in->plain) > SIGNATURE ||
           wait_for_input(in->fd, milliseconds);
}

bool input_is_ready(const input *in)
{
    return input_wait(in, 0);
}

static size_t read_converted(input *in, char *buffer, size_t size)
{
    gssize count;

    do {
        ais_span bytes = input_peek(in, 0);
        count = to_utf8(in->encoding, &bytes, buffer, size);
        in->plain.start = in->plain.end - bytes.length;
    } while (count == 0 && refill(in));
    if (count < 0)
        fail(in, "this system cannot convert its encoding");
    return (size_t)MAX(count, 0);
}

static size_t read_plain(input *in, char *buffer, size_t size)
{
    if (held(&in->plain) == 0)
        return read_unpacked(in, buffer, size);

    size_t count = MIN(size, held(&in->plain));
    memcpy(buffer, in->plain.bytes + in->plain.start, count);
    in->plain.start += count;
    return count;
}

/* A fault is told only when the bytes before it have been read. */
size_t input_read(input *in, char *buffer, size_t size)
{
    size_t count = (in->encoding.name ? read_converted : read_plain)(in, buffer, size);

    if (count == 0)
        report_fault(in);
    return count;
}

bool input_spool(input *in, spool *kept)
{
    char buffer[CHUNK];
    bool good = kept->file || spool_open(kept);

    for (size_t count; good && (count = input_read(in, buffer, sizeof buffer)) > 0;)
        good = spool_add(kept, buffer, count);
    if (good && fflush(kept->file) == 0)
        return true;

    g_autofree char *fault = spool_fault();
    fail(in, fault);
    return false;
}
