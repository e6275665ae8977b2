/* What is known of each station, whether a ship or a lock's transmitter. Nothing here knows of
 * features or findings.
 *
 * vessels.c keeps each vessel's names and latest position, for the later stages to look up.
 *
 * The rest serves the tables of stations, and stands apart from the tracker's own state: it is told
 * of whichever messages its user selects, in any order of time. airtime.c sums up when one
 * transmitter was on the air and who heard it. It takes the usual interval from rhythm.c, and
 * medians from histogram.c. receptions.c ties a VSI's signal strength to its message, and
 * coverage.c joins the times at which something was heard into spans.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_AIRTIME_H
#define AISWM_AIRTIME_H

#include "tracker/hearing.h"

/* What a station's habits are read from. Replies and clearances come when they are needed. */
typedef enum {
    SENT_REPORT,
    SENT_BROADCAST,
    SENT_ADDRESSED,
    SENT_KINDS
} sent_kind;

/* One receiver's hearing of one transmission. */
typedef struct {
    int64_t time;     /* or AIS_NO_TIME */
    uint64_t content; /* a hash of all but what a repeater changes */
    uint64_t path;    /* equal for the same receiver and flow */
    uint32_t frame;
    sent_kind kind;
    uint8_t repeat, slots;
    char channel; /* A, B, or NUL if unknown */
    bool own;     /* the station's echo, and no reception */
    bool stamped; /* the time is the receiver's, not the capture's */
} airing;

/* The slots that the message takes, or may take; 0 if it is empty, or five are too few. */
int slots_of(const ais_message *message);

/* False if the message does not show that its source was on the air: it is only handed to a
 * transmitter, it was not sent, or its checksum is bad. */
bool airing_of(const hearing *heard, airing *found);

typedef struct airtime airtime;

airtime *airtime_new(void);
void airtime_free(airtime *sender);

/* `receiver` is a name to list; or empty, or NULL. */
void airtime_hear(airtime *sender, const airing *heard, const char *receiver);
void airtime_signal(airtime *sender, int dbm);

typedef struct {
    int64_t transmissions;
    int64_t first, last;          /* or AIS_NO_TIME */
    int64_t interval;             /* the usual one, in whole seconds; or -1 */
    int64_t silence, silent_from; /* the earliest of the longest; or -1 and AIS_NO_TIME */
    double slots_a_minute;        /* or -1 */
    int dbm;                      /* the median, or 0 */
    GTree *receivers;             /* their names are its keys; it is the station's */
} airtime_summary;

airtime_summary airtime_summarise(const airtime *sender);

#endif
