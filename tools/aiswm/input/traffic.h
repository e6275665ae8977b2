/* The records, messages and findings of any number of logs and captures, for every command.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_TRAFFIC_H
#define AISWM_TRAFFIC_H

#include "capture_reader.h"
#include "decoded.h"
#include "logs/logs.h"
#include "tracker/tracker.h"

/* Where and when something was read. */
typedef struct {
    const char *name; /* of the file; interned, so it may be kept */
    bool capture;     /* `position` is a frame, not a line */
    uint64_t position;
    uint64_t flow;        /* differs between logs, and between the flows of a capture */
    ais_hosts hosts;      /* none in a log */
    int64_t frame_time;   /* in a log, the time that `aiswm pcap` gives; or AIS_NO_TIME */
    int64_t time;         /* the receiver's, else `frame_time` */
    uint64_t passed_over; /* messages that the sieve took since the last one that it gave */
    bool surplus;         /* the sink did not ask for this message, and gets no finding of it */
    bool outside;         /* of --from and --to, and so surplus */
} traffic_place;

/* The least that a sink must be given. It may get more, so it still selects. What it gets has the
 * times, sources and findings that it would have without the sieve. It gets the first message, and
 * the first with another time, which tell the tracker whether the clock runs. With
 * AISWM_NO_SIEVE in the environment it gets every message. */
typedef enum {
    TRAFFIC_ALL,
    TRAFFIC_WATERWAYS, /* Waterways Management messages */
    /* Those, linked texts, names, what is acknowledged and what acknowledges, and ABM, BBM, MEB and
     * ABK sentences. */
    TRAFFIC_LOCKS,
} traffic_need;

/* Any function may be NULL. One that returns false stops the run. For each record the order is:
 * its findings, the record, its message. */
typedef struct {
    bool (*record)(void *context, const traffic_place *place, const ais_record *record,
                   const ais_delivery *delivery);
    /* `item->findings` has those of its last sentence, and not yet the message's own. */
    bool (*message)(void *context, const traffic_place *place, decoded *item);
    /* Of a sentence, or of a message that is never finished, whose place has no times. Without
     * this function, those that cost a message are counted on standard error. */
    void (*finding)(void *context, const traffic_place *place, const ais_finding *finding);
    /* The input has nothing more for now: time to flush. */
    void (*idle)(void *context);
    void *context;
    const char *causes; /* what lists the findings that are counted; NULL for "aiswm check" */
    traffic_need need;
    bool decodes_vdm;   /* itself, so `item->message` is NULL for a VDM or a VDO */
    bool needs_latest;  /* of the result, for which every line's time must be read */
    bool needs_outside; /* what lies outside the period too, since it explains what lies inside */
    bool sums_up;       /* it writes at the end, so Ctrl-C ends a live input and not the program */
} traffic_sink;

typedef struct {
    bool good; /* false after an error, which has been reported, or if the sink stopped the run */
    bool live; /* the last input was a pipe or the like, which an interrupt normally ends */
    uint64_t messages; /* with those that the sieve took */
    int64_t latest;    /* of the times of all frames and lines, AIS or not; or 0 */
    const char *empty; /* the name of the first input that held no AIS sentence, or NULL */
} traffic_result;

/* That of --from and --to. */
period period_asked(const log_options *options);

traffic_result read_traffic(char **paths, const log_options *options, const traffic_sink *sink);

/* The sink must take findings, and need all traffic. */
traffic_result read_live_traffic(const piece_source *feed, const log_options *options,
                                 const traffic_sink *sink);

#endif
