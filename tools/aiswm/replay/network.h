/* Where a replay goes on a network: to a UDP port, or to the clients of a TCP port.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_REPLAY_NETWORK_H
#define AISWM_REPLAY_NETWORK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "console/endpoint.h"

typedef struct network network;

/* These, and network_send, report their own errors. */
network *network_udp(const endpoint *to);
network *network_listen(const endpoint *on);

/* A datagram, or the same bytes to each client. It waits for a client if there is none, even with
 * no bytes, and adds the time that this took to `*paused`. */
bool network_send(network *net, const char *bytes, size_t length, int64_t *paused);

/* After the last line: waits until the clients have it. False if none of them got to the end.
 * `*short_of` is how many clients, at any time, went without some of what they were sent. */
bool network_finish(network *net, unsigned *short_of);

void network_close(network *net);

#endif
