/* What the subcommands share: messages and options.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "command_line.h"

#include <stdio.h>

#include "codec.h"
#include "interrupt.h"
#include "progress.h"

static void say(void *context, bool error, const char *text)
{
    (void)context;
    (void)error;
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

void complain(const char *format, ...)
{
    va_list arguments;
    char shown[AIS_MAX_NOTICE];
    ais_builder line = AIS_BUILDER(shown);

    progress_clear();
    va_start(arguments, format);
    char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    ais_put_printable(&line, ais_span_of(text));
    (void)fprintf(stderr, "aiswm: %s\n", shown);
    g_free(text);
}

int usage_error(const char *command, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    complain("%s", text);
    (void)fprintf(stderr, "Try \"aiswm%s%s --help\".\n", command ? " " : "",
                  command ? command : "");
    g_free(text);
    return STATUS_USAGE;
}

static gboolean set_date_order(const char *option, const char *value, void *data, GError **error)
{
    static const char *const orders[] = {
        [AIS_DATE_DMY] = "dmy", [AIS_DATE_MDY] = "mdy", [AIS_DATE_YMD] = "ymd"};

    for (ais_date_order order = AIS_DATE_DMY; order <= AIS_DATE_YMD; order++) {
        if (g_ascii_strcasecmp(value, orders[order]) == 0) {
            ((log_options *)data)->date_order = order;
            return TRUE;
        }
    }
    g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                "%s is \"%s\"; allowed: dmy, mdy or ymd", option, value);
    return FALSE;
}

static gboolean set_utc_offset(const char *option, const char *value, void *data, GError **error)
{
    log_options *reading = data;

    reading->has_utc_offset = ais_stamp_zone(ais_span_of(value), &reading->utc_offset);
    if (reading->has_utc_offset)
        return TRUE;
    g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                "%s is \"%s\"; allowed: an offset such as -05:00 or +02:00", option, value);
    return FALSE;
}

static gboolean set_time_zone(const char *option, const char *value, void *data, GError **error)
{
    if (log_options_set_zone(data, value))
        return TRUE;
    g_set_error(
        error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
        "%s is \"%s\"; allowed: a name in this system's time zone database (tzdata), such as "
        "America/Chicago. For a fixed offset, give --utc-offset.",
        option, value);
    return FALSE;
}

static gboolean set_merge(const char *option, const char *value, void *data, GError **error)
{
    (void)option;
    (void)value;
    (void)error;
    ((log_options *)data)->merge = true;
    return TRUE;
}

static gboolean check_reading(GOptionContext *context, GOptionGroup *group, void *data,
                              GError **error)
{
    const log_options *reading = data;

    (void)context;
    (void)group;
    if (reading && reading->has_utc_offset && reading->time_zone[0])
        g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                    "give --time-zone or --utc-offset, not both");
    else if (reading && reading->has_from && reading->has_to && reading->to <= reading->from)
        g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                    "--to must be later than --from; a date alone is the start of that day");
    else
        return TRUE;
    return FALSE;
}

static bool read_time(const char *option, const char *value, int64_t *time, GError **error)
{
    char *midnight = g_strconcat(value, "T00:00", NULL);

    *time = ais_stamp_iso(ais_span_of(strlen(value) == 10 ? midnight : value));
    g_free(midnight);
    if (log_holds_time(*time))
        return true;
    g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                "%s is \"%s\"; allowed: a time such as 2024-06-15T12:00:00Z", option, value);
    return false;
}

static gboolean set_start(const char *option, const char *value, void *data, GError **error)
{
    log_options *reading = data;

    return reading->has_start = read_time(option, value, &reading->start, error);
}

static gboolean set_from(const char *option, const char *value, void *data, GError **error)
{
    log_options *reading = data;

    return reading->has_from = read_time(option, value, &reading->from, error);
}

static gboolean set_to(const char *option, const char *value, void *data, GError **error)
{
    log_options *reading = data;

    return reading->has_to = read_time(option, value, &reading->to, error);
}

char **parse_options(char **argv, const command_help *help, const GOptionEntry *entries,
                     log_options *reading)
{
    char **operands = NULL;
    const GOptionEntry stamp_entries[] = {
        {"from", 0, 0, G_OPTION_ARG_CALLBACK, set_from,
         "Only from this date or time on (UTC unless it names a zone)", "TIME"},
        {"to", 0, 0, G_OPTION_ARG_CALLBACK, set_to, "Only before this one", "TIME"},
        {"date-order", 0, 0, G_OPTION_ARG_CALLBACK, set_date_order,
         "How to read a date such as 03/04/2024: dmy, mdy or ymd", "ORDER"},
        {"time-zone", 0, 0, G_OPTION_ARG_CALLBACK, set_time_zone,
         "The zone of logger times that name none, such as America/Chicago", "ZONE"},
        {"utc-offset", 0, 0, G_OPTION_ARG_CALLBACK, set_utc_offset,
         "The same as a fixed offset (default +00:00)", "+HH:MM"},
        {"start", 0, 0, G_OPTION_ARG_CALLBACK, set_start,
         "When a log begins, in ISO 8601, if it has no times or no year", "TIME"},
        {"merge", 0, G_OPTION_FLAG_NO_ARG, G_OPTION_ARG_CALLBACK, set_merge,
         "Take several logs by time, not one after another", NULL},
        {0}};
    const GOptionEntry rest[] = {
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &operands, NULL, help->synopsis},
        {0}};
    GOptionContext *context = g_option_context_new(NULL);
    GOptionGroup *group = g_option_group_new(NULL, NULL, NULL, reading, NULL);
    char **arguments = g_strdupv(argv);
    GError *error = NULL;

    g_option_group_add_entries(group, entries);
    if (reading)
        g_option_group_add_entries(group, stamp_entries);
    g_option_group_add_entries(group, rest);
    g_option_group_set_parse_hooks(group, NULL, check_reading);
    g_option_context_set_main_group(context, group);
    g_option_context_set_summary(context, help->summary);
    g_option_context_set_description(context, help->examples);
    if (!g_option_context_parse_strv(context, &arguments, &error)) {
        usage_error(argv[0], "%s", error->message);
        g_error_free(error);
        operands = NULL; /* GLib has freed them */
    } else if (!operands) {
        operands = g_strsplit("-", " ", 1);
    }
    g_strfreev(arguments);
    g_option_context_free(context);
    return operands;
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
