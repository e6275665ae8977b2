/* A live feed from a TCP server or a UDP port, for aisfeed and aiswm watch. GLib's main loop does
 * the work. A program has one feed, for as long as it runs.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_NETWORK_FEED_H
#define AISWM_NETWORK_FEED_H

#include <gio/gio.h>

#include "aiswm.h"

#define FEED_LOOPBACK "127.0.0.1"

typedef struct {
    GSocketProtocol protocol;
    GInetSocketAddress *source, *destination;
} feed_route;

typedef struct {
    /* A datagram, or a stream's sentence with its tag blocks and trailer. */
    void (*take)(void *context, const feed_route *way, ais_span bytes);
    /* There is no more for now. */
    void (*idle)(void *context);
    /* The feed has ended, and nothing more is called. */
    void (*fail)(void *context, const char *cause);
    void *context;
    /* May be NULL. A TCP connection is lost, for that cause; or, with NULL, has been made again. */
    void (*lost)(void *context, const char *cause);
} feed_sink;

/* Only the first connection can fail. One that is lost is made again. */
void feed_connect(const char *host, uint16_t port, const feed_sink *sink);

/* `address` is numeric. */
void feed_listen(const char *address, uint16_t port, const feed_sink *sink);

#endif
