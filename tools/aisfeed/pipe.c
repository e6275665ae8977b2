/* The pipe to Wireshark, or a recording.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "pipe.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "platform/program.h"
#include "tracker/tracker.h"

#define PCAP_MAGIC 0xA1B2C3D4
#define SNAP_LENGTH 262144
#define LOOK_MS 250

/* From Wireshark's wsutil/exported_pdu_tlvs.h. Each tag of a source is followed by that of the
 * destination. */
enum {
    TAG_END = 0,
    TAG_DISSECTOR = 12,
    TAG_IPV4_SOURCE = 20,
    TAG_IPV6_SOURCE = 22,
    TAG_PORT_TYPE = 24,
    TAG_SOURCE_PORT = 25,
    PORT_TYPE_TCP = 2,
    PORT_TYPE_UDP = 3
};

static const struct {
    uint32_t magic;
    uint16_t major, minor;
    uint32_t reserved[2], snap_length, link_type;
} file_head = {PCAP_MAGIC, 2, 4, {0}, SNAP_LENGTH, LINKTYPE_UPPER_PDU};

static int descriptor = -1;
static GByteArray *unsent;

void fail(const char *format, ...)
{
    va_list arguments;
    char shown[AIS_MAX_NOTICE];
    ais_builder line = AIS_BUILDER(shown);

    va_start(arguments, format);
    char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    ais_put_printable(&line, ais_span_of(text));
    (void)fprintf(stderr, "aisfeed: %s\n", shown);
    /* Nothing is torn down, since another thread may be looking up a name. */
    _exit(EXIT_FAILURE);
}

static void put(const void *bytes, size_t length)
{
    g_byte_array_append(unsent, bytes, (unsigned)length);
}

static void put_tag(unsigned tag, const void *value, size_t length)
{
    uint16_t head[] = {g_htons((uint16_t)tag), g_htons((uint16_t)length)};

    put(head, sizeof head);
    if (length > 0)
        put(value, length);
}

static void put_number(unsigned tag, uint32_t number)
{
    uint32_t value = g_htonl(number);

    put_tag(tag, &value, sizeof value);
}

static void put_end(GInetSocketAddress *end, unsigned side)
{
    GInetAddress *address = g_inet_socket_address_get_address(end);
    size_t length = g_inet_address_get_native_size(address);

    /* A socket that listens on every address does not say to which one a datagram came. */
    if (!g_inet_address_get_is_any(address))
        put_tag((length == 4 ? TAG_IPV4_SOURCE : TAG_IPV6_SOURCE) + side,
                g_inet_address_to_bytes(address), length);
    put_number(TAG_SOURCE_PORT + side, g_inet_socket_address_get_port(end));
}

static void add_frame(G_GNUC_UNUSED void *context, const feed_route *way, ais_span payload)
{
    static const char dissector[8] = "aivdm"; /* a tag's value is padded to four bytes */
    int64_t now = g_get_real_time();
    uint32_t head[4] = {(uint32_t)(now / G_USEC_PER_SEC), (uint32_t)(now % G_USEC_PER_SEC)};
    size_t start = unsent->len;

    put(head, sizeof head);
    put_tag(TAG_DISSECTOR, dissector, sizeof dissector);
    put_number(TAG_PORT_TYPE,
               way->protocol == G_SOCKET_PROTOCOL_TCP ? PORT_TYPE_TCP : PORT_TYPE_UDP);
    put_end(way->source, 0);
    put_end(way->destination, 1);
    put_tag(TAG_END, NULL, 0);
    put(payload.text, payload.length);
    head[2] = head[3] = (uint32_t)(unsent->len - start - sizeof head);
    memcpy(unsent->data + start, head, sizeof head);
}

static void flush(G_GNUC_UNUSED void *context)
{
    for (size_t sent = 0; sent < unsent->len;) {
        ssize_t count = write(descriptor, unsent->data + sent, (unsigned)(unsent->len - sent));
        if (count >= 0)
            sent += (size_t)count;
        else if (errno == EPIPE || reader_has_gone(descriptor))
            _exit(EXIT_SUCCESS);
        else if (errno != EINTR)
            fail("cannot write the capture: %s", g_strerror(errno));
    }
    g_byte_array_set_size(unsent, 0);
}

static void on_failure(G_GNUC_UNUSED void *context, const char *cause)
{
    fail("%s", cause);
}

const feed_sink pipe_sink = {add_frame, flush, on_failure, NULL, NULL};

/* The length of the recording up to the end of its last whole frame. A full disk may have cut one
 * short, and nothing after that could be read. */
static int64_t whole_length(const char *path)
{
    static char bytes[SNAP_LENGTH];
    FILE *file = g_fopen(path, "rb");
    int64_t length = sizeof file_head;
    uint32_t head[4];

    if (!file)
        fail("cannot read %s, to add to it: %s", path, g_strerror(errno));
    if (fread(bytes, sizeof file_head, 1, file) != 1 ||
        memcmp(bytes, &file_head, sizeof file_head) != 0)
        fail("%s is no recording of aisfeed's, and is left as it is; choose another file", path);
    while (fread(head, sizeof head, 1, file) == 1) {
        if (head[2] == 0 || head[2] > SNAP_LENGTH || head[2] != head[3])
            fail("%s is damaged after byte %" G_GINT64_FORMAT
                 ", and is left as it is; choose another file",
                 path, length);
        if (fread(bytes, head[2], 1, file) == 1)
            length += (int64_t)sizeof head + head[2];
    }
    if (ferror(file))
        fail("cannot read %s, to add to it: %s", path, g_strerror(errno));
    (void)fclose(file);
    return length;
}

/* False if there is nothing to continue. */
static bool continue_recording(const char *path)
{
    struct stat status;

    if (g_str_equal(path, "-") || fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode))
        return false;
    if (!lock_file(descriptor))
        fail("another recorder is writing %s", path);

    off_t size = lseek(descriptor, 0, SEEK_END);
    off_t whole = size > 0 ? (off_t)whole_length(path) : 0;
    if (whole < size && ftruncate(descriptor, whole) != 0)
        fail("cannot write %s: %s", path, g_strerror(errno));
    return size > 0;
}

/* A silent feed causes no write that could fail. */
static gboolean end_if_unread(G_GNUC_UNUSED void *data)
{
    if (reader_has_gone(descriptor))
        _exit(EXIT_SUCCESS);
    return G_SOURCE_CONTINUE;
}

void pipe_open(const char *path)
{
    descriptor = open_for_adding(path);
    if (descriptor < 0)
        fail("cannot open %s: %s", path, g_strerror(errno));
    g_timeout_add(LOOK_MS, end_if_unread, NULL);
    unsent = g_byte_array_new();
    if (!continue_recording(path))
        put(&file_head, sizeof file_head);
    flush(NULL);
}
