/* Joins the fragments of multi-sentence messages.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_FRAGMENTS_H
#define AISWM_FRAGMENTS_H

#include "base/ring.h"
#include "base/span.h"
#include "heading.h"

/* A mirrored port delivers its copy of a datagram within this time. */
#define AIS_DUPLICATE_WINDOW (2 * AIS_SECOND)

/* An origin that outlives the buffer that it was read from. */
typedef struct {
    int64_t time;
    size_t length;
    char source[AIS_MAX_SOURCE];
} ais_kept_origin;

static inline void ais_origin_keep(ais_kept_origin *kept, const ais_origin *origin)
{
    kept->time = origin->time;
    kept->length = origin->source.length < AIS_MAX_SOURCE ? origin->source.length : AIS_MAX_SOURCE;
    if (kept->length > 0)
        memmove(kept->source, origin->source.text, kept->length);
}

/* Fills in what `origin` lacks. */
static inline void ais_origin_inherit(ais_origin *origin, const ais_kept_origin *kept)
{
    if (origin->time == AIS_NO_TIME)
        origin->time = kept->time;
    if (origin->source.length == 0)
        origin->source = (ais_span){kept->source, kept->length};
}

typedef struct {
    uint32_t id;
    int received, count;
    uint64_t station, group; /* 0 if the first fragment named none */
    uint64_t hashes[9];      /* of the fragments, to know a duplicate */
    uint64_t position, last_position;
    int64_t arrived, stamped; /* the last fragment's times of capture and of reception */
    bool bad_checksum;
    ais_heading heading; /* of the first fragment */
    ais_kept_origin origin;
    size_t length;
    char payload[AIS_MAX_PAYLOAD];
} ais_pending;

typedef struct {
    ais_abandon_fn abandon;
    void *context;
    uint32_t last_id;
    const ais_pending *joined; /* the message that the latest fragment ended, or NULL */
    ais_ring ring;
    ais_pending pending[AIS_MAX_PENDING];
} ais_fragments;

typedef struct {
    const ais_record *record;
    const ais_arrival *arrival;
    uint64_t tag_source; /* a hash of its own, or of its group's */
    bool mirrored;       /* its datagram is a copy of the one before */
} ais_fragment;

void ais_fragments_add(ais_fragments *fragments, const ais_fragment *fragment,
                       ais_delivery *delivery);
void ais_fragments_finish(ais_fragments *fragments);

#endif
