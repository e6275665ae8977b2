/* What the subcommands share: messages and options.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "commands.h"

#include <stdio.h>

#include "codec.h"
#include "interrupt.h"
#include "progress.h"

const log_host command_host = {complain, progress_show, interrupted};

void complain(const char *format, ...)
{
    va_list arguments;

    progress_clear();
    va_start(arguments, format);
    char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    (void)fprintf(stderr, "aiswm: %s\n", text);
    g_free(text);
}

int usage_error(const char *command, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    complain("%s\nTry \"aiswm%s%s --help\".", text, command ? " " : "", command ? command : "");
    g_free(text);
    return STATUS_USAGE;
}

bool is_capture(input *in)
{
    static const char *const signatures[] = {"\xD4\xC3\xB2\xA1", "\xA1\xB2\xC3\xD4",
                                             "\x4D\x3C\xB2\xA1", "\xA1\xB2\x3C\x4D",
                                             "\x0A\x0D\x0D\x0A"};
    ais_span first = input_peek(in, 4);

    for (size_t i = 0; first.length >= 4 && i < G_N_ELEMENTS(signatures); i++) {
        if (memcmp(first.text, signatures[i], 4) == 0)
            return true;
    }
    return false;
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

static gboolean set_start(const char *option, const char *value, void *data, GError **error)
{
    log_options *reading = data;

    reading->start = ais_stamp_iso(ais_span_of(value));
    reading->has_start = reading->start >= 0 && reading->start / AIS_SECOND <= UINT32_MAX;
    if (reading->has_start)
        return TRUE;
    g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                "%s is \"%s\"; allowed: a time such as 2024-06-15T12:00:00Z", option, value);
    return FALSE;
}

char **parse_options(char **argv, const command_help *help, const GOptionEntry *entries,
                     log_options *reading)
{
    char **operands = NULL;
    const GOptionEntry stamp_entries[] = {
        {"date-order", 0, 0, G_OPTION_ARG_CALLBACK, set_date_order,
         "How to read a date such as 03/04/2024: dmy, mdy or ymd", "ORDER"},
        {"utc-offset", 0, 0, G_OPTION_ARG_CALLBACK, set_utc_offset,
         "The zone of logger times that name none (default +00:00)", "+HH:MM"},
        {"start", 0, 0, G_OPTION_ARG_CALLBACK, set_start,
         "The time, in ISO 8601, of a log that has no time stamps", "TIME"},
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
