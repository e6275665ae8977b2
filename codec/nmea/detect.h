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

/* Whether the bytes are text up to a well-formed AIS sentence. `scanner` says how they end. */
bool ais_holds_ais(ais_span bytes, ais_scanner scanner);

/* Whether text holds a sentence of any kind, or a line of tags. A name such as "$MONEY" is none:
 * a sentence that is not AIS needs a checksum, though it may be wrong. */
bool ais_holds_sentence(ais_span text);

#endif
