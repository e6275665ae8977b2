/* Tells AIS from other traffic, quickly: every unclaimed packet comes here.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_DETECT_H
#define AISWM_DETECT_H

#include "aiswm.h"

#define AIS_DEFAULT_PORT 10110

static inline bool ais_is_line_end(char character)
{
    return character == '\r' || character == '\n' || character == '\0';
}

/* Whether the first bytes could be a feed's. */
bool ais_starts_as_text(ais_span bytes);

/* How far into other bytes a sentence is believed, if its checksum is good. */
#define AIS_TEXT_ONLY 0
#define AIS_SHORT_HEADER 16
#define AIS_ANYWHERE SIZE_MAX

/* A well-formed AIS sentence that has only text before it, or has a good checksum and
 * starts within `reach`; or NULL. `scanner` says how the bytes end. */
const char *ais_find_ais(ais_span bytes, ais_scanner scanner, size_t reach);

/* Whether a datagram of a flow that has shown no AIS is worth a closer look. */
bool ais_may_be_feed(ais_span datagram, size_t reach);

/* Whether text holds a sentence of any kind, or a line of tags. A name such as "$MONEY" is none:
 * a sentence that is not AIS needs a checksum, though it may be wrong. */
bool ais_holds_sentence(ais_span text);

#endif
