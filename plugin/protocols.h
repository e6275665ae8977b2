/* The three protocols, and each file's share of their registration.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_PROTOCOLS_H
#define AISWM_PROTOCOLS_H

#include "compat.h"

extern int proto_aivdm, proto_ais, proto_wm;

/* Of a field or a finding, by its filter name. */
int protocol_of(const char *name);

void carrier_register(void);
void catalogue_register(int protocol);
void datagram_register(void);
void reassembly_register(void);
void payload_register(void);
void sentence_tree_register(void);
void stats_register(void);
void stream_register(void);
void trees_register(void);
void undecoded_register(void);

#endif
