/* An option that is a port, perhaps after a host.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_ENDPOINT_H
#define AISWM_ENDPOINT_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    char host[256]; /* empty if none was given */
    uint16_t port;
} endpoint;

/* "PORT", "HOST:PORT" or "[IPv6]:PORT". */
bool endpoint_read(const char *text, endpoint *read);

#endif
