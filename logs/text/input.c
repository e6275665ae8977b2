/* A file or standard input as a stream of bytes.
 *
 * zlib's gzread waits until its buffer is full, which a live feed cannot afford, so this file
 * drives inflate itself.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "input.h"

#include <errno.h>
#include <string.h>
#include <zlib.h>

#include "logs/platform.h"

#define CHUNK 65536
#define SIGNATURE 4

typedef struct {
    char bytes[CHUNK];
    size_t start, end;
} chunk;

struct input {
    const log_host *host;
    char *name;
    bool reopens;
    byte_source source;
    int fd; /* -1 if the source is the host's */
    bool live, failed;
    uint64_t size, done;

    chunk packed; /* as read, if it is gzip */
    bool gzip, in_member;
    z_stream stream;

    chunk plain; /* unpacked, in the file's own encoding */
    const char *encoding;
    size_t unit;
    GIConv converter;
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
    in->host->say(in->host->context, true, text->str);
    g_string_free(text, TRUE);
}

static bool is_interrupted(const input *in)
{
    return in->host->interrupted && in->host->interrupted();
}

static size_t fail(input *in, const char *cause)
{
    if (!in->failed)
        input_refuse(in, 0, "cannot read %s: %s", in->name, cause);
    in->failed = true;
    return 0;
}

static size_t read_file(input *in, char *buffer, size_t size)
{
    while (!in->failed && !is_interrupted(in)) {
        gssize count = in->fd >= 0 ? read(in->fd, buffer, (unsigned)size)
                                   : in->source.read(in->source.context, buffer, size);
        if (count >= 0) {
            in->done += (uint64_t)count;
            if (in->host->progress)
                in->host->progress(in->name, in->done, in->size);
            return (size_t)count;
        }
        if (errno != EINTR && !is_interrupted(in))
            fail(in, g_strerror(errno));
    }
    return 0;
}

static size_t read_gzip(input *in, char *buffer, size_t size)
{
    z_stream *stream = &in->stream;

    stream->next_out = (Bytef *)buffer;
    stream->avail_out = (uInt)size;
    while (!in->failed && !is_interrupted(in)) {
        /* Files that were packed one by one and then joined have several members, and a tape or
         * a block device pads them with zeros. */
        for (; !in->in_member && stream->avail_in > 0 && *stream->next_in == 0; stream->avail_in--)
            stream->next_in++;
        if (!in->in_member && stream->avail_in > 0)
            in->in_member = inflateReset(stream) == Z_OK;

        int result = in->in_member ? inflate(stream, Z_SYNC_FLUSH) : Z_OK;
        if (result == Z_STREAM_END)
            in->in_member = false;
        else if (result != Z_OK && result != Z_BUF_ERROR)
            fail(in, "its gzip data is damaged");
        if (stream->avail_out < size)
            return size - stream->avail_out;
        if (stream->avail_in > 0)
            continue;
        stream->next_in = (Bytef *)in->packed.bytes;
        stream->avail_in = (uInt)read_file(in, in->packed.bytes, CHUNK);
        if (stream->avail_in == 0)
            return in->in_member && !is_interrupted(in) ? fail(in, "its gzip data is cut short")
                                                        : 0;
    }
    return 0;
}

/* Adds to the plain bytes. False at the end. */
static bool refill(input *in)
{
    chunk *plain = &in->plain;

    memmove(plain->bytes, plain->bytes + plain->start, held(plain));
    plain->end = held(plain);
    plain->start = 0;

    size_t count =
        (in->gzip ? read_gzip : read_file)(in, plain->bytes + plain->end, CHUNK - plain->end);
    plain->end += count;
    return count > 0;
}

ais_span input_peek(input *in, size_t least)
{
    while (held(&in->plain) < MIN(least, CHUNK) && refill(in))
        continue;
    return (ais_span){in->plain.bytes + in->plain.start, held(&in->plain)};
}

static bool starts_with(input *in, const char *signature, size_t length)
{
    ais_span first = input_peek(in, SIGNATURE);

    return first.length >= length && memcmp(first.text, signature, length) == 0;
}

static void detect_gzip(input *in)
{
    if (!starts_with(in, "\x1F\x8B", 2))
        return;
    in->packed = in->plain;
    in->plain.end = 0;
    in->stream.next_in = (Bytef *)in->packed.bytes;
    in->stream.avail_in = (uInt)in->packed.end;
    in->gzip = inflateInit2(&in->stream, 16 + MAX_WBITS) == Z_OK;
}

bool input_as_text(input *in)
{
    static const struct {
        const char *signature;
        size_t length;
        const char *name;
    } foreign[] = {{"PK\x03\x04", 4,
                    "it is a ZIP archive or a workbook; unpack it, or save it as CSV"},
                   {"BZh", 3, "it is packed with bzip2; pipe it through bzcat"},
                   {"\xFD\x37zX", 4, "it is packed with xz; pipe it through xzcat"},
                   {"\x28\xB5\x2F\xFD", 4, "it is packed with zstd; pipe it through zstdcat"},
                   {"\x04\x22\x4D\x18", 4, "it is packed with LZ4; pipe it through lz4cat"}},
      marks[] = {{"\xFF\xFE\0\0", 4, "UTF-32LE"},
                 {"\0\0\xFE\xFF", 4, "UTF-32BE"},
                 {"\xFF\xFE", 2, "UTF-16LE"},
                 {"\xFE\xFF", 2, "UTF-16BE"},
                 {"\xEF\xBB\xBF", 3, NULL}};
    const char *first = in->plain.bytes;

    for (size_t i = 0; i < G_N_ELEMENTS(foreign); i++) {
        if (starts_with(in, foreign[i].signature, foreign[i].length))
            fail(in, foreign[i].name);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(marks) && in->plain.start == 0; i++) {
        if (starts_with(in, marks[i].signature, marks[i].length)) {
            in->encoding = marks[i].name;
            in->plain.start = in->unit = marks[i].length;
        }
    }
    /* With no mark, every other byte of UTF-16 is a NUL. */
    if (in->plain.start == 0 && in->plain.end >= SIGNATURE && !first[0] == !first[2] &&
        !first[1] == !first[3] && !first[0] != !first[1]) {
        in->encoding = first[0] ? "UTF-16LE" : "UTF-16BE";
        in->unit = 2;
    }
    if (in->encoding)
        in->converter = g_iconv_open("UTF-8", in->encoding);
    if (in->encoding && (intptr_t)in->converter == -1) {
        in->encoding = NULL;
        fail(in, "this system cannot convert its encoding");
    }
    if (held(&in->plain) == 0 && in->unit > 0 && !in->live && !refill(in) && !in->failed)
        input_say(in, "%s is empty", in->name);
    return !in->failed;
}

static input *begin(input *in)
{
    detect_gzip(in);
    if (input_peek(in, 1).length == 0 && !in->failed && !is_interrupted(in))
        input_say(in, "%s is empty", in->name);
    if (!in->failed)
        return in;
    input_close(in);
    return NULL;
}

input *input_open(const char *path, const log_host *host)
{
    bool standard = strcmp(path, "-") == 0;
    input *in = g_new0(input, 1);
    file_facts facts;

    in->host = host;
    in->name = g_strdup(standard ? "standard input" : path);
    in->fd = standard ? dup(fileno(stdin)) : g_open(path, O_RDONLY | O_BINARY, 0);
    if (in->fd < 0 || !file_facts_of(in->fd, &facts)) {
        fail(in, g_strerror(errno));
    } else {
        set_binary(in->fd);
        in->live = !facts.regular;
        in->reopens = !in->live && !standard;
        in->size = in->live ? 0 : facts.size;
        in->source.written = in->live ? g_get_real_time() : facts.written * AIS_SECOND;
    }
    return begin(in);
}

input *input_open_source(const byte_source *source, const log_host *host)
{
    input *in = g_new0(input, 1);

    in->host = host;
    in->name = g_strdup(source->name);
    in->source = *source;
    in->fd = -1;
    return begin(in);
}

bool input_is_good(const input *in)
{
    return !in->failed;
}

int64_t input_written(const input *in)
{
    return in->source.written;
}

bool input_close(input *in)
{
    bool good = !in->failed;

    if (in->fd >= 0)
        close(in->fd);
    if (in->gzip)
        inflateEnd(&in->stream);
    if (in->encoding)
        g_iconv_close(in->converter);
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
    return in->reopens ? in->name : NULL;
}

bool input_is_live(const input *in)
{
    return in->live;
}

bool input_wait(const input *in, int milliseconds)
{
    return !in->live || held(&in->plain) > SIGNATURE || wait_for_input(in->fd, milliseconds);
}

bool input_is_ready(const input *in)
{
    return input_wait(in, 0);
}

/* What is no character becomes U+FFFD, and spoils only its own line. */
static size_t read_converted(input *in, char *buffer, size_t size)
{
    static const char replacement[] = "\xEF\xBF\xBD";
    char *to = buffer;

    do {
        char *from = in->plain.bytes + in->plain.start;
        gsize left = held(&in->plain);
        gsize room = size - 3;
        gsize result = g_iconv(in->converter, &from, &left, &to, &room);
        in->plain.start = in->plain.end - left;
        if (result == (gsize)-1 && errno == EILSEQ) {
            in->plain.start += MIN(in->unit, left);
            for (const char *next = replacement; *next; next++)
                *to++ = *next;
        }
    } while (to == buffer && refill(in));
    return (size_t)(to - buffer);
}

size_t input_read(input *in, char *buffer, size_t size)
{
    if (in->encoding)
        return read_converted(in, buffer, size);
    if (held(&in->plain) == 0)
        return (in->gzip ? read_gzip : read_file)(in, buffer, size);

    size_t count = MIN(size, held(&in->plain));
    memcpy(buffer, in->plain.bytes + in->plain.start, count);
    in->plain.start += count;
    return count;
}
