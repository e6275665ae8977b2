/* What the subcommands share: messages and options.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "command_line.h"

#include <stdio.h>

#include "interrupt.h"
#include "platform/program.h"
#include "progress.h"
#include "tracker/tracker.h"

static void say(void *context G_GNUC_UNUSED, bool error G_GNUC_UNUSED, const char *text)
{
    complain("%s", text);
}

const log_host command_host = {
    .say = say,
    .progress = progress_show,
    .interrupted = interrupted,
    .date_order_cure = "--date-order=dmy, --date-order=mdy or --date-order=ymd",
    .zone_cure = "--time-zone=AREA/CITY or --utc-offset=+HH:MM",
    .start_cure = "--start",
};

static char complaint[AIS_MAX_NOTICE];
static bool muted, holding;
static char held[2 * AIS_MAX_NOTICE];

const char *last_complaint(void)
{
    return complaint;
}

void mute_complaints(bool mute)
{
    muted = mute;
}

void hold_notices(bool hold)
{
    holding = hold;
    (void)fputs(held, stderr);
    held[0] = '\0';
}

void complain(const char *format, ...)
{
    va_list arguments;
    ais_builder line = AIS_BUILDER(complaint);

    progress_clear();
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    ais_put_printable(&line, ais_span_of(text));
    if (holding)
        g_snprintf(held + strlen(held), (gulong)(sizeof held - strlen(held)), "aiswm: %s\n",
                   complaint);
    else if (!muted)
        (void)fprintf(stderr, "aiswm: %s\n", complaint);
}

int usage_error(const char *command, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    complain("%s", text);
    (void)fprintf(stderr, "Try \"aiswm%s%s --help\".\n", command ? " " : "",
                  command ? command : "");
    return STATUS_USAGE;
}

bool shows_colour(void)
{
    const char *no_colour = g_getenv("NO_COLOR");
    int columns;
    int rows;

    return terminal_size(fileno(stdout), &columns, &rows) && (!no_colour || !*no_colour);
}

char **parse_options(char **argv, const command_help *help, const GOptionEntry *entries,
                     log_options *reading)
{
    char **operands = NULL;
    const GOptionEntry rest[] = {
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &operands, NULL, help->synopsis},
        {0}};
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    GOptionGroup *group = g_option_group_new(NULL, NULL, NULL, reading, NULL);
    g_auto(GStrv) arguments = g_strdupv(argv);
    g_autoptr(GError) error = NULL;

    g_option_group_add_entries(group, entries);
    if (reading)
        log_options_add(group, true);
    g_option_group_add_entries(group, rest);
    g_option_context_set_main_group(context, group);
    g_option_context_set_summary(context, help->summary);
    g_option_context_set_description(context, help->examples);
    if (!g_option_context_parse_strv(context, &arguments, &error)) {
        usage_error(argv[0], "%s", error->message);
        operands = NULL; /* GLib has freed them */
    } else if (!operands) {
        operands = g_strsplit("-", " ", 1);
    }
    return operands ? expand_wildcards(operands) : NULL;
}

bool read_numbers(const char *command, char **texts, const char *option, int64_t most,
                  GArray *numbers)
{
    for (; texts && *texts; texts++) {
        int64_t number = ais_span_number(ais_span_of(*texts));
        if (number < 0 || number > most) {
            usage_error(command, "%s is \"%s\"; allowed: 0 to %" G_GINT64_FORMAT, option, *texts,
                        most);
            return false;
        }
        g_array_append_val(numbers, number);
    }
    return true;
}
