/* Registers the fields and findings.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "protocols.h"

#include "addresses.h"
#include "answers.h"
#include "delivery_tree.h"
#include "event_tree.h"
#include "expert.h"
#include "fields.h"
#include "message.h"
#include "news_tree.h"
#include "tracking.h"
#include "vessel_tree.h"
#include "waterways.h"

/* tshark -G elastic-mapping opens a protocol's block anew wherever another's field comes between
 * its own. So each protocol's are registered together, and the feeds' fields come before these. */
void trees_register(void)
{
    sentence_tree_register();
    expert_register(proto_aivdm);

    catalogue_register(proto_ais);
    expert_register(proto_ais);
    fields_register();
    message_register();
    addresses_register();
    vessel_tree_register();
    answers_register();
    delivery_tree_register();

    catalogue_register(proto_wm);
    expert_register(proto_wm);
    waterways_register();
    news_tree_register();
    event_tree_register();
    tracking_register();
}
