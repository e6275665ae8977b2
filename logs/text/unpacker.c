/* Takes the files out of what is compressed, archived, both or neither.
 *
 * Each layer reads from the one below it: at most a file, its compression, an archive, and a
 * member's compression. libarchive waits until its buffer is full, which a live feed cannot afford,
 * and drops that buffer at a fault. So the commonest, gzip, is left to zlib.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "unpacker.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <zlib.h>

#include "codec.h"

#define CHUNK 65536
#define SIGNATURE 4

/* A ZIP archive ends with a record of this length, and a comment of less than a chunk. */
#define ZIP_END 22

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
    ZIP
};

static const packing packings[] = {
    [GZIP] = {"gzip", COMPRESSION, NULL, 0, "\x1F\x8B"},
    [ZIP] = {"ZIP", ARCHIVE, archive_read_support_format_zip_streamable, 0, "PK\x03\x04"},
    {"tar", ARCHIVE, archive_read_support_format_tar, 257, "ustar"},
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
    bool in_member;   /* of gzip */
    GByteArray *tail; /* the last bytes of a ZIP archive */
    unsigned entries;
    ais_span block; /* from libarchive, and not given out yet */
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
            return fail(l->all, "its gzip data is damaged");
        if (stream->avail_in > 0)
            continue;

        ais_span packed = take(l->below);
        stream->next_in = (Bytef *)packed.text;
        stream->avail_in = (uInt)packed.length;
        if (packed.length == 0)
            return l->in_member ? fail(l->all, "its gzip data is cut short") : 0;
    }
}

static la_ssize_t feed_library(struct archive *archive G_GNUC_UNUSED, void *context,
                               const void **bytes)
{
    layer *l = context;
    ais_span packed = take(l->below);

    if (l->tail && l->tail->len > 4 * CHUNK)
        g_byte_array_remove_range(l->tail, 0, 2 * CHUNK);
    if (l->tail)
        g_byte_array_append(l->tail, (const guint8 *)packed.text, (guint)packed.length);
    *bytes = packed.text;
    return (la_ssize_t)packed.length;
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
            return result == ARCHIVE_EOF ? 0 : fail_in_library(l);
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

static void open_layer(unpacker *u, const packing *p)
{
    layer *l = push(u, p);
    struct archive_entry *entry;

    if (p == &packings[GZIP]) {
        if (inflateInit2(&l->gzip, 16 + MAX_WBITS) != Z_OK)
            fail(u, "there is not memory enough for its gzip data");
        return;
    }
    l->archive = archive_read_new();
    l->tail = p == &packings[ZIP] ? g_byte_array_new() : NULL;
    /* Anything but OK means that libarchive would start another program for it. */
    if (p->kind == FOREIGN || p->support(l->archive) != ARCHIVE_OK) {
        fail(u, "it is packed with %s, which this build does not read; unpack it first", p->name);
        return;
    }
    if (p->kind == COMPRESSION) {
        archive_read_support_format_raw(l->archive);
        archive_read_support_format_empty(l->archive);
    }

    int result = archive_read_open(l->archive, l, NULL, feed_library, NULL);
    if (result == ARCHIVE_OK && p->kind == COMPRESSION)
        result = archive_read_next_header(l->archive, &entry);
    l->ended = result != ARCHIVE_OK;
    /* It counts the bytes as they come for one filter, and goes on while it knows what it finds. */
    int filters = archive_filter_count(l->archive);
    if (result < ARCHIVE_OK || (p->kind == COMPRESSION && filters < 2))
        fail_in_library(l);
    else if (filters > 2)
        fail(u, NESTED);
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

/* Reads what follows the last member, for the checksum of the compression below. libarchive steps
 * over a ZIP member whose header is damaged, so their number is compared too. */
static void finish_archive(layer *l)
{
    const void *unused;

    while (feed_library(NULL, l, &unused) > 0)
        continue;
    if (!l->tail)
        return;
    for (size_t end = l->tail->len; end >= ZIP_END; end--) {
        const guint8 *record = l->tail->data + end - ZIP_END;
        if (memcmp(record, "PK\x05\x06", 4) != 0)
            continue;

        unsigned listed = record[10] | (unsigned)record[11] << 8;
        if (listed != 0xFFFF && listed > l->entries)
            fail(l->all, "its ZIP data is damaged: %u of %u members are found", l->entries, listed);
        return;
    }
    fail(l->all, "its ZIP data is cut short");
}

static bool next_member(unpacker *u, unpacked_file *file)
{
    layer *l = u->archive;
    struct archive_entry *entry;
    int result;

    while (u->top != l)
        pop(u);
    /* A warning is of a name that this locale cannot show. */
    while ((result = archive_read_next_header(l->archive, &entry)) == ARCHIVE_OK ||
           result == ARCHIVE_WARN) {
        l->entries++;
        if (archive_entry_filetype(entry) == AE_IFREG && !archive_entry_hardlink(entry))
            break;
    }
    if (result == ARCHIVE_EOF)
        finish_archive(l);
    else if (result != ARCHIVE_OK && result != ARCHIVE_WARN)
        fail_in_library(l);
    if (result == ARCHIVE_EOF || u->fault)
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
