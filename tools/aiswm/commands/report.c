/* aiswm report: the traffic at each lock, as one page.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "console/command_line.h"
#include "report/page.h"

static const command_help help = {
    "-o FILE.html [FILE...]",
    "Writes one HTML page, which needs no network and no script. For each lock it has the queue\n"
    "over time, a bar for each passage, the spread of waits, the silences and the findings.\n"
    "A report of several days leads with the trend of the waits. With --mmsi or --vessel it has\n"
    "her passages instead, each with her distance from the lock over time.",
    "Examples:\n"
    "  aiswm report -o day.html busy-day.log.gz\n"
    "  aiswm report -o june.html --from 2024-06-01 --to 2024-07-01 logs/*.log.gz\n"
    "  aiswm report -o ada.html --mmsi 367001230 feed.log\n"
    "  aiswm report -o olmsted.html --feature olmsted --display-zone America/Chicago feed.log\n"};

static int report(survey *all, char **paths, const char *target, const log_options *reading)
{
    output out;

    if (!output_open(&out, target, all->vessels.inputs))
        return STATUS_FAILED;

    bool good = survey_take(all, paths, reading);
    unsigned undated = all->figures->undated;
    if (good && undated > 0)
        complain("left out %u passage%s from input with no times", undated, plural(undated));
    if (good)
        write_page(&out, all, paths);
    out.live = all->live;
    survey_clear(all);
    return output_close(&out, good ? STATUS_DONE : STATUS_FAILED);
}

int report_command(char **argv)
{
    log_options reading = {0};
    g_autofree char *target = NULL;
    g_autofree char *name_part = NULL;
    survey all = {0};
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &target,
         "Write the page here; \"-\" is standard output", "FILE"},
        {"feature", 0, 0, G_OPTION_ARG_STRING, &name_part,
         "Only a lock or bridge that has had this in its name, in any case", "TEXT"},
        VESSEL_OPTIONS(all.vessels, "This vessel's trip, in place of the locks' traffic"),
        DISPLAY_ZONE_OPTION,
        {0}};
    g_auto(GStrv) paths = parse_options(argv, &help, entries, &reading);
    int status;

    if (!paths)
        return STATUS_USAGE;
    all.feature = name_part;
    if (!target)
        status = usage_error(argv[0], "give -o FILE.html, or -o - for standard output");
    else
        status = filter_open(&all.vessels, argv[0], paths);
    if (status == STATUS_DONE)
        status = report(&all, paths, target, &reading);
    filter_clear(&all.vessels);
    return status;
}
