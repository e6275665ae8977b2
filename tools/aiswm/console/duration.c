/* An option that is a length of time.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "duration.h"

#include "command_line.h"

#define MOST_SECONDS 4e9

static bool parse(const char *text, int64_t *duration)
{
    static const struct {
        const char *name;
        int seconds;
    } units[] = {{"s", 1}, {"m", 60}, {"min", 60}, {"h", 3600}, {"d", 86400}};
    char *unit;
    double number = g_ascii_strtod(text, &unit);

    if (!g_ascii_isdigit(text[*text == '-' || *text == '+']))
        return false;
    for (size_t i = 0; i < G_N_ELEMENTS(units); i++) {
        double seconds = number * units[i].seconds;
        if ((strcmp(unit, units[i].name) == 0 || strcmp(text, "0") == 0) &&
            ABS(seconds) < MOST_SECONDS) {
            *duration = (int64_t)(seconds * AIS_SECOND);
            return true;
        }
    }
    return false;
}

bool read_duration(const char *command, const char *option, const char *text, int64_t least,
                   int64_t *duration)
{
    if (!text || (parse(text, duration) && *duration >= least))
        return true;
    usage_error(command, "%s is \"%s\"; allowed: a number with its unit, such as 90s, 15m or 2h",
                option, text);
    return false;
}
