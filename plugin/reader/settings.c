/* The options for reading a log: from the dissector's preferences, and from the environment.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "settings.h"

#include "log_preferences.h"

#define VARIABLE "AISWM_PCAP_OPTIONS"
#define MENU "(Preferences > Protocols > AIVDM, or -o)"

static bool read_variable(const char *text, log_options *options, GError **error)
{
    GOptionContext *context = g_option_context_new(NULL);
    GOptionGroup *group = g_option_group_new(NULL, NULL, NULL, options, NULL);
    char *line = g_strconcat("aiswm ", text, NULL), **words = NULL;

    log_options_add(group, false);
    g_option_context_set_main_group(context, group);
    g_option_context_set_help_enabled(context, FALSE);
    if (g_shell_parse_argv(line, NULL, &words, error) &&
        g_option_context_parse_strv(context, &words, error) && words[1])
        g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_FAILED, "\"%s\" is no option", words[1]);
    g_prefix_error(error, VARIABLE ": ");
    g_free(line);
    g_strfreev(words);
    g_option_context_free(context);
    return !*error;
}

/* They say what the variable has left open. */
static void read_preferences(const log_preferences *chosen, log_options *options, GError **error)
{
    options->trust_tags |= chosen->trust_tags();
    if (!options->date_order)
        options->date_order = (ais_date_order)chosen->date_order;
    if (*chosen->zone && !options->has_utc_offset && !options->time_zone[0] &&
        !log_options_read_zone("the preference aivdm.log_time_zone", chosen->zone, options, error))
        return;
    if (*chosen->start && !options->has_start)
        options->has_start = log_options_read_time("the preference aivdm.log_start", chosen->start,
                                                   &options->start, error);
}

char *settings_read(log_options *options, log_host *host)
{
    const log_preferences *chosen = g_dataset_get_data(LOG_PREFERENCES_PLACE, LOG_PREFERENCES_KEY);
    const char *variable = g_getenv(VARIABLE);
    GError *error = NULL;

    host->date_order_cure = "--date-order=dmy, mdy or ymd in the variable " VARIABLE;
    host->zone_cure = "--time-zone=AREA/CITY or --utc-offset=+HH:MM in the variable " VARIABLE;
    host->start_cure = "--start in the variable " VARIABLE;
    if (chosen) {
        host->date_order_cure = "dmy, mdy or ymd in the preference aivdm.log_date_order " MENU
                                ", or as --date-order in the variable " VARIABLE;
        host->zone_cure = "AREA/CITY or +HH:MM in the preference aivdm.log_time_zone " MENU
                          ", or as --time-zone in the variable " VARIABLE;
        host->start_cure = "the preference aivdm.log_start or --start in " VARIABLE;
    }
    if (read_variable(variable ? variable : "", options, &error) && chosen)
        read_preferences(chosen, options, &error);

    char *fault = error ? g_strdup(error->message) : NULL;
    g_clear_error(&error);
    return fault;
}
