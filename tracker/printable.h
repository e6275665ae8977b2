/* Text from a file or the wire, made safe to show on a terminal.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_PRINTABLE_H
#define AISWM_PRINTABLE_H

#include "codec.h"

/* Room for a text of so many bytes, at worst. */
#define AIS_PRINTABLE_SIZE(length) (4 * (length) + 1)

/* Room for a notice, with the name of a file in it. */
#define AIS_MAX_NOTICE 8192

/* UTF-8 stays as it is, but for what a terminal obeys. An ASCII control, a line end too, becomes
 * \x1b, as does a byte that is not UTF-8. Another control, or a mark that turns the direction of
 * writing, becomes \u009b; so a line of JSON keeps its meaning. */
void ais_put_printable(ais_builder *out, ais_span text);

#endif
