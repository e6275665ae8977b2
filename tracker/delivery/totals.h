/* Sums up transmissions: how many messages of each station got how far, and to which receiver.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_DELIVERY_TOTALS_H
#define AISWM_DELIVERY_TOTALS_H

#include "tracker/matching/transmission.h"
#include "tracker/period.h"

typedef struct {
    int64_t mmsi;        /* -1 if no message of `by` got out, to show its station */
    const submitter *by; /* only then */
    const receiver *at;  /* NULL if none heard the station */
    unsigned submitted, refused, sent, heard;

    /* The longest time in which the receiver heard none of these messages, from the station's
     * first to its last. It is empty if there is none, or no times. */
    period gap;
} delivery_total;

/* A delivery_total for each station and receiver, as they first appear. The transmissions are those
 * of a tracker that keeps notes; one that is there twice counts once. It sorts them. */
GArray *delivery_totals(const transmission **transmissions, size_t count);

#endif
