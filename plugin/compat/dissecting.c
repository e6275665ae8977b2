/* The calls of a dissector that differ between Wireshark's series.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "compat.h"

#include <epan/conversation_filter.h>
#include <epan/stat_tap_ui.h>

#include "codec.h"

void try_dissector(dissector_table_t table, uint32_t key, tvbuff_t *tvb, packet_info *pinfo,
                   proto_tree *tree, bool as_layer)
{
#if HAS_TRY_UINT_WITH_DATA
    dissector_try_uint_with_data(table, key, tvb, pinfo, tree, as_layer, NULL);
#else
    dissector_try_uint_new(table, key, tvb, pinfo, tree, as_layer, NULL);
#endif
}

#if FRAMES_HOLD_DEPENDENCIES
void depend_on_frame(packet_info *pinfo, uint32_t frame)
{
    mark_frame_as_depended_upon(pinfo->fd, frame);
}

GSList *unfollowed_dependencies(packet_info *pinfo _U_)
{
    return NULL;
}
#else
void depend_on_frame(packet_info *pinfo, uint32_t frame)
{
    mark_frame_as_depended_upon(pinfo, frame);
}

GSList *unfollowed_dependencies(packet_info *pinfo)
{
    return pinfo->dependent_frames;
}
#endif

#if FILTERS_TAKE_DATA
static ws_bool filter_applies(packet_info *pinfo, void *entry)
{
    return ((const filter_entry *)entry)->applies(pinfo);
}

static char *build_filter(packet_info *pinfo, void *entry)
{
    return ((const filter_entry *)entry)->build(pinfo);
}

void register_filter_entry(const filter_entry *entry)
{
    register_conversation_filter(entry->protocol, entry->title, filter_applies, build_filter,
                                 ais_lent(entry));
}
#else
void register_filter_entry(const filter_entry *entry)
{
    register_conversation_filter(entry->protocol, entry->title, entry->applies, entry->build);
}
#endif

#if OPTIONS_CAN_FAIL
static bool start_option(const char *argument, void *option)
{
    return ((const tap_option *)option)->start(argument);
}
#else
static void start_option(const char *argument, void *option)
{
    if (!((const tap_option *)option)->start(argument))
        exit(1); /* as tshark's own statistics do */
}
#endif

void register_tap_option(const tap_option *option)
{
    stat_tap_ui *ui = wmem_new(wmem_epan_scope(), stat_tap_ui);

    *ui = (stat_tap_ui){.group = REGISTER_STAT_GROUP_GENERIC,
                        .cli_string = option->name,
                        .tap_init_cb = start_option};
    register_stat_tap_ui(ui, ais_lent(option));
}
