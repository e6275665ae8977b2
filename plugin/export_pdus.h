/* File > Export PDUs, and tshark -U: a feed's lines, without what carried them.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_EXPORT_PDUS_H
#define AISWM_EXPORT_PDUS_H

#include "compat.h"

/* The first `length` bytes are records that were read, with any cut line joined up. */
void export_pdus_add(packet_info *pinfo, tvbuff_t *tvb, size_t length);

void export_pdus_register(void);

#endif
