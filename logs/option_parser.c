/* Reads the options for logs, from a command line or from a variable.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "option_parser.h"

#include "logs/text/log_text.h"

#define ZONES                                                                                      \
    "a name in this system's time zone database (tzdata), such as America/Chicago, or an offset "  \
    "such as -05:00"

static bool refuse(const char *name, const char *value, const char *allowed, GError **error)
{
    g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, "%s is \"%s\"; allowed: %s", name,
                value, allowed);
    return false;
}

bool log_options_read_time(const char *name, const char *value, int64_t *time, GError **error)
{
    char *midnight = g_strconcat(value, "T00:00", NULL);

    *time = ais_stamp_iso(ais_span_of(strlen(value) == 10 ? midnight : value));
    g_free(midnight);
    return log_holds_time(*time) ||
           refuse(name, value, "a time such as 2024-06-15T12:00:00Z", error);
}

static gboolean set_from(const char *name, const char *value, void *data, GError **error)
{
    log_options *options = data;

    return options->has_from = log_options_read_time(name, value, &options->from, error);
}

static gboolean set_to(const char *name, const char *value, void *data, GError **error)
{
    log_options *options = data;

    return options->has_to = log_options_read_time(name, value, &options->to, error);
}

static gboolean set_start(const char *name, const char *value, void *data, GError **error)
{
    log_options *options = data;

    return options->has_start = log_options_read_time(name, value, &options->start, error);
}

static gboolean set_date_order(const char *name, const char *value, void *data, GError **error)
{
    log_options *options = data;
    static const char *const orders[] = {
        [AIS_DATE_DMY] = "dmy", [AIS_DATE_MDY] = "mdy", [AIS_DATE_YMD] = "ymd"};

    for (ais_date_order order = AIS_DATE_DMY; order <= AIS_DATE_YMD; order++) {
        if (g_ascii_strcasecmp(value, orders[order]) == 0) {
            options->date_order = order;
            return TRUE;
        }
    }
    return refuse(name, value, "dmy, mdy or ymd", error);
}

static gboolean set_utc_offset(const char *name, const char *value, void *data, GError **error)
{
    log_options *options = data;

    options->has_utc_offset = ais_stamp_zone(ais_span_of(value), &options->utc_offset);
    return options->has_utc_offset ||
           refuse(name, value, "an offset such as -05:00 or +02:00", error);
}

static gboolean set_time_zone(const char *name, const char *value, void *data, GError **error)
{
    if (value[0] == '+' || value[0] == '-')
        return set_utc_offset(name, value, data, error);
    return log_options_set_zone(data, value) || refuse(name, value, ZONES, error);
}

bool log_options_read_zone(const char *name, const char *value, log_options *options,
                           GError **error)
{
    return log_options_set_zone(options, value) || set_utc_offset(name, value, options, NULL) ||
           refuse(name, value, ZONES, error);
}

static gboolean set_merge(const char *name G_GNUC_UNUSED, const char *value G_GNUC_UNUSED,
                          void *data, GError **error G_GNUC_UNUSED)
{
    log_options *options = data;

    return options->merge = true;
}

static gboolean set_trust_tags(const char *name G_GNUC_UNUSED, const char *value G_GNUC_UNUSED,
                               void *data, GError **error G_GNUC_UNUSED)
{
    log_options *options = data;

    return options->trust_tags = true;
}

static gboolean check(GOptionContext *context G_GNUC_UNUSED, GOptionGroup *group G_GNUC_UNUSED,
                      void *data, GError **error)
{
    const log_options *options = data;
    const char *fault = NULL;

    if (options->has_utc_offset && options->time_zone[0])
        fault = "give --time-zone or --utc-offset, not both";
    else if (options->has_from && options->has_to && options->to <= options->from)
        fault = "--to must be later than --from; a date alone is the start of that day";
    if (fault)
        g_set_error_literal(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, fault);
    return !fault;
}

void log_options_add(GOptionGroup *group, bool period)
{
    static const GOptionEntry of_period[] = {
        {"from", 0, 0, G_OPTION_ARG_CALLBACK, set_from,
         "Only from this date or time on (UTC unless it names a zone)", "TIME"},
        {"to", 0, 0, G_OPTION_ARG_CALLBACK, set_to, "Only before this one", "TIME"},
        {0}};
    static const GOptionEntry of_reading[] = {
        {"date-order", 0, 0, G_OPTION_ARG_CALLBACK, set_date_order,
         "How to read a date such as 03/04/2024: dmy, mdy or ymd", "ORDER"},
        {"time-zone", 0, 0, G_OPTION_ARG_CALLBACK, set_time_zone,
         "The zone of logger times that name none, such as America/Chicago", "ZONE"},
        {"utc-offset", 0, 0, G_OPTION_ARG_CALLBACK, set_utc_offset,
         "The same as a fixed offset (default +00:00)", "+HH:MM"},
        {"start", 0, 0, G_OPTION_ARG_CALLBACK, set_start,
         "When a log begins, in ISO 8601, if it has no times, no date or no year", "TIME"},
        {"trust-tags", 0, G_OPTION_FLAG_NO_ARG, G_OPTION_ARG_CALLBACK, set_trust_tags,
         "Use tag blocks whose checksum is wrong", NULL},
        {"merge", 0, G_OPTION_FLAG_NO_ARG, G_OPTION_ARG_CALLBACK, set_merge,
         "Take several logs by time, not one after another", NULL},
        {0}};

    if (period)
        g_option_group_add_entries(group, of_period);
    g_option_group_add_entries(group, of_reading);
    g_option_group_set_parse_hooks(group, NULL, check);
}
