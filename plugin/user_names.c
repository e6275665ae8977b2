/* The preference aivdm.names.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "user_names.h"

#include "compat.h"

#include <epan/prefs.h>
#include <wsutil/report_message.h>

#include "logs/logs.h"
#include "tracker/tracker.h"

static const char *path = "";
static GHashTable *names;

GHashTable *user_names(void)
{
    return names;
}

/* Rows that are skipped are not worth a dialog each time that a capture is opened. */
static void say(void *context _U_, bool error, const char *text)
{
    char shown[AIS_MAX_NOTICE];
    ais_builder line = AIS_BUILDER(shown);

    ais_put_printable(&line, ais_span_of(text));
    if (error)
        report_failure("The preference aivdm.names is not used. %s", shown);
    else
        (void)fprintf(stderr, "aivdm.names: %s\n", shown);
}

static void forget_names(void)
{
    g_clear_pointer(&names, g_hash_table_unref);
}

/* For each capture, so that reloading it takes up a table that was edited. */
static void read_names(void)
{
    static const log_host host = {.say = say};

    forget_names();
    if (*path)
        names = names_read(path, &host);
}

void user_names_register(void)
{
    prefs_register_filename_preference(
        prefs_find_module("aivdm"), "names", "Names of vessels",
        "A table with the columns mmsi and name, such as a spreadsheet saves as CSV. These names "
        "win over those that vessels send.",
        &path, false);
    register_init_routine(read_names);
    register_shutdown_routine(forget_names);
}
