/* A place in an input, as a message names it.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_PLACE_H
#define AISWM_PLACE_H

#include "tracker/tracker.h"

/* "feed.log:12" or "feed.pcap: frame 12", made printable; with no position, just the file. */
void put_input_place(ais_builder *out, input_place place);

/* As `complain`, after the place. */
void complain_at(input_place place, const char *format, ...) G_GNUC_PRINTF(2, 3);

static inline const char *operand_name(const char *path)
{
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

#endif
