/* Listens on a UDP port.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "feed.h"

#include <gio/gnetworking.h>

/* Room for a burst while the reader is busy. The system may grant less. */
#define QUEUE_BYTES (4 << 20)

static struct {
    feed_sink sink;
    GSocketAddress *local;
} listener;

static gboolean on_datagram(GSocket *socket, G_GNUC_UNUSED GIOCondition condition,
                            G_GNUC_UNUSED void *data)
{
    static char bytes[1 << 16];
    const feed_sink *sink = &listener.sink;
    g_autoptr(GSocketAddress) sender = NULL;
    g_autoptr(GError) error = NULL;
    gssize count = g_socket_receive_from(socket, &sender, bytes, sizeof bytes, NULL, &error);

    if (count >= 0) {
        feed_route way = {G_SOCKET_PROTOCOL_UDP, G_INET_SOCKET_ADDRESS(sender),
                          G_INET_SOCKET_ADDRESS(listener.local)};
        sink->take(sink->context, &way, (ais_span){bytes, (size_t)count});
        sink->idle(sink->context);
    } else if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_WOULD_BLOCK)) {
        sink->fail(sink->context, error->message);
        return G_SOURCE_REMOVE;
    }
    return G_SOURCE_CONTINUE;
}

/* Returns why it cannot, or NULL. */
static char *bind_to(const char *address, uint16_t port)
{
    GSocketAddress *local = listener.local = g_inet_socket_address_new_from_string(address, port);
    g_autoptr(GError) error = NULL;

    if (!local)
        return g_strdup_printf("\"%s\" is no address to listen on; give one of this machine's in "
                               "numbers, or 0.0.0.0 for all of them",
                               address);
    if (g_inet_address_get_is_multicast(
            g_inet_socket_address_get_address(G_INET_SOCKET_ADDRESS(local))))
        return g_strdup_printf("%s is a multicast group, and none is joined; capture on the "
                               "network interface instead",
                               address);

    g_autoptr(GSocket) socket = g_socket_new(g_socket_address_get_family(local),
                                             G_SOCKET_TYPE_DATAGRAM, G_SOCKET_PROTOCOL_UDP, &error);
    /* A shared port would take datagrams away from the program that has it. */
    if (!socket || !g_socket_bind(socket, local, false, &error))
        return g_strdup_printf("cannot listen on %s, UDP port %u: %s", address, port,
                               error->message);
    g_socket_set_blocking(socket, false);
    g_socket_set_option(socket, SOL_SOCKET, SO_RCVBUF, QUEUE_BYTES, NULL);

    g_autoptr(GSource) source = g_socket_create_source(socket, G_IO_IN, NULL);
    g_source_set_callback(source, G_SOURCE_FUNC(on_datagram), NULL, NULL);
    g_source_attach(source, NULL);
    return NULL;
}

void feed_listen(const char *address, uint16_t port, const feed_sink *sink)
{
    g_autofree char *cause = bind_to(address, port);

    listener.sink = *sink;
    if (cause)
        sink->fail(sink->context, cause);
}
