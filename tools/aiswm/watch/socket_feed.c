/* A TCP server's or a UDP port's feed, read as a capture of it would be.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "socket_feed.h"

#include "console/command_line.h"
#include "console/interrupt.h"
#include "network/feed.h"

/* Another thread may take a signal, and then nothing else ends the wait. */
#define INTERRUPT_CHECK_MS 200

typedef struct {
    const endpoint *at;
    bool listens, good;
    bool (*take)(void *taker, const ais_piece *piece, ais_span bytes);
    void *taker;
    uint64_t frames;
    server_fn on_server;
    void *context;
} socket_feed;

static void on_bytes(void *context, const feed_route *way, ais_span bytes)
{
    socket_feed *feed = context;
    GInetAddress *source = g_inet_socket_address_get_address(way->source);
    GInetAddress *destination = g_inet_socket_address_get_address(way->destination);
    ais_piece piece = {.kind = way->protocol == G_SOCKET_PROTOCOL_UDP ? AIS_PIECE_UDP
                                                                      : AIS_PIECE_DATAGRAM,
                       .source_port = g_inet_socket_address_get_port(way->source),
                       .destination_port = AIS_DEFAULT_PORT, /* whatever comes is meant as a feed */
                       .frame = ++feed->frames,
                       .time = g_get_real_time()};

    ais_piece_address(&piece, g_inet_address_to_bytes(source), g_inet_address_to_bytes(destination),
                      g_inet_address_get_native_size(source));
    /* Nothing is joined across two connections. */
    piece.flow = ais_hash_number(piece.flow, g_inet_socket_address_get_port(way->destination));
    feed->good = feed->good && feed->take(feed->taker, &piece, bytes);
}

/* The reader of pieces tells its own sink after each. */
static void on_idle(void *context G_GNUC_UNUSED)
{
}

static void on_failure(void *context, const char *cause)
{
    complain("%s", cause);
    ((socket_feed *)context)->good = false;
}

static void on_lost(void *context, const char *cause)
{
    const socket_feed *feed = context;

    feed->on_server(feed->context, cause);
}

static gboolean wake(void *data G_GNUC_UNUSED)
{
    return G_SOURCE_CONTINUE;
}

static bool read_pieces_of(void *context,
                           bool (*take)(void *taker, const ais_piece *piece, ais_span bytes),
                           void *taker)
{
    socket_feed *feed = context;
    const endpoint *at = feed->at;
    feed_sink sink = {on_bytes, on_idle, on_failure, feed, on_lost};

    feed->take = take;
    feed->taker = taker;
    if (feed->listens)
        feed_listen(at->host[0] ? at->host : FEED_LOOPBACK, at->port, &sink);
    else
        feed_connect(at->host, at->port, &sink);
    g_timeout_add(INTERRUPT_CHECK_MS, wake, NULL);
    while (feed->good && !interrupted())
        g_main_context_iteration(NULL, true);
    return feed->good;
}

traffic_result read_socket(const endpoint *at, bool listens, const log_options *options,
                           const traffic_sink *sink, server_fn on_server)
{
    socket_feed feed = {.at = at,
                        .listens = listens,
                        .good = true,
                        .on_server = on_server,
                        .context = sink->context};

    return read_live_traffic(&(piece_source){"the feed", read_pieces_of, &feed}, options, sink);
}
