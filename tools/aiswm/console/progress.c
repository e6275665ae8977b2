/* A line on the terminal while long work goes on.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "progress.h"

#include <stdio.h>

#include "logs/logs.h"

#define INTERVAL (G_USEC_PER_SEC / 2)

static bool active;
static int width; /* of the line that is showing */
static int64_t due;

void progress_enable(bool enabled)
{
    active = enabled && isatty(fileno(stderr));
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
    width = fprintf(stderr, "%.50s: %.1f MB read", name, (double)done / 1e6);
    if (total >= done && total > 0)
        width += fprintf(stderr, " (%d%%)", (int)(done * 100 / total));
}
