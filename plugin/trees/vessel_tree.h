/* What lets a user follow one vessel: the fields that match her, and the menus' filters.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_VESSEL_TREE_H
#define AISWM_VESSEL_TREE_H

#include "context.h"

/* Adds ais.mmsi, ais.mmsi_text and ais.vessel_name, which are hidden. */
void vessel_tree_add_mmsi(packet_info *pinfo, proto_tree *tree, tvbuff_t *tvb, int start,
                          int length, uint32_t mmsi);

/* Adds those for a submission's station, and finds the vessel for Conversation Filter. */
void vessel_tree_add_parties(const message_context *context, proto_tree *tree);

/* The item that is to be a record's line, and to hold its fields. */
proto_item *vessel_tree_line(const message_context *context, proto_tree *tree, proto_item *record,
                             int index);

void vessel_tree_register(void);

#endif
