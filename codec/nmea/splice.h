/* Joins the lines that a serial server cuts between its datagrams.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_SPLICE_H
#define AISWM_SPLICE_H

#include "aiswm.h"
#include "base/ring.h"

#define AIS_MAX_TAIL 1024 /* bytes of a line that may wait for the next datagram */

#define AIS_LINE_BROKEN                                                                            \
    "The datagram before ends in mid-sentence, and no checksum shows that this one goes on with "  \
    "it"
#define AIS_LINE_UNFINISHED "The rest of this line is not in the capture"

typedef struct {
    bool cut;      /* a join was proved, so this flow is a stream */
    bool mid_line; /* the next datagram starts in a stamp or a trailer */
    bool held;     /* the tail has not been read */
    bool begun;    /* it is held, or the start of a sentence */
    bool pieced;   /* it is of several datagrams, and not proved yet */
    bool cropped;  /* it is held, but may as well be a broken sentence of a feed that is not cut */
    bool fragment; /* it is of a message of several sentences */
    bool given;    /* it was read as a message, which must not come twice */
    /* Of the last first fragment, for the length of its message. */
    char first_type;
    int first_sequence;
    size_t first_length;

    uint32_t losses; /* joins that have failed */
    uint32_t runs;   /* those of them that may have cost a fragment */
    uint64_t position;
    size_t length;
    char tail[AIS_MAX_TAIL];
} ais_cut_flow;

/* Start it as all zeros. A feed of whole lines touches only `in_use`. */
typedef struct {
    bool in_use;
    ais_ring ring;
    char line[2 * AIS_MAX_TAIL];
    ais_cut_flow flows[AIS_MAX_PENDING];
} ais_splicer;

/* What to read: `carried`, and then the datagram less `skip` bytes before and `left` after. */
typedef struct {
    ais_span carried; /* holds until the next call */
    size_t skip, left;
    bool continues;  /* it goes on with the datagram at `from` */
    bool broken;     /* it does not, and the end of that one is lost */
    bool proves_ais; /* the join makes an AIS sentence */
    bool kept;       /* the next datagram may go on with this one */
    /* Nothing shows that the flow is cut, so if it is not continued, this is a malformed sentence:
     * what is left here, and what was left at `from`. */
    bool left_is_cropped;
    ais_span cropped;
    uint64_t from;
    uint64_t
        flow; /* for the feed: a new one after each loss, so that no fragments join across it */
} ais_splice;

/* Give it each datagram of a flow once. False if this one is to be read as it is; then only
 * `flow` matters. */
bool ais_splice_datagram(ais_splicer *splicer, const ais_arrival *arrival, bool truncated,
                         ais_splice *splice);

/* Whether a datagram is to be read. It must show AIS within `reach`, as for ais_find_ais, unless
 * its flow has (`claimed`). `splice` is NULL if the splicer returned false. */
bool ais_datagram_is_feed(ais_span datagram, bool truncated, const ais_splice *splice, bool claimed,
                          size_t reach);

/* Whether the flow in a slot, below AIS_MAX_PENDING, ends in mid-sentence; and then where, with
 * that sentence as the datagram if it counts as malformed. */
bool ais_splicer_holds(const ais_splicer *splicer, int slot, ais_arrival *arrival);

#endif
