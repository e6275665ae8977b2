/* Selects vessels by their MMSIs and by their names.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "selecting.h"

#include "console/command_line.h"
#include "file_order.h"

G_STATIC_ASSERT(MAX_NAME_BYTES < VESSEL_NAME_SIZE);

/* True if that has added her. */
static bool select_by_name(vessel_filter *filter, void *mmsi, const char *name)
{
    g_autofree char *folded = g_utf8_casefold(name, -1);

    for (char **part = filter->name_parts; *part; part++) {
        if (strstr(folded, *part)) {
            filter->has_match = true;
            return g_hash_table_add(filter->mmsis, mmsi);
        }
    }
    return false;
}

static void select_given(void *mmsi, void *name, void *filter)
{
    select_by_name(filter, mmsi, name);
}

/* In the normal form that a table's cells have. */
static void fold(char **text)
{
    g_autofree char *given = *text;
    g_autofree char *normal = g_utf8_normalize(given, -1, G_NORMALIZE_NFKC);

    *text = g_utf8_casefold(normal, -1);
}

int filter_open(vessel_filter *filter, const char *command, char **paths)
{
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(int64_t));
    unsigned count = g_strv_length(paths);

    filter->inputs = memcpy(g_new0(char *, count + 2), paths, count * sizeof *paths);
    filter->inputs[count] = filter->names_path;
    if (!read_numbers(command, filter->numbers, "--mmsi", MOST_MMSI, numbers))
        return STATUS_USAGE;
    if (g_strcmp0(filter->names_path, "-") == 0 && g_strv_contains((const char *const *)paths, "-"))
        return usage_error(command, "the names and the traffic cannot both be standard input");
    if (filter->names_path && !(filter->names = names_read(filter->names_path, &command_host)))
        return STATUS_FAILED;
    if (filter->numbers || filter->name_parts)
        filter->mmsis = g_hash_table_new(NULL, NULL);
    for (unsigned i = 0; i < numbers->len; i++)
        g_hash_table_add(filter->mmsis,
                         GUINT_TO_POINTER((uint32_t)g_array_index(numbers, int64_t, i)));
    filter->learns = filter->name_parts != NULL;
    for (char **part = filter->name_parts; part && *part; part++)
        fold(part);
    if (filter->name_parts && filter->names)
        g_hash_table_foreach(filter->names, select_given, filter);
    return STATUS_DONE;
}

void filter_clear(vessel_filter *filter)
{
    g_strfreev(filter->numbers);
    g_strfreev(filter->name_parts);
    g_free(filter->names_path);
    g_free(filter->inputs);
    g_clear_pointer(&filter->names, g_hash_table_unref);
    g_clear_pointer(&filter->mmsis, g_hash_table_unref);
}

void filter_hear(vessel_filter *filter, const ais_message *message, const ais_delivery *delivery)
{
    char name[AIS_MAX_TEXT];

    if (!filter->learns || delivery->bad_checksum || !own_name_in(message, name))
        return;

    uint32_t mmsi = (uint32_t)ais_role_raw(message, AIS_ROLE_SOURCE);
    bool has_given = filter->names && g_hash_table_contains(filter->names, GUINT_TO_POINTER(mmsi));
    if (!has_given && select_by_name(filter, GUINT_TO_POINTER(mmsi), name) && filter->is_late)
        complain("%s (%u) is selected from where her name is first heard, since a pipe cannot be "
                 "read twice",
                 name, mmsi);
}

static bool on_message(void *filter, const traffic_place *place G_GNUC_UNUSED, decoded *item)
{
    filter_hear(filter, item->message, item->delivery);
    return true;
}

void filter_look_ahead(vessel_filter *filter, char **paths, const log_options *options)
{
    traffic_sink sink = {
        .message = on_message, .context = filter, .need = TRAFFIC_LOCKS, .needs_outside = true};
    bool has_pipe = false;

    mute_complaints(true);
    for (; filter->learns && *paths; paths++) {
        if (can_be_read_twice(*paths))
            read_traffic((char *[]){*paths, NULL}, options, &sink);
        else
            has_pipe = true;
    }
    mute_complaints(false);
    filter->learns = filter->is_late = has_pipe;
}

void filter_report(const vessel_filter *filter)
{
    if (filter->name_parts && !filter->has_match)
        complain("no vessel has that text in her name; --names gives names that the input lacks");
}

bool selects_vessel(const vessel_filter *filter, int64_t mmsi)
{
    return !filter->mmsis || g_hash_table_contains(filter->mmsis, GUINT_TO_POINTER((uint32_t)mmsi));
}

bool selects_message(const vessel_filter *filter, const ais_message *message)
{
    for (size_t i = 0; filter->mmsis && i < message->value_count; i++) {
        if (ais_value_is_station(&message->values[i]) &&
            selects_vessel(filter, message->values[i].raw))
            return true;
    }
    return !filter->mmsis;
}

bool selects_number(const GArray *numbers, int64_t number)
{
    for (unsigned i = 0; i < numbers->len; i++) {
        if (g_array_index(numbers, int64_t, i) == number)
            return true;
    }
    return numbers->len == 0;
}
