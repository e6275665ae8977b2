/* A message's news in the tree.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "news_tree.h"

#include "items.h"
#include "protocols.h"
#include "tracking.h"
#include "wm_info.h"
#include "words.h"

static int hf_changed = -1;

// clang-format off
static hf_register_info changed =
    {&hf_changed, {"Changed", "ais.wm.changed", FT_UINT32, BASE_DEC, NULL, 0, "The MMSI of a vessel that checks in, enters or leaves here, or is cleared or refused", HFILL}};
// clang-format on

/* `item` is NULL for a clearance. */
static void add_changed(const message_context *context, proto_tree *tree, uint32_t mmsi,
                        const news_item *item)
{
    char line[ITEM_LABEL_LENGTH];
    ais_builder text = AIS_BUILDER(line);

    if (has_labels(tree)) {
        put_vessel(&text, context->pinfo, mmsi, BY_MMSI_AND_NAME);
        ais_put_char(&text, ' ');
        if (item)
            put_news(&text, context, *item);
        else
            ais_put(&text, instruction_of(context->wm));
    }
    generated(
        proto_tree_add_uint_format_value(tree, hf_changed, context->tvb, 0, 0, mmsi, "%s", line));
}

void news_tree_add(const message_context *context, proto_tree *tree)
{
    news_item items[MOST_NEWS];
    uint32_t cleared[AIS_MAX_VESSELS];

    if (context->note->copy_of || !any_is_wanted(tree, &changed, 1))
        return;
    for (size_t i = 0, count = known_news(context->note, items); i < count; i++) {
        if (items[i].facts->kind == AIS_WM_VESSEL)
            add_changed(context, tree, items[i].facts->mmsi, &items[i]);
    }
    for (size_t i = 0, count = news_of_clearance(context->heard, cleared); i < count; i++)
        add_changed(context, tree, cleared[i], NULL);
}

void news_tree_register(void)
{
    proto_register_field_array(proto_wm, &changed, 1);
}
