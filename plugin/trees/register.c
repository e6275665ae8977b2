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
#include "tracking.h"
#include "vessel_tree.h"
#include "waterways.h"

void trees_register(void)
{
    expert_register();
    sentence_tree_register();
    catalogue_register();
    fields_register();
    message_register();
    addresses_register();
    vessel_tree_register();
    waterways_register();
    event_tree_register();
    tracking_register();
    answers_register();
    delivery_tree_register();
}
