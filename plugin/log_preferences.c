/* The preferences that say how a log is read.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "log_preferences.h"

#include "compat.h"

#include <epan/prefs.h>

#include "aiswm.h"

#define RELOAD " After a change, reload the log."

static ws_bool trust_tags;

bool log_preferences_trust_tags(void)
{
    return trust_tags;
}

void log_preferences_register(int protocol)
{
    static const enum_val_t orders[] = {{"auto", "As the log shows", AIS_DATE_UNKNOWN},
                                        {"dmy", "Day, month, year", AIS_DATE_DMY},
                                        {"mdy", "Month, day, year", AIS_DATE_MDY},
                                        {"ymd", "Year, month, day", AIS_DATE_YMD},
                                        {NULL, NULL, 0}};
    static log_preferences values = {AIS_DATE_UNKNOWN, "", "", log_preferences_trust_tags};
    module_t *module = prefs_register_protocol(protocol, NULL);

    prefs_register_enum_preference(module, "log_date_order", "Date order of a log",
                                   "How to read a date such as 03/04/2024." RELOAD,
                                   &values.date_order, orders, false);
    prefs_register_string_preference(
        module, "log_time_zone", "Time zone of a log",
        "The zone of a logger's times that name none, such as America/Chicago or -05:00. "
        "If empty, they are UTC." RELOAD,
        &values.zone);
    prefs_register_string_preference(
        module, "log_start", "Start of a log",
        "When a log begins that has no times or no year, such as 2024-06-15T12:00Z." RELOAD,
        &values.start);
    prefs_register_bool_preference(
        module, "trust_tags", "Use tag blocks whose checksum is wrong",
        "Some networks change a tag block and leave its checksum." RELOAD, &trust_tags);
    g_dataset_set_data(LOG_PREFERENCES_PLACE, LOG_PREFERENCES_KEY, &values);
}
