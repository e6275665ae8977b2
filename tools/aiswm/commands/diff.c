/* aiswm diff: what differs in meaning between two runs of a lock, or a run and its records.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "console/command_line.h"
#include "console/duration.h"
#include "console/interrupt.h"
#include "diff/comparison.h"
#include "input/traffic.h"
#include "table/lockage_table.h"

static const command_help help = {
    "A B",
    "Compares the lock traffic of two logs or captures by meaning, and fails if anything differs.\n"
    "With a CSV table of lockages on either side, it compares passages.",
    "Examples:\n"
    "  aiswm diff submitted.log heard.pcap\n"
    "  aiswm diff --shift auto --junit diff.xml yesterday.nmea today.nmea\n"
    "  aiswm diff --time-zone America/Chicago database.csv feed.log\n"};

typedef struct {
    char *shift, *tolerance, *junit_path;
    char **ignored;
    gboolean passages;
} diff_options;

static bool read_options(const diff_options *given, comparison *run)
{
    char **paths = run->paths;

    if (g_strv_length(paths) != SIDES) {
        usage_error("diff", "give two files, A and B");
        return false;
    }
    if (strcmp(paths[SIDE_A], "-") == 0 && strcmp(paths[SIDE_B], "-") == 0) {
        usage_error("diff", "only one side can be standard input");
        return false;
    }
    run->asked = period_asked(&run->reading);
    run->reading.has_from = run->reading.has_to = false;
    run->finds_shift = g_strcmp0(given->shift, "auto") == 0;
    return (run->finds_shift ||
            read_duration("diff", "--shift", given->shift, INT64_MIN, &run->shift)) &&
           read_duration("diff", "--tolerance", given->tolerance, 0, &run->tolerance) &&
           (run->ignored = ignored_names(given->ignored));
}

static int compare(const diff_options *given, comparison *run)
{
    bool is_table[SIDES] = {is_lockage_table(run->paths[SIDE_A]),
                            is_lockage_table(run->paths[SIDE_B])};
    bool passages = given->passages || is_table[SIDE_A] || is_table[SIDE_B];
    junit report;

    if (passages && run->exact)
        return usage_error("diff", "--exact compares messages, so it does not go with a table or "
                                   "--passages");
    if (!junit_open(&report, "diff", given->junit_path, run->paths))
        return STATUS_FAILED;
    run->found = differences_new(run->asked);

    bool good = passages ? compare_passages(run, is_table) : compare_messages(run);
    int status = good && !interrupted()
                     ? differences_write(run->found, &report, passages ? "passage" : "lock message",
                                         run->shift)
                     : junit_close(&report, NULL);
    differences_free(run->found);
    return status;
}

int diff_command(char **argv)
{
    comparison run = {.tolerance = 2 * MINUTE};
    diff_options given = {0};
    const GOptionEntry entries[] = {
        {"shift", 0, 0, G_OPTION_ARG_STRING, &given.shift,
         "B is this much later, such as 1d or -5h; \"auto\" goes by the two starts", "TIME"},
        {"tolerance", 0, 0, G_OPTION_ARG_STRING, &given.tolerance,
         "Pair what lies this near in time (default 2m)", "TIME"},
        {"ignore", 0, 0, G_OPTION_ARG_STRING_ARRAY, &given.ignored,
         "Leave out this field, such as chamber; may be repeated", "FIELD"},
        {"exact", 0, 0, G_OPTION_ARG_NONE, &run.exact, "Compare the lengths of messages too", NULL},
        {"passages", 0, 0, G_OPTION_ARG_NONE, &given.passages, "Compare passages, not messages",
         NULL},
        {"junit", 0, 0, G_OPTION_ARG_FILENAME, &given.junit_path,
         "Also write a JUnit report, for a CI system", "FILE"},
        {0}};

    run.paths = parse_options(argv, &help, entries, &run.reading);
    if (!run.paths)
        return STATUS_USAGE;

    int status = read_options(&given, &run) ? compare(&given, &run) : STATUS_USAGE;
    g_clear_pointer(&run.ignored, g_hash_table_unref);
    g_strfreev(run.paths);
    g_strfreev(given.ignored);
    g_free(given.shift);
    g_free(given.tolerance);
    g_free(given.junit_path);
    return status;
}
