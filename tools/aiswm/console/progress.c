/* A line on the terminal while long work goes on.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "progress.h"

#include <stdio.h>

#include "platform/program.h"
#include "tracker/tracker.h"

#define INTERVAL (G_USEC_PER_SEC / 2)
#define NAME_BYTES 50

static bool active;
static int width; /* of the line that is showing */
static int64_t due;

void progress_enable(bool enabled)
{
    active = enabled && is_terminal(fileno(stderr));
    due = g_get_monotonic_time() + INTERVAL;
}

void progress_clear(void)
{
    if (width > 0)
        (void)fprintf(stderr, "\r%*s\r", width, "");
    width = 0;
}

void progress_show(const char *name, uint64_t done, uint64_t total)
{
    if (!active || g_get_monotonic_time() < due)
        return;
    due = g_get_monotonic_time() + INTERVAL;
    progress_clear();

    char shown[AIS_PRINTABLE_SIZE(NAME_BYTES)];
    ais_builder text = AIS_BUILDER(shown);
    ais_put_printable(&text, (ais_span){name, MIN(strlen(name), NAME_BYTES)});
    width = fprintf(stderr, "%s: %.1f MB read", shown, (double)done / 1e6);
    if (total >= done && total > 0)
        width += fprintf(stderr, " (%d%%)", (int)(done * 100 / total));
}
