/* The pipe to Wireshark: a pcap stream of Upper PDU records for the dissector "aivdm".
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISFEED_PIPE_H
#define AISFEED_PIPE_H

#include <gio/gio.h>

#include "aiswm.h"

#define LINKTYPE_UPPER_PDU 252

typedef struct {
    GSocketProtocol protocol;
    GInetSocketAddress *source, *destination;
} route;

/* From here on the program ends, with status 0, as soon as Wireshark closes the pipe. */
void pipe_open(const char *path);

/* Adds a frame with the present time. It leaves at the next flush. */
void pipe_add(const route *way, ais_span payload);
void pipe_flush(void);

/* Ends the program. Wireshark shows the text to the user. */
G_NORETURN void fail(const char *format, ...) G_GNUC_PRINTF(1, 2);

#endif
