/* Tree items that several of the dissectors add.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_ITEMS_H
#define AISWM_ITEMS_H

#include "context.h"

/* Whether anyone will read labels. A tree that is built only for a filter has none. */
static inline bool has_labels(proto_tree *tree)
{
    return tree && PTREE_DATA(tree)->visible;
}

/* Whether anyone will read the label of a protocol's own item. */
static inline bool has_heading(proto_item *top, int protocol)
{
    return has_labels(top) || (top && field_is_printed(protocol));
}

/* Whether any of these is shown, or named by a filter or a column. */
static inline bool any_is_wanted(proto_tree *tree, const hf_register_info *fields, size_t count)
{
    for (size_t i = 0; tree && i < count; i++) {
        if (fields[i].hfinfo.ref_type != HF_REF_TYPE_NONE)
            return true;
    }
    return has_labels(tree);
}

/* Whether a protocol's own item is shown, named by a filter, or counted by a statistic such as the
 * Protocol Hierarchy. Wireshark 4.0 makes one at the top of the tree even if it is not. */
bool protocol_is_wanted(proto_tree *root, int protocol);

static inline proto_item *generated(proto_item *item)
{
    proto_item_set_generated(item);
    return item;
}

/* Labelled in ISO 8601, whatever the time zone and the Wireshark version. */
proto_item *add_time(proto_tree *tree, int hf, tvbuff_t *tvb, int start, int length, int64_t time);

/* These are generated. Frame 0 adds nothing. */
proto_item *add_duration(proto_tree *tree, int hf, tvbuff_t *tvb, int64_t duration);
proto_item *add_frame_link(proto_tree *tree, int hf, tvbuff_t *tvb, uint32_t frame);
proto_item *add_derived_text(proto_tree *tree, int hf, tvbuff_t *tvb, const char *text);

#endif
