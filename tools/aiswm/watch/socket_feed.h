/* A TCP server's or a UDP port's feed, read as a capture of it would be.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_SOCKET_FEED_H
#define AISWM_SOCKET_FEED_H

#include "console/endpoint.h"
#include "input/traffic.h"

/* The server is lost, for that cause; or, with NULL, is back. The context is the sink's. */
typedef void (*server_fn)(void *context, const char *cause);

/* Until Ctrl-C, an error, or the sink stops it. */
traffic_result read_socket(const endpoint *at, bool listens, const log_options *options,
                           const traffic_sink *sink, server_fn on_server);

#endif
