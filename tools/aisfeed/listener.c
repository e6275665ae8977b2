/* Listens on a UDP port.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "listener.h"

#include <gio/gnetworking.h>

#include "pipe.h"

/* Room for a burst while Wireshark is busy. The system may grant less. */
#define QUEUE_BYTES (4 << 20)

static gboolean on_datagram(GSocket *socket, G_GNUC_UNUSED GIOCondition condition, void *local)
{
    static char bytes[1 << 16];
    g_autoptr(GSocketAddress) sender = NULL;
    g_autoptr(GError) error = NULL;
    gssize count = g_socket_receive_from(socket, &sender, bytes, sizeof bytes, NULL, &error);

    if (count >= 0) {
        pipe_add(&(route){G_SOCKET_PROTOCOL_UDP, G_INET_SOCKET_ADDRESS(sender), local},
                 (ais_span){bytes, (size_t)count});
        pipe_flush();
    } else if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_WOULD_BLOCK)) {
        fail("%s", error->message);
    }
    return G_SOURCE_CONTINUE;
}

void listener_start(const char *address, uint16_t port)
{
    GSocketAddress *local = g_inet_socket_address_new_from_string(address, port);
    g_autoptr(GError) error = NULL;

    if (!local)
        fail("\"%s\" is no address to listen on; give one of this machine's in numbers, or 0.0.0.0 "
             "for all of them",
             address);
    if (g_inet_address_get_is_multicast(
            g_inet_socket_address_get_address(G_INET_SOCKET_ADDRESS(local))))
        fail("%s is a multicast group, which aisfeed does not join; capture on the network "
             "interface instead",
             address);

    g_autoptr(GSocket) socket = g_socket_new(g_socket_address_get_family(local),
                                             G_SOCKET_TYPE_DATAGRAM, G_SOCKET_PROTOCOL_UDP, &error);
    /* A shared port would take datagrams away from the program that has it. */
    if (!socket || !g_socket_bind(socket, local, false, &error))
        fail("cannot listen on %s, UDP port %u: %s", address, port, error->message);
    g_socket_set_blocking(socket, false);
    g_socket_set_option(socket, SOL_SOCKET, SO_RCVBUF, QUEUE_BYTES, NULL);

    g_autoptr(GSource) source = g_socket_create_source(socket, G_IO_IN, NULL);
    g_source_set_callback(source, G_SOURCE_FUNC(on_datagram), local, g_object_unref);
    g_source_attach(source, NULL);
}
