/* Reads a TCP server's feed, a frame a sentence.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISFEED_CLIENT_H
#define AISFEED_CLIENT_H

#include <stdint.h>

/* The main loop does the work. Only a failure of the first connection ends the program. */
void client_start(const char *host, uint16_t port);

#endif
