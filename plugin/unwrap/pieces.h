/* Writes the feeds that Wireshark's dissectors come upon to standard output, as ais_piece.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_PIECES_H
#define AISWM_PIECES_H

#include "compat.h"

/* Takes standard output for itself, where a user's Lua script cannot print into it. */
bool pieces_open(void);

/* Once the dissectors are registered and have their preferences. */
void pieces_listen(void);

/* Tells the time of the latest of all `frames`. */
void pieces_clock(uint32_t frames, int64_t latest);

/* False if nobody reads them any more. */
bool pieces_flush(bool now);

/* `error` says why the capture cannot be read past `frames`; NULL if it was read whole. */
void pieces_close(uint32_t frames, const char *error);

#endif
