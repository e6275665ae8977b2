/* The options for reading a log: from the dissector's preferences, and from the environment.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "settings.h"

#include "codec.h"
#include "log_preferences.h"

#define VARIABLE "AISWM_PCAP_OPTIONS"
#define MENU "(Preferences > Protocols > AIVDM, or -o)"

static bool set_date_order(log_options *options, const char *value)
{
    static const char *const orders[] = {
        [AIS_DATE_DMY] = "dmy", [AIS_DATE_MDY] = "mdy", [AIS_DATE_YMD] = "ymd"};

    for (ais_date_order order = AIS_DATE_DMY; order <= AIS_DATE_YMD; order++) {
        if (g_ascii_strcasecmp(value, orders[order]) == 0) {
            options->date_order = order;
            return true;
        }
    }
    return false;
}

/* A name or an offset; it replaces either. */
static bool set_zone(log_options *options, const char *value)
{
    options->time_zone[0] = '\0';
    options->has_utc_offset = !log_options_set_zone(options, value);
    return !options->has_utc_offset || ais_stamp_zone(ais_span_of(value), &options->utc_offset);
}

static bool set_start(log_options *options, const char *value)
{
    char *midnight = g_strconcat(value, "T00:00", NULL);

    options->start = ais_stamp_iso(ais_span_of(strlen(value) == 10 ? midnight : value));
    options->has_start = log_holds_time(options->start);
    g_free(midnight);
    return options->has_start;
}

typedef struct {
    bool (*set)(log_options *options, const char *value);
    const char *allowed;
} setting;

static const setting date_order = {set_date_order, "dmy, mdy or ymd"},
                     zone = {set_zone, "a name in this system's time zone database (tzdata), such "
                                       "as America/Chicago, or an offset such as -05:00"},
                     start = {set_start, "a time such as 2024-06-15T12:00:00Z"};

/* The first fault is kept. */
static void apply(const setting *what, const char *name, const char *value, log_options *options,
                  char **fault)
{
    if (!*fault && value && *value && !what->set(options, value))
        *fault = g_strdup_printf("%s is \"%s\"; allowed: %s", name, value, what->allowed);
}

static void apply_variable(const char *text, log_options *options, char **fault)
{
    char *order = NULL, *name = NULL, *offset = NULL, *time = NULL;
    gboolean merge;
    const GOptionEntry entries[] = {{"date-order", 0, 0, G_OPTION_ARG_STRING, &order, NULL, NULL},
                                    {"time-zone", 0, 0, G_OPTION_ARG_STRING, &name, NULL, NULL},
                                    {"utc-offset", 0, 0, G_OPTION_ARG_STRING, &offset, NULL, NULL},
                                    {"start", 0, 0, G_OPTION_ARG_STRING, &time, NULL, NULL},
                                    {"merge", 0, 0, G_OPTION_ARG_NONE, &merge, NULL, NULL},
                                    {0}};
    GOptionContext *context = g_option_context_new(NULL);
    char *line = g_strconcat("aiswm ", text, NULL), **words = NULL;
    GError *error = NULL;

    g_option_context_set_help_enabled(context, FALSE);
    g_option_context_add_main_entries(context, entries, NULL);
    if (!g_shell_parse_argv(line, NULL, &words, &error) ||
        !g_option_context_parse_strv(context, &words, &error))
        *fault = g_strdup_printf(VARIABLE ": %s", error->message);
    else if (words[1])
        *fault = g_strdup_printf(VARIABLE ": \"%s\" is no option", words[1]);
    else if (name && offset)
        *fault = g_strdup(VARIABLE ": give --time-zone or --utc-offset, not both");
    apply(&date_order, "--date-order in " VARIABLE, order, options, fault);
    apply(&zone, "--time-zone in " VARIABLE, name, options, fault);
    apply(&zone, "--utc-offset in " VARIABLE, offset, options, fault);
    apply(&start, "--start in " VARIABLE, time, options, fault);

    char *const owned[] = {order, name, offset, time, line};
    for (size_t i = 0; i < G_N_ELEMENTS(owned); i++)
        g_free(owned[i]);
    g_strfreev(words);
    g_clear_error(&error);
    g_option_context_free(context);
}

char *settings_read(log_options *options, log_host *host)
{
    const log_preferences *chosen = g_dataset_get_data(LOG_PREFERENCES_PLACE, LOG_PREFERENCES_KEY);
    const char *variable = g_getenv(VARIABLE);
    char *fault = NULL;

    host->date_order_cure = "--date-order=dmy, mdy or ymd in the variable " VARIABLE;
    host->zone_cure = "--time-zone=AREA/CITY or --utc-offset=+HH:MM in the variable " VARIABLE;
    host->start_cure = "--start in the variable " VARIABLE;
    if (chosen) {
        host->date_order_cure = "dmy, mdy or ymd in the preference aivdm.log_date_order " MENU
                                ", or as --date-order in the variable " VARIABLE;
        host->zone_cure = "AREA/CITY or +HH:MM in the preference aivdm.log_time_zone " MENU
                          ", or as --time-zone in the variable " VARIABLE;
        host->start_cure = "the preference aivdm.log_start or --start in " VARIABLE;
        options->date_order = (ais_date_order)chosen->date_order;
        apply(&zone, "the preference aivdm.log_time_zone", chosen->zone, options, &fault);
        apply(&start, "the preference aivdm.log_start", chosen->start, options, &fault);
    }
    if (variable && !fault)
        apply_variable(variable, options, &fault);
    return fault;
}
