/* Wireshark's headers, and the calls of a dissector that differ between its series. The rest of
 * what differs is in compat/, where features.cmake finds out what this series has.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_COMPAT_H
#define AISWM_COMPAT_H

#include <wireshark.h>

#include <epan/packet.h>

/* What the callbacks of Wireshark's libraries take and return. wsutil's changed first. */
#if EPAN_USES_BOOL
typedef bool ws_bool;
#else
typedef gboolean ws_bool;
#endif
#if WSUTIL_USES_BOOL
typedef bool wsutil_bool;
#else
typedef gboolean wsutil_bool;
#endif

/* Whether -T fields prints this field. Where it says so, it makes labels for no other. */
static inline bool field_is_printed(int hf _U_)
{
#if FIELDS_KNOW_PRINTING
    return proto_registrar_get_nth((unsigned)hf)->ref_type == HF_REF_TYPE_PRINT;
#else
    return false;
#endif
}

/* Calls the table's dissector for `key`, which makes a layer of the frame only if `as_layer`. */
void try_dissector(dissector_table_t table, uint32_t key, tvbuff_t *tvb, packet_info *pinfo,
                   proto_tree *tree, bool as_layer);

/* Saving this frame will save `frame` too. */
void depend_on_frame(packet_info *pinfo, uint32_t frame);

/* The frames that this one depends on, if Wireshark would save them without theirs; else NULL. */
GSList *unfollowed_dependencies(packet_info *pinfo);

/* An entry of the menu Conversation Filter. */
typedef struct {
    const char *protocol, *title;
    ws_bool (*applies)(packet_info *pinfo);
    char *(*build)(packet_info *pinfo);
} filter_entry;

/* An option for -z. `start` returns false once it has reported what is wrong with its argument. */
typedef struct {
    const char *name;
    bool (*start)(const char *argument);
} tap_option;

/* Each keeps the pointer. */
void register_filter_entry(const filter_entry *entry);
void register_tap_option(const tap_option *option);

#endif
