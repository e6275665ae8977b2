/* The fields that --ignore leaves out of a comparison.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "ignored.h"

#include "codec.h"
#include "console/command_line.h"

#define VESSEL "ais.wm.vessel."

typedef struct {
    GHashTable *names;
    const char *pattern;
    bool matched;
} search;

static bool try_name(search *set, const char *name)
{
    g_autofree char *ending = g_strconcat("*.", set->pattern, NULL);
    bool fits = g_pattern_match_simple(set->pattern, name) || g_pattern_match_simple(ending, name);

    if (fits)
        g_hash_table_add(set->names, ais_lent(name));
    set->matched |= fits;
    return fits;
}

static bool try_field(const ais_field *field, void *set)
{
    try_name(set, field->name);
    return false;
}

static bool add_pattern(GHashTable *names, const char *pattern)
{
    static const char *const others[] = {"ais.src_mmsi",    "ais.dst_mmsi", "ais.text.text",
                                         "ais.linked.text", "check_in_utc", "entry_utc",
                                         "left_utc"};
    static const char *const stamp[] = {VESSEL "day", VESSEL "hour", VESSEL "minute"};
    search *set = &(search){names, pattern, false};

    ais_rows_visit(ais_waterways.rows, try_field, set);
    for (size_t i = 0; i < G_N_ELEMENTS(others); i++)
        try_name(set, others[i]);
    for (size_t i = 0; i < G_N_ELEMENTS(stamp) && try_name(set, VESSEL "time"); i++)
        g_hash_table_add(set->names, ais_lent(stamp[i]));
    return set->matched;
}

GHashTable *ignored_names(char **patterns)
{
    g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);

    for (; patterns && *patterns; patterns++) {
        if (!add_pattern(names, *patterns)) {
            usage_error("diff",
                        "--ignore is \"%s\", which is not compared; allowed: a field of the lock "
                        "message such as ais.wm.vessel.chamber or just chamber, time, text, "
                        "src_mmsi, dst_mmsi, check_in_utc, entry_utc or left_utc",
                        *patterns);
            return NULL;
        }
    }
    return g_steal_pointer(&names);
}
