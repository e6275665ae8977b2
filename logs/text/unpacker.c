/* Takes the files out of what is compressed, archived, both or neither.
 *
 * Each layer reads from the one below it: at most a file, its compression, an archive, and a
 * member's compression. libarchive waits until its buffer is full, which a live feed cannot afford,
 * and drops that buffer at a fault. So the commonest, gzip, is left to zlib.
 *
 * libarchive ends without a word at whatever it does not expect. So each layer checks that nothing
 * is left below it.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "unpacker.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#define ZLIB_CONST
#include <zlib.h>

#include "codec.h"

#define CHUNK 65536
#define SIGNATURE 4

/* A ZIP archive ends with a record of this length and a comment, and a tar archive with a block of
 * zeros. */
#define ZIP_END 22
#define TAR_END 512

#define NESTED "it is an archive within an archive; unpack the outer one"

typedef enum {
    COMPRESSION,
    ARCHIVE,
    FOREIGN
} packing_kind;

typedef struct {
    const char *name;
    packing_kind kind;
    int (*support)(struct archive *);
    size_t offset;
    const char *signature;
} packing;

enum {
    GZIP,
    ZIP,
    TAR
};

static const packing packings[] = {
    [GZIP] = {"gzip", COMPRESSION, NULL, 0, "\x1F\x8B"},
    [ZIP] = {"ZIP", ARCHIVE, archive_read_support_format_zip_streamable, 0, "PK\x03\x04"},
    [TAR] = {"tar", ARCHIVE, archive_read_support_format_tar, 257, "ustar"},
    {"bzip2", COMPRESSION, archive_read_support_filter_bzip2, 0, "BZh"},
    {"xz", COMPRESSION, archive_read_support_filter_xz, 0, "\xFD\x37zX"},
    {"zstd", COMPRESSION, archive_read_support_filter_zstd, 0, "\x28\xB5\x2F\xFD"},
    {"zstd", COMPRESSION, archive_read_support_filter_zstd, 0, "\x50\x2A\x4D\x18"}, /* of pzstd */
    {"LZ4", COMPRESSION, archive_read_support_filter_lz4, 0, "\x04\x22\x4D\x18"},
    {"7z", FOREIGN, NULL, 0, "7z\xBC\xAF"},
    {"RAR", FOREIGN, NULL, 0, "Rar!\x1A"},
};

typedef struct layer layer;

struct layer {
    unpacker *all;
    layer *below;           /* NULL for the file itself */
    const packing *packing; /* that it undoes */
    struct archive *archive;
    z_stream gzip;
    bool in_member;     /* of gzip */
    int64_t fed, zeros; /* the bytes that libarchive was given, and the zeros at their end */
    GByteArray *tail;   /* the last of them, of a ZIP archive */
    unsigned entries;
    bool lost_header; /* of tar */
    ais_span block;   /* from libarchive, and not given out yet */
    bool ended;
    size_t start, end;
    char held[CHUNK]; /* of its output */
};

struct unpacker {
    read_fn read;
    void *context;
    bool live;
    layer *top, *archive;
    char *name, *fault;
};

G_GNUC_PRINTF(2, 3) static size_t fail(unpacker *u, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    if (!u->fault)
        u->fault = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return 0;
}

static size_t fail_in_library(const layer *l)
{
    const char *cause = archive_error_string(l->archive);

    if (archive_errno(l->archive) == ENOMEM)
        return fail(l->all, "there is not memory enough for its %s data", l->packing->name);
    return fail(l->all, "its %s data is damaged, cut short or of an unknown kind%s%s",
                l->packing->name, cause ? ": " : "", cause ? cause : "");
}

static size_t fail_at_stray_bytes(const layer *l)
{
    return fail(l->all, "its %s data is damaged, or other data follows it", l->packing->name);
}

/* ---- Reading through the layers ---- */

static size_t produce(layer *l, char *buffer, size_t size);

/* All that the layer has ready, which holds until the next call. */
static ais_span take(layer *l)
{
    ais_span ready = {l->held + l->start, l->end - l->start};

    l->start = l->end = 0;
    return ready.length > 0 ? ready : (ais_span){l->held, produce(l, l->held, CHUNK)};
}

static size_t read_file(unpacker *u, char *buffer, size_t size)
{
    gssize count = u->read(u->context, buffer, size);

    return count >= 0 ? (size_t)count : fail(u, "%s", g_strerror(errno));
}

static size_t read_gzip(layer *l, char *buffer, size_t size)
{
    z_stream *stream = &l->gzip;

    stream->next_out = (Bytef *)buffer;
    stream->avail_out = (uInt)size;
    for (;;) {
        /* Files that were packed one by one and then joined have several members, and a tape or
         * a block device pads them with zeros. */
        for (; !l->in_member && stream->avail_in > 0 && *stream->next_in == 0; stream->avail_in--)
            stream->next_in++;
        if (!l->in_member && stream->avail_in > 0)
            l->in_member = inflateReset(stream) == Z_OK;

        int result = l->in_member ? inflate(stream, Z_SYNC_FLUSH) : Z_OK;
        l->in_member &= result != Z_STREAM_END;
        if (stream->avail_out < size)
            return size - stream->avail_out;
        if (result != Z_OK && result != Z_BUF_ERROR && result != Z_STREAM_END)
            return fail_at_stray_bytes(l);
        if (stream->avail_in > 0)
            continue;

        ais_span packed = take(l->below);
        stream->next_in = (const Bytef *)packed.text;
        stream->avail_in = (uInt)packed.length;
        if (packed.length == 0)
            return l->in_member ? fail(l->all, "its gzip data is cut short") : 0;
    }
}

static ais_span take_below(layer *l)
{
    ais_span packed = take(l->below);
    size_t end = packed.length;

    while (end > 0 && packed.text[end - 1] == 0)
        end--;
    l->zeros = (end > 0 ? 0 : l->zeros) + (int64_t)(packed.length - end);
    l->fed += (int64_t)packed.length;
    if (l->tail && l->tail->len > 4 * CHUNK)
        g_byte_array_remove_range(l->tail, 0, 2 * CHUNK);
    if (l->tail)
        g_byte_array_append(l->tail, (const guint8 *)packed.text, (guint)packed.length);
    return packed;
}

/* A ZIP archive that follows another starts with the tail which that one left. */
static la_ssize_t feed_library(struct archive *archive G_GNUC_UNUSED, void *context,
                               const void **bytes)
{
    layer *l = context;
    bool resumes = l->fed == 0 && l->tail && l->tail->len > 0;
    ais_span packed = resumes ? (ais_span){(char *)l->tail->data, l->tail->len} : take_below(l);

    l->fed += resumes ? l->tail->len : 0;
    *bytes = packed.text;
    return (la_ssize_t)packed.length;
}

/* Only the zeros of a tape or a block device may follow. Returns 0. */
static size_t finish_compression(layer *l)
{
    do {
        if (l->fed - l->zeros > archive_filter_bytes(l->archive, -1))
            return fail_at_stray_bytes(l);
    } while (take_below(l).length > 0);
    return 0;
}

/* Block by block, since archive_read_data drops what it has gathered when it meets a fault. */
static size_t read_library(layer *l, char *buffer, size_t size)
{
    while (l->block.length == 0) {
        const void *bytes;
        la_int64_t offset;
        int result = archive_read_data_block(l->archive, &bytes, &l->block.length, &offset);
        l->block.text = bytes;
        if (result != ARCHIVE_OK) {
            l->block.length = 0;
            if (result != ARCHIVE_EOF)
                return fail_in_library(l);
            return l->packing->kind == COMPRESSION ? finish_compression(l) : 0;
        }
    }

    size_t count = MIN(size, l->block.length);
    memcpy(buffer, l->block.text, count);
    l->block = ais_span_from(l->block, count);
    return count;
}

static size_t produce(layer *l, char *buffer, size_t size)
{
    size_t count = l->ended     ? 0
                   : !l->below  ? read_file(l->all, buffer, size)
                   : l->archive ? read_library(l, buffer, size)
                                : read_gzip(l, buffer, size);

    l->ended = count == 0;
    return count;
}

size_t unpacker_read(unpacker *u, char *buffer, size_t size)
{
    layer *l = u->top;
    size_t count = MIN(size, l->end - l->start);

    memcpy(buffer, l->held + l->start, count);
    l->start += count;
    return count > 0 ? count : produce(l, buffer, size);
}

/* ---- Finding the layers ---- */

static const packing *packing_of(ais_span head)
{
    for (const packing *p = packings; p < packings + G_N_ELEMENTS(packings); p++) {
        size_t length = strlen(p->signature);
        if (head.length >= p->offset + length &&
            memcmp(head.text + p->offset, p->signature, length) == 0 &&
            (p->offset == 0 || memchr(head.text, '\0', p->offset)))
            return p;
    }
    return NULL;
}

bool unpacker_knows(ais_span head)
{
    return packing_of(head) != NULL;
}

/* Of what the top layer is about to give. */
static const packing *sniff(unpacker *u)
{
    layer *l = u->top;

    while (!l->ended && l->end < (u->live ? SIGNATURE : UNPACKER_HEAD))
        l->end += produce(l, l->held + l->end, CHUNK - l->end);
    return packing_of((ais_span){l->held, l->end});
}

static layer *push(unpacker *u, const packing *p)
{
    layer *l = g_malloc(sizeof *l);

    memset(l, 0, offsetof(layer, held));
    l->all = u;
    l->below = u->top;
    l->packing = p;
    return u->top = l;
}

static void pop(unpacker *u)
{
    layer *l = u->top;

    u->top = l->below;
    archive_read_free(l->archive);
    inflateEnd(&l->gzip);
    g_clear_pointer(&l->tail, g_byte_array_unref);
    g_free(l);
}

static void open_library(layer *l)
{
    const packing *p = l->packing;
    struct archive_entry *entry;

    archive_read_free(l->archive);
    l->archive = archive_read_new();
    l->fed = l->entries = 0;
    /* Anything but OK means that libarchive would start another program for it. */
    if (p->kind == FOREIGN || p->support(l->archive) != ARCHIVE_OK) {
        fail(l->all, "it is packed with %s, which this build does not read; unpack it first",
             p->name);
        return;
    }
    if (p == &packings[TAR])
        archive_read_set_options(l->archive, "read_concatenated_archives");
    if (p->kind == COMPRESSION) {
        archive_read_support_format_raw(l->archive);
        archive_read_support_format_empty(l->archive);
    }

    /* What is damaged in its first block passes for empty, and only the error's text shows it. */
    int result = archive_read_open(l->archive, l, NULL, feed_library, NULL);
    if (archive_error_string(l->archive))
        result = ARCHIVE_FATAL;
    if (result == ARCHIVE_OK && p->kind == COMPRESSION)
        result = archive_read_next_header(l->archive, &entry);
    l->ended = result != ARCHIVE_OK;
    /* It counts the bytes as they come for one filter, and goes on while it knows what it finds. */
    int filters = archive_filter_count(l->archive);
    if (result < ARCHIVE_OK || (p->kind == COMPRESSION && filters < 2))
        fail_in_library(l);
    else if (filters > 2)
        fail(l->all, NESTED);
    else if (result == ARCHIVE_EOF)
        finish_compression(l);
}

static void open_layer(unpacker *u, const packing *p)
{
    layer *l = push(u, p);

    l->tail = p == &packings[ZIP] ? g_byte_array_new() : NULL;
    if (p != &packings[GZIP])
        open_library(l);
    else if (inflateInit2(&l->gzip, 16 + MAX_WBITS) != Z_OK)
        fail(u, "there is not memory enough for its gzip data");
}

/* Undoes a compression, if there is one. Returns the packing that is left. */
static const packing *decompress(unpacker *u)
{
    const packing *p = sniff(u);

    if (!p || p->kind != COMPRESSION)
        return p;
    open_layer(u, p);
    return u->fault ? NULL : sniff(u);
}

/* ---- The members of an archive ---- */

/* Its sentences have XML's escapes, and its times stand apart from them. */
static bool is_of_workbook(const char *name)
{
    return strcmp(name, "[Content_Types].xml") == 0 || strcmp(name, "mimetype") == 0 ||
           g_str_has_prefix(name, "docProps/") || g_str_has_prefix(name, "xl/");
}

/* The `length` bytes at `*at` in the tail, or NULL if the file ends first. Those before them may be
 * dropped. */
static const guint8 *tail_bytes(layer *l, size_t *at, size_t length)
{
    while (*at + length > l->tail->len) {
        size_t dropped = MIN(*at, l->tail->len);
        g_byte_array_remove_range(l->tail, 0, (guint)dropped);
        *at -= dropped;
        if (take_below(l).length == 0)
            return NULL;
    }
    return l->tail->data + *at;
}

static bool starts_zip_member(const guint8 *bytes)
{
    return bytes && memcmp(bytes, packings[ZIP].signature, SIGNATURE) == 0;
}

/* Reads the directory after the last member, and opens the next archive if one was joined to this.
 * libarchive steps over a member whose header is damaged, so their number is compared too. */
static bool next_zip(layer *l)
{
    int64_t unread = l->fed - archive_filter_bytes(l->archive, -1);
    size_t at = (size_t)MAX(l->tail->len - unread, 0);
    const guint8 *bytes;

    while ((bytes = tail_bytes(l, &at, ZIP_END)) && memcmp(bytes, "PK\x05\x06", SIGNATURE) != 0 &&
           !starts_zip_member(bytes))
        at++;
    if (!bytes || starts_zip_member(bytes))
        return fail(l->all, "its ZIP data is cut short");

    unsigned listed = bytes[10] | (unsigned)bytes[11] << 8;
    size_t comment = bytes[20] | (size_t)bytes[21] << 8;
    if (listed != 0xFFFF && listed > l->entries)
        return fail(l->all, "its ZIP data is damaged: %u of %u members are found", l->entries,
                    listed);
    if (!tail_bytes(l, &at, ZIP_END + comment))
        return fail(l->all, "its ZIP data is cut short");

    /* A web server may have added a line end. */
    for (at += ZIP_END + comment;
         (bytes = tail_bytes(l, &at, 1)) && (!*bytes || g_ascii_isspace(*bytes));)
        at++;
    if (!bytes)
        return false;
    if (!starts_zip_member(tail_bytes(l, &at, SIGNATURE)))
        return fail_at_stray_bytes(l);
    g_byte_array_remove_range(l->tail, 0, (guint)at);
    open_library(l);
    return true;
}

/* NULL after the last, or after a fault. */
static struct archive_entry *next_entry(layer *l)
{
    while (!l->all->fault) {
        struct archive_entry *entry;
        int result = archive_read_next_header(l->archive, &entry);

        /* A warning is of a name that this locale cannot show. */
        if (result == ARCHIVE_OK || result == ARCHIVE_WARN) {
            l->entries++;
            return entry;
        }
        if (result == ARCHIVE_RETRY && l->packing == &packings[TAR])
            l->lost_header = true;
        else if (result != ARCHIVE_EOF)
            fail_in_library(l);
        else if (l->lost_header)
            fail(l->all, "its tar data is damaged: what has no header is not read");
        else if (l->packing == &packings[TAR] && l->zeros < TAR_END)
            fail(l->all, "its tar data is cut short");
        else if (l->packing == &packings[TAR] || !next_zip(l))
            break;
    }
    return NULL;
}

static bool next_member(unpacker *u, unpacked_file *file)
{
    layer *l = u->archive;
    struct archive_entry *entry;

    while (u->top != l)
        pop(u);
    do
        entry = next_entry(l);
    while (entry && (archive_entry_filetype(entry) != AE_IFREG || archive_entry_hardlink(entry)));
    if (!entry || u->fault)
        return false;

    const char *name = archive_entry_pathname_utf8(entry);
    name = name ? name : archive_entry_pathname(entry);
    g_free(u->name);
    file->name = u->name = name ? g_strdup(name) : g_strdup_printf("member %u", l->entries);
    if (archive_entry_mtime(entry) > 0 && archive_entry_mtime(entry) < UINT32_MAX)
        file->written = archive_entry_mtime(entry) * AIS_SECOND;
    l->start = l->end = l->block.length = 0;
    l->ended = false;
    if (is_of_workbook(file->name))
        return fail(u, "it is a workbook; save it as CSV");
    if (archive_entry_is_data_encrypted(entry))
        return fail(u, "it is encrypted; unpack it first");
    return true;
}

bool unpacker_next(unpacker *u, unpacked_file *file)
{
    bool first = !u->top;
    const packing *left = NULL;

    *file = (unpacked_file){.written = AIS_NO_TIME};
    if (first) {
        push(u, NULL);
        left = decompress(u);
    }
    if (left && left->kind != COMPRESSION && !u->fault) {
        open_layer(u, left);
        u->archive = u->top;
    }
    if (u->archive ? u->fault || !next_member(u, file) : !first)
        return false;
    if (u->archive)
        left = decompress(u);
    if (left)
        return fail(u, NESTED);
    file->packed = u->top->below != NULL;
    file->only_gzip = !u->archive && u->top->packing == &packings[GZIP];
    return !u->fault || u->top->end > 0;
}

unpacker *unpacker_new(read_fn read, void *context, bool live)
{
    return g_memdup2(&(unpacker){.read = read, .context = context, .live = live}, sizeof(unpacker));
}

void unpacker_free(unpacker *u)
{
    while (u->top)
        pop(u);
    g_free(u->name);
    g_free(u->fault);
    g_free(u);
}

const char *unpacker_fault(const unpacker *u)
{
    return u->fault;
}
