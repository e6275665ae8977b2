/* Reads a TCP server's feed, and connects again when it is lost.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "feed.h"

#include <gio/gnetworking.h>

#define FIRST_PAUSE_MS 500
#define LONGEST_PAUSE_MS 30000
#define CONNECT_SECONDS 15
/* How long a sentence with no line end waits for a trailer. */
#define LINE_END_MS 250
#define READ_SIZE 16384

typedef struct {
    GSocketConnection *connection;
    feed_route way;
    int64_t began;
    ais_scanner scanner;
    bool past_banner;
    unsigned line_end_timer;
    size_t held; /* bytes of a record that has not ended yet */
    char bytes[AIS_MAX_RECORD + READ_SIZE];
} session;

static struct {
    feed_sink sink;
    GSocketClient *client;
    GSocketConnectable *address;
    bool reached;
    unsigned pause_ms;
} server;

static gboolean connect_to_server(void *data);

static void connect_after_pause(void)
{
    g_timeout_add(server.pause_ms, connect_to_server, NULL);
    server.pause_ms = MIN(server.pause_ms * 2, LONGEST_PAUSE_MS);
}

static bool belongs_to_feed(session *s, const ais_record *record)
{
    ais_record_kind kind = record->envelope.kind;
    ais_span text = record->whole;

    /* What is left of a damaged sentence is for the plugin to report. */
    if (kind == AIS_RECORD_TEXT)
        return s->past_banner && memchr(text.text, ',', text.length) &&
               (text.text[0] == '!' || memchr(text.text, '*', text.length));
    /* A banner's "$100, monthly" has the form of a sentence, but no checksum. */
    s->past_banner |= kind != AIS_RECORD_NMEA || record->checksum != AIS_CHECKSUM_ABSENT;
    return s->past_banner;
}

static void pass_records(session *s, bool wait_for_line_end)
{
    ais_span rest = {s->bytes, s->held};
    ais_record record;

    s->scanner.always_wait = wait_for_line_end;
    while (ais_scan(&s->scanner, &rest, &record)) {
        if (belongs_to_feed(s, &record))
            server.sink.take(server.sink.context, &s->way, record.whole);
    }
    memmove(s->bytes, rest.text, rest.length);
    s->held = rest.length;
    server.sink.idle(server.sink.context);
}

/* Of a line that the connection's end cut, only a checksum shows that the sentence is whole, and
 * nothing that the trailer is. */
static void pass_last_sentence(session *s)
{
    ais_span rest = {s->bytes, s->held};
    ais_record record;

    s->scanner.more = false;
    if (!ais_scan(&s->scanner, &rest, &record) || !record.sentence.text ||
        record.checksum != AIS_CHECKSUM_GOOD)
        return;
    record.whole.length =
        (size_t)(record.sentence.text - record.whole.text) + record.sentence.length;
    server.sink.take(server.sink.context, &s->way, record.whole);
    server.sink.idle(server.sink.context);
}

static void tell_lost(const char *cause)
{
    if (server.sink.lost)
        server.sink.lost(server.sink.context, cause);
}

static void hang_up(session *s, const GError *error)
{
    tell_lost(error ? error->message : "it closed the connection");
    /* A server that takes each connection and soon drops it is called ever more rarely. */
    if ((g_get_monotonic_time() - s->began) / 1000 >= LONGEST_PAUSE_MS)
        server.pause_ms = FIRST_PAUSE_MS;
    g_clear_object(&s->way.source);
    g_clear_object(&s->way.destination);
    g_object_unref(s->connection);
    g_free(s);
    connect_after_pause();
}

static gboolean on_no_line_end(void *data)
{
    session *s = data;

    s->line_end_timer = 0;
    pass_records(s, false);
    return G_SOURCE_REMOVE;
}

static gboolean on_readable(GSocket *socket, G_GNUC_UNUSED GIOCondition condition, void *data)
{
    session *s = data;
    g_autoptr(GError) error = NULL;
    gssize count = g_socket_receive_with_blocking(socket, s->bytes + s->held,
                                                  sizeof s->bytes - s->held, false, NULL, &error);

    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_WOULD_BLOCK))
        return G_SOURCE_CONTINUE;
    g_clear_handle_id(&s->line_end_timer, g_source_remove);
    if (count <= 0) {
        pass_last_sentence(s);
        hang_up(s, error);
        return G_SOURCE_REMOVE;
    }
    s->held += (size_t)count;
    pass_records(s, true);
    if (s->held > 0)
        s->line_end_timer = g_timeout_add(LINE_END_MS, on_no_line_end, s);
    return G_SOURCE_CONTINUE;
}

/* A server that loses its power sends nothing to say so. This finds out in two minutes. */
static void keep_alive(GSocket *socket)
{
    g_socket_set_keepalive(socket, true);
#ifdef TCP_KEEPIDLE
    g_socket_set_option(socket, IPPROTO_TCP, TCP_KEEPIDLE, 60, NULL);
    g_socket_set_option(socket, IPPROTO_TCP, TCP_KEEPINTVL, 15, NULL);
    g_socket_set_option(socket, IPPROTO_TCP, TCP_KEEPCNT, 4, NULL);
#endif
}

static void begin_session(GSocketConnection *connection)
{
    GSocket *socket = g_socket_connection_get_socket(connection);
    session *s = g_new0(session, 1);

    s->connection = connection;
    s->began = g_get_monotonic_time();
    s->scanner.more = true;
    s->way = (feed_route){
        G_SOCKET_PROTOCOL_TCP,
        G_INET_SOCKET_ADDRESS(g_socket_connection_get_remote_address(connection, NULL)),
        G_INET_SOCKET_ADDRESS(g_socket_get_local_address(socket, NULL))};
    if (!s->way.source || !s->way.destination) {
        hang_up(s, NULL);
        return;
    }
    /* The limit was for connecting; a lock may be silent for hours. */
    g_socket_set_timeout(socket, 0);
    keep_alive(socket);

    g_autoptr(GSource) source = g_socket_create_source(socket, G_IO_IN, NULL);
    g_source_set_callback(source, G_SOURCE_FUNC(on_readable), s, NULL);
    g_source_attach(source, NULL);
}

static void on_connected(G_GNUC_UNUSED GObject *client, GAsyncResult *result,
                         G_GNUC_UNUSED void *data)
{
    g_autoptr(GError) error = NULL;
    GSocketConnection *connection = g_socket_client_connect_finish(server.client, result, &error);

    if (connection) {
        if (server.reached)
            tell_lost(NULL);
        server.reached = true;
        begin_session(connection);
    } else if (server.reached) {
        connect_after_pause();
    } else {
        GNetworkAddress *address = G_NETWORK_ADDRESS(server.address);
        g_autofree char *cause = g_strdup_printf(
            "cannot reach %s, TCP port %u: %s", g_network_address_get_hostname(address),
            g_network_address_get_port(address), error->message);
        server.sink.fail(server.sink.context, cause);
    }
}

static gboolean connect_to_server(G_GNUC_UNUSED void *data)
{
    /* An address keeps what its name resolved to, and the server may have moved. */
    g_autoptr(GNetworkAddress) last = G_NETWORK_ADDRESS(server.address);

    server.address = g_network_address_new(g_network_address_get_hostname(last),
                                           g_network_address_get_port(last));
    g_socket_client_connect_async(server.client, server.address, NULL, on_connected, NULL);
    return G_SOURCE_REMOVE;
}

void feed_connect(const char *host, uint16_t port, const feed_sink *sink)
{
    server.sink = *sink;
    server.client = g_socket_client_new();
    server.address = g_network_address_new(host, port);
    server.pause_ms = FIRST_PAUSE_MS;
    g_socket_client_set_enable_proxy(server.client, false);
    g_socket_client_set_timeout(server.client, CONNECT_SECONDS);
    connect_to_server(NULL);
}
