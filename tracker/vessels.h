/* What the capture says about each vessel: its names over time, and its last position.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_VESSELS_H
#define AISWM_VESSELS_H

#include "trees/message.h"

typedef struct {
    int32_t lon, lat; /* as on the wire, in 1/10,000 minute */
    uint32_t frame;   /* 0 if there is none */
} vessel_fix;

void vessels_learn(const message_context *context);

/* The latest name up to this frame or, on a later pass, the first after it; or NULL. */
const char *vessel_name(const packet_info *pinfo, uint32_t mmsi);

/* As of now, so it is for the first pass only. */
vessel_fix vessel_position(uint32_t mmsi);

/* In metres, along the great circle. */
double vessel_distance(vessel_fix fix, double lon, double lat);

/* "367001230 MISS ADA" */
void put_vessel(ais_builder *out, const packet_info *pinfo, uint32_t mmsi);

void vessels_register(void);

#endif
