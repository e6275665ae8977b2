/* Where a replay goes on a network.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "network.h"

#include <gio/gio.h>

#include "console/command_line.h"
#include "platform/program.h"

#define MAX_CLIENTS 64
/* How long one client that takes nothing may hold up the others. */
#define PATIENCE_SECONDS 10
/* At the end, how long one that goes on talking has to read what its system holds, and hang up. */
#define PARTING_SECONDS 60
#define GLANCE (G_USEC_PER_SEC / 50)

typedef struct {
    GSocket *socket;
    char *name;
    bool hung_up; /* it sends no more, though it may still read */
    bool broken;

    /* At the end. */
    int under_way;
    int64_t active, served; /* when it last took or sent any bytes, and when it last lacked any */
} client;

struct network {
    GSocket *socket;
    GSocketAddress *address;
    GPtrArray *clients; /* NULL for UDP */
    unsigned complete, short_of;
};

static char *name_of(GSocketAddress *address)
{
    return g_socket_connectable_to_string(G_SOCKET_CONNECTABLE(address));
}

/* Of a name with both, the IPv4 address is taken: UDP cannot tell which of them is listened on. */
static GSocketAddress *resolve(const char *host, uint16_t port, GError **error)
{
    GSocketAddress *address = g_inet_socket_address_new_from_string(host, port);

    if (address)
        return address;

    g_autoptr(GResolver) resolver = g_resolver_get_default();
    GList *found = g_resolver_lookup_by_name(resolver, host, NULL, error);
    GList *chosen = found;
    while (chosen && g_inet_address_get_family(chosen->data) != G_SOCKET_FAMILY_IPV4)
        chosen = chosen->next;
    address = found ? g_inet_socket_address_new((chosen ? chosen : found)->data, port) : NULL;
    g_resolver_free_addresses(found);
    return address;
}

static network *open_socket(const char *host, uint16_t port, GSocketType type, GError **error)
{
    network *net = g_new0(network, 1);

    net->address = resolve(host, port, error);
    if (net->address)
        net->socket = g_socket_new(g_socket_address_get_family(net->address), type,
                                   G_SOCKET_PROTOCOL_DEFAULT, error);
    return net;
}

network *network_udp(const endpoint *to)
{
    g_autoptr(GError) error = NULL;
    network *net = open_socket(to->host, to->port, G_SOCKET_TYPE_DATAGRAM, &error);

    if (net->socket)
        return net;
    complain("cannot send to %s: %s", to->host, error->message);
    network_close(net);
    return NULL;
}

/* ---- Clients ---- */

static void free_client(void *data)
{
    client *gone = data;

    g_object_unref(gone->socket);
    g_free(gone->name);
    g_free(gone);
}

network *network_listen(const endpoint *on)
{
    const char *host = on->host[0] ? on->host : "127.0.0.1";
    g_autoptr(GError) error = NULL;
    network *net = open_socket(host, on->port, G_SOCKET_TYPE_STREAM, &error);

    if (net->socket) {
        g_socket_set_listen_backlog(net->socket, MAX_CLIENTS);
        /* With port 0 the system chooses one, and the address has to be read back. */
        if (g_socket_bind(net->socket, net->address, true, &error) &&
            g_socket_listen(net->socket, &error)) {
            g_object_unref(net->address);
            net->address = g_socket_get_local_address(net->socket, &error);
        }
    }
    if (error) {
        complain("cannot listen on %s, TCP port %u: %s", host, on->port, error->message);
        network_close(net);
        return NULL;
    }
    net->clients = g_ptr_array_new_with_free_func(free_client);
    return net;
}

static bool accept_client(network *net)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GSocket) socket = g_socket_accept(net->socket, NULL, &error);
    g_autoptr(GSocketAddress) from = socket ? g_socket_get_remote_address(socket, NULL) : NULL;

    if (!socket)
        complain("cannot take a client: %s", error->message);
    if (!from)
        return socket != NULL; /* it has gone already */

    client joined = {.socket = g_steal_pointer(&socket), .name = name_of(from)};
    g_socket_set_blocking(joined.socket, false);
    g_ptr_array_add(net->clients, g_memdup2(&joined, sizeof joined));
    if (net->clients->len <= MAX_CLIENTS) {
        complain("%s has connected", joined.name);
        return true;
    }
    complain("%s is turned away; the limit is %d clients", joined.name, MAX_CLIENTS);
    g_ptr_array_remove_index(net->clients, MAX_CLIENTS);
    return true;
}

static bool is_called(const network *net)
{
    return g_socket_condition_check(net->socket, G_IO_IN) & G_IO_IN;
}

static bool accept_clients(network *net, int64_t *paused)
{
    int64_t since = g_get_monotonic_time();
    bool good = true;

    if (net->clients->len == 0) {
        g_autofree char *name = name_of(net->address);
        complain("waiting for a client on %s", name);
        while (good && net->clients->len == 0)
            good = accept_client(net);
        *paused += g_get_monotonic_time() - since;
    }
    while (good && is_called(net))
        good = accept_client(net);
    return good;
}

/* A socket that is closed with bytes unread loses those that it has yet to send. Returns whether
 * there were any. */
static bool discard_input(client *from)
{
    char bytes[1 << 16];
    g_autoptr(GError) error = NULL;
    gssize count = g_socket_receive(from->socket, bytes, sizeof bytes, NULL, &error);

    from->hung_up |= count == 0;
    from->broken |= count < 0 && !g_error_matches(error, G_IO_ERROR, G_IO_ERROR_WOULD_BLOCK);
    return count > 0;
}

/* A client that is alone may take as long as it likes, as it does in a debugger. */
static bool send_to_client(const network *net, client *to, const char *bytes, size_t length)
{
    while (length > 0) {
        g_autoptr(GError) error = NULL;
        discard_input(to);

        gssize sent = g_socket_send(to->socket, bytes, length, NULL, &error);
        if (sent >= 0) {
            bytes += sent;
            length -= (size_t)sent;
        } else if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_WOULD_BLOCK)) {
            complain("%s has hung up", to->name);
            return false;
        } else if (!g_socket_condition_timed_wait(to->socket, G_IO_OUT,
                                                  (int64_t)PATIENCE_SECONDS * G_USEC_PER_SEC, NULL,
                                                  NULL) &&
                   (net->clients->len > 1 || is_called(net))) {
            complain("%s is dropped: it has held up other clients for %d seconds", to->name,
                     PATIENCE_SECONDS);
            return false;
        }
    }
    return true;
}

static bool send_to_clients(network *net, const char *bytes, size_t length, int64_t *paused)
{
    do {
        if (!accept_clients(net, paused))
            return false;
        for (unsigned i = net->clients->len; i-- > 0;) {
            if (!send_to_client(net, net->clients->pdata[i], bytes, length)) {
                g_ptr_array_remove_index(net->clients, i);
                net->short_of++;
            }
        }
    } while (net->clients->len == 0);
    return true;
}

bool network_send(network *net, const char *bytes, size_t length, int64_t *paused)
{
    g_autoptr(GError) error = NULL;

    if (net->clients)
        return send_to_clients(net, bytes, length, paused);
    if (g_socket_send_to(net->socket, net->address, bytes, length, NULL, &error) >= 0)
        return true;

    g_autofree char *name = name_of(net->address);
    complain("cannot send to %s: %s", name, error->message);
    return false;
}

/* ---- The end ---- */

/* A socket that is closed answers a keep-alive with a reset, which costs the client what it has
 * not read. So it stays open until the client hangs up, or has it all and has gone quiet. */
static bool is_done_with(network *net, client *each, int64_t now)
{
    bool talked = discard_input(each);
    int under_way = bytes_under_way(g_socket_get_fd(each->socket));

    each->active = talked || under_way != each->under_way ? now : each->active;
    each->served = under_way > 0 ? now : each->served;
    each->under_way = under_way;

    bool quiet = now - each->active > (int64_t)PATIENCE_SECONDS * G_USEC_PER_SEC;
    if (each->broken || g_socket_condition_check(each->socket, G_IO_ERR) & G_IO_ERR) {
        complain("%s has hung up before reading all", each->name);
        net->short_of++;
    } else if (under_way > 0 && quiet && net->complete > 0) {
        complain("%s is dropped, with %d bytes not delivered", each->name, under_way);
        net->short_of++;
    } else if (under_way <= 0 && (each->hung_up || quiet ||
                                  now - each->served > (int64_t)PARTING_SECONDS * G_USEC_PER_SEC)) {
        if (!each->hung_up)
            complain("%s has not hung up, so it may not have read all", each->name);
        net->complete++;
    } else {
        return false;
    }
    return true;
}

bool network_finish(network *net, unsigned *short_of)
{
    int64_t since = g_get_monotonic_time();
    bool told = false;

    g_clear_object(&net->socket);
    for (unsigned i = 0; net->clients && i < net->clients->len; i++) {
        client *each = net->clients->pdata[i];
        each->broken |= !g_socket_shutdown(each->socket, false, true, NULL);
        each->active = each->served = since;
    }
    while (net->clients && net->clients->len > 0) {
        int64_t now = g_get_monotonic_time();
        if (!told && now - since > G_USEC_PER_SEC) {
            complain("waiting for %s to read the rest and hang up",
                     ((const client *)net->clients->pdata[0])->name);
            told = true;
        }
        g_usleep(GLANCE);
        for (unsigned i = net->clients->len; i-- > 0;) {
            if (is_done_with(net, net->clients->pdata[i], now))
                g_ptr_array_remove_index(net->clients, i);
        }
    }
    *short_of = net->short_of;
    return !net->clients || net->complete > 0;
}

void network_close(network *net)
{
    g_clear_object(&net->socket);
    g_clear_object(&net->address);
    g_clear_pointer(&net->clients, g_ptr_array_unref);
    g_free(net);
}
