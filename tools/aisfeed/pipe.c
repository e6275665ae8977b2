/* The pipe to Wireshark.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "pipe.h"

#include <errno.h>
#include <fcntl.h>
#include <glib-unix.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define PCAP_MAGIC 0xA1B2C3D4
#define SNAP_LENGTH 262144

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

static int descriptor = -1;
static GByteArray *unsent;

void fail(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    (void)fprintf(stderr, "aisfeed: %s\n", text);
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

void pipe_add(const route *way, ais_span payload)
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

void pipe_flush(void)
{
    for (size_t sent = 0; sent < unsent->len;) {
        ssize_t count = write(descriptor, unsent->data + sent, unsent->len - sent);
        if (count >= 0)
            sent += (size_t)count;
        else if (errno == EPIPE)
            _exit(EXIT_SUCCESS);
        else if (errno != EINTR)
            fail("cannot write the capture: %s", g_strerror(errno));
    }
    g_byte_array_set_size(unsent, 0);
}

static gboolean on_closed(G_GNUC_UNUSED int closed, G_GNUC_UNUSED GIOCondition condition,
                          G_GNUC_UNUSED void *data)
{
    _exit(EXIT_SUCCESS);
}

void pipe_open(const char *path)
{
    static const struct {
        uint32_t magic;
        uint16_t major, minor;
        uint32_t reserved[2], snap_length, link_type;
    } head = {PCAP_MAGIC, 2, 4, {0}, SNAP_LENGTH, LINKTYPE_UPPER_PDU};

    descriptor =
        g_str_equal(path, "-") ? STDOUT_FILENO : open(path, O_WRONLY | O_CREAT | O_TRUNC, 0666);
    if (descriptor < 0)
        fail("cannot open %s: %s", path, g_strerror(errno));
    /* A silent feed causes no write that could fail. */
    g_unix_fd_add(descriptor, G_IO_ERR | G_IO_HUP, on_closed, NULL);
    unsent = g_byte_array_new();
    put(&head, sizeof head);
    pipe_flush();
}
