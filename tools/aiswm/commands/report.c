/* aiswm report: the traffic at each lock, as one page.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "console/command_line.h"
#include "report/page.h"

static const command_help help = {
    "-o FILE.html [FILE...]",
    "Writes one HTML page, which needs no network and no script. For each lock it has the queue\n"
    "over time, a bar for each passage, the spread of waits, the silences and the findings.",
    "Examples:\n"
    "  aiswm report -o day.html busy-day.log.gz\n"
    "  aiswm report -o june.html logs/2024-06-*.log.gz\n"};

static int report(char **paths, const char *target, const log_options *reading)
{
    output out;
    survey all;

    if (!output_open(&out, target, paths))
        return STATUS_FAILED;

    bool good = survey_take(&all, paths, reading);
    if (good && all.undated > 0)
        complain("left out %u passage%s from input with no times", all.undated,
                 all.undated == 1 ? "" : "s");
    if (good)
        write_page(&out, &all, paths);
    out.live = all.live;
    survey_clear(&all);
    return output_close(&out, good ? STATUS_DONE : STATUS_FAILED);
}

int report_command(char **argv)
{
    log_options reading = {0};
    char *target = NULL;
    const GOptionEntry entries[] = {{"output", 'o', 0, G_OPTION_ARG_FILENAME, &target,
                                     "Write the page here; \"-\" is standard output", "FILE"},
                                    {0}};
    char **paths = parse_options(argv, &help, entries, &reading);

    if (!paths)
        return STATUS_USAGE;

    int status = target ? report(paths, target, &reading)
                        : usage_error(argv[0], "give -o FILE.html, or -o - for standard output");
    g_strfreev(paths);
    g_free(target);
    return status;
}
