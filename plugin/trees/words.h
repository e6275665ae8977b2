/* The words that the Info column and the tree's lines share.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_WORDS_H
#define AISWM_WORDS_H

#include "context.h"

/* "MISS ADA", or "367001230 MISS ADA". With no name, either is the MMSI. */
typedef enum {
    BY_NAME,
    BY_MMSI_AND_NAME
} vessel_style;

void put_vessel(ais_builder *out, const packet_info *pinfo, uint32_t mmsi, vessel_style style);

/* A vessel, or what stands in its place. */
void put_wm_party(ais_builder *out, const packet_info *pinfo, uint32_t mmsi, ais_wm_kind kind,
                  vessel_style style);

/* The same of a record: "further lockage for MISS ADA". */
void put_record_party(ais_builder *out, const message_context *context, int index,
                      vessel_style style);

/* Each puts nothing, not even `lead`, for a value that is unknown. */
void put_clock(ais_builder *out, const char *lead, int hour, int minute);
void put_chamber(ais_builder *out, const char *lead, int chamber);
void put_wait(ais_builder *out, const char *lead, int64_t wait);

/* "assigned arrival time" */
void put_wm_type(ais_builder *out, const ais_wm *wm);

#endif
