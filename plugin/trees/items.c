/* Tree items that several of the dissectors add.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "items.h"

#include <epan/tap.h>

#include "codec.h"

bool protocol_is_wanted(proto_tree *root, int protocol)
{
    if (!root)
        return false;

    hf_ref_type reference = proto_registrar_get_nth((unsigned)protocol)->ref_type;
    return has_labels(root) || !PTREE_DATA(root)->fake_protocols ||
           (reference != HF_REF_TYPE_NONE && reference != HF_REF_TYPE_INDIRECT) ||
           tap_listeners_require_dissection();
}

proto_item *add_time(proto_tree *tree, int hf, tvbuff_t *tvb, int start, int length, int64_t time)
{
    int64_t fraction = (time % AIS_SECOND + AIS_SECOND) % AIS_SECOND;
    nstime_t value = {(time_t)((time - fraction) / AIS_SECOND), (int)fraction * 1000};
    char label[40];
    ais_builder text = AIS_BUILDER(label);

    if (has_labels(tree))
        ais_put_time(&text, time);
    return proto_tree_add_time_format_value(tree, hf, tvb, start, length, &value, "%s", label);
}

proto_item *add_duration(proto_tree *tree, int hf, tvbuff_t *tvb, int64_t duration)
{
    nstime_t value = {(time_t)(duration / AIS_SECOND), (int)(duration % AIS_SECOND) * 1000};
    bool minutes = duration >= 60 * AIS_SECOND;
    char label[40];
    ais_builder text = AIS_BUILDER(label);

    if (minutes) {
        ais_put_int(&text, value.secs / 60);
        ais_put(&text, value.secs % 60 ? " min " : " min");
    }
    if (!minutes || value.secs % 60) {
        ais_put_decimal(&text, (double)(duration % (60 * AIS_SECOND)) / AIS_SECOND, 6);
        ais_put(&text, " s");
    }
    return generated(proto_tree_add_time_format_value(tree, hf, tvb, 0, 0, &value, "%s", label));
}

proto_item *add_frame_link(proto_tree *tree, int hf, tvbuff_t *tvb, uint32_t frame)
{
    return frame ? generated(proto_tree_add_uint(tree, hf, tvb, 0, 0, frame)) : NULL;
}

proto_item *add_derived_text(proto_tree *tree, int hf, tvbuff_t *tvb, const char *text)
{
    return generated(proto_tree_add_string(tree, hf, tvb, 0, 0, text));
}
