/* The three protocols, and each file's share of their registration.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_PROTOCOLS_H
#define AISWM_PROTOCOLS_H

#include "compat.h"

extern int proto_aivdm, proto_ais, proto_wm;

void answers_register(void);
void catalogue_register(void);
void copies_register(void);
void datagram_register(void);
void event_tree_register(void);
void events_register(void);
void expert_register(void);
void message_register(void);
void reassembly_register(void);
void payload_register(void);
void sentence_tree_register(void);
void stats_lockages_register(void);
void stats_locks_register(void);
void stats_messages_register(void);
void stream_register(void);
void tap_register(void);
void vessels_register(void);
void waterways_register(void);

#endif
