/* Counts places of one kind, and remembers the first few.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "tally.h"

void tally_add(tally *places, uint64_t place)
{
    if (places->count > 0 && places->last == place)
        return;
    if (places->count < TALLY_SHOWN)
        places->first[places->count] = place;
    places->count++;
    places->last = place;
}

void tally_report(const tally *places, const input *in, const char *verb, const char *noun,
                  const char *what)
{
    const char *plural = places->count == 1 ? "" : "s";
    const char *more = places->partial ? " or more" : "";
    char list[160];
    ais_builder text = AIS_BUILDER(list);

    if (places->count == 0)
        return;
    for (uint64_t i = 0; i < places->count && i < TALLY_SHOWN; i++) {
        ais_put(&text, i > 0 ? ", " : "");
        ais_put_int(&text, (int64_t)places->first[i]);
    }
    input_say(in, "%s: %s %" G_GUINT64_FORMAT "%s %s%s %s (%s%s %s%s)", input_name(in), verb,
              places->count, more, noun, places->partial ? "s" : plural, what, noun, plural, list,
              places->count > TALLY_SHOWN ? ", ..." : "");
}
