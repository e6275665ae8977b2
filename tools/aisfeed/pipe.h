/* The pipe to Wireshark, or a recording: pcap with Upper PDU records for the dissector "aivdm".
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISFEED_PIPE_H
#define AISFEED_PIPE_H

#include "network/feed.h"

#define LINKTYPE_UPPER_PDU 252

/* A recording is continued. Any other file that holds something is refused. */
void pipe_open(const char *path);

/* Makes a frame, with the present time, of each thing that it takes. */
extern const feed_sink pipe_sink;

/* Ends the program. Wireshark shows the text to the user. */
G_NORETURN void fail(const char *format, ...) G_GNUC_PRINTF(1, 2);

#endif
