/* aiswm check: is a lock system's output right?
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "check/verdict.h"
#include "console/command_line.h"
#include "console/duration.h"
#include "input/file_order.h"

static const command_help help = {
    "[FILE...]",
    "Applies every rule, within and across messages, and prints each kind of fault once. It fails\n"
    "on a warning or an error, and on input with no Waterways Management message. It ends with\n"
    "what the input could not show.",
    "Examples:\n"
    "  aiswm check build/output.nmea\n"
    "  aiswm check --max-interval 15m --junit check.xml lock.pcap\n"
    "  aiswm check --allow ais.wm.no_text feed.log\n"
    "  aiswm check --wm archive/*.log.gz\n"};

static bool read_allowed(char **names, verdict *outcome)
{
    for (; names && *names; names++) {
        int kind = fault_named(*names);
        if (kind >= 0) {
            outcome->allowed[kind] = true;
            continue;
        }

        g_autoptr(GString) known = g_string_new(NULL);
        for (kind = 0; kind < FAULT_KINDS; kind++)
            g_string_append_printf(known, "%s%s", kind > 0 ? ", " : "", fault_info(kind)->name);
        usage_error("check", "--allow is \"%s\"; allowed: %s", *names, known->str);
        return false;
    }
    return true;
}

static int check(char **paths, const char *junit_path, const log_options *reading,
                 const inspection_options *options, verdict *outcome)
{
    junit report;

    if (!junit_open(&report, "check", junit_path, paths))
        return STATUS_FAILED;

    order_by_time(paths, reading);

    inspection *in = inspection_new(options);
    traffic_sink sink = inspection_sink(in);
    traffic_result result = read_traffic(paths, reading, &sink);

    report.out.live = result.live;
    if (result.good) {
        inspection_end(in, &result);
        outcome->faults = inspection_faults(in, NULL);
        outcome->totals = inspection_count(in);
        outcome->state = inspection_tracker(in);
        outcome->unasked = (options->max_interval ? 0 : FAULT_BIT(FAULT_MAX_INTERVAL)) |
                           (options->max_name_interval ? 0 : FAULT_BIT(FAULT_MAX_NAME_INTERVAL)) |
                           (options->exact ? 0 : FAULT_BIT(FAULT_EXACT));
    }

    int status = result.good ? write_verdict(&report, outcome) : junit_close(&report, NULL);
    inspection_free(in);
    return status;
}

int check_command(char **argv)
{
    log_options reading = {0};
    verdict outcome = {0};
    g_autofree char *junit_path = NULL;
    g_autofree char *interval = NULL;
    g_autofree char *name_interval = NULL;
    g_auto(GStrv) allowed = NULL;
    gboolean wm_only = FALSE;
    gboolean exact = FALSE;
    const GOptionEntry entries[] = {
        {"junit", 0, 0, G_OPTION_ARG_FILENAME, &junit_path,
         "Also write a JUnit report, for a CI system", "FILE"},
        {"max-interval", 0, 0, G_OPTION_ARG_STRING, &interval,
         "Fail if a feature is silent for longer, such as 15m", "TIME"},
        {"max-name-interval", 0, 0, G_OPTION_ARG_STRING, &name_interval,
         "Fail if an event goes on for longer with no name and position", "TIME"},
        {"exact", 0, 0, G_OPTION_ARG_NONE, &exact,
         "For an encoder's output: fail on any extra bit, or wrong padding", NULL},
        {"allow", 0, 0, G_OPTION_ARG_STRING_ARRAY, &allowed,
         "Accept this kind of fault; may be repeated", "FINDING"},
        {"wm", 0, 0, G_OPTION_ARG_NONE, &wm_only,
         "Judge only what bears on locks; far faster on a network's feed", NULL},
        {0}};
    g_auto(GStrv) paths = parse_options(argv, &help, entries, &reading);
    period asked = period_asked(&reading);
    inspection_options options = {.asked = &asked, .exact = exact, .locks_only = wm_only};
    int status = STATUS_USAGE;

    if (!paths)
        return status;
    if (read_duration(argv[0], "--max-interval", interval, 1, &options.max_interval) &&
        read_duration(argv[0], "--max-name-interval", name_interval, 1,
                      &options.max_name_interval) &&
        read_allowed(allowed, &outcome))
        status = check(paths, junit_path, &reading, &options, &outcome);
    return status;
}
