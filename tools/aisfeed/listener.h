/* Listens on a UDP port, a frame a datagram.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISFEED_LISTENER_H
#define AISFEED_LISTENER_H

#include <stdint.h>

/* `address` is numeric. The main loop does the work. */
void listener_start(const char *address, uint16_t port);

#endif
