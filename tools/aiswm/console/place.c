/* A place in an input, as a message names it.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "place.h"

#include "command_line.h"

void put_input_place(ais_builder *out, input_place place)
{
    ais_put_printable(out, ais_span_of(place.file));
    if (place.position > 0)
        ais_put_format(out, ":%s%llu", place.capture ? " frame " : "",
                       (unsigned long long)place.position);
}

void complain_at(input_place place, const char *format, ...)
{
    va_list arguments;
    char where[AIS_MAX_NOTICE];
    ais_builder words = AIS_BUILDER(where);

    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    put_input_place(&words, place);
    complain("%s: %s", where, text);
}
