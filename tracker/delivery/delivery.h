/* Did each message get out? The rules about what was submitted, sent and heard.
 *
 * matching/ has already taken each frame into its transmission, and says what the frame added. Here
 * a transmission stays open for two minutes, and is then judged: ais.not_sent if nothing came of
 * its submission, and ais.altered if its echo has other data.
 *
 * A missing answer is a fault only where the input shows answers, which a later frame may do. So
 * each submitter has its evidence, and its faults are held until that is enough.
 *
 * missed_rounds.c holds the rounds that a station sent against what each receiver heard. totals.c
 * sums up transmissions for -z ais,delivery. The findings go out through findings/breach.h.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_DELIVERY_H
#define AISWM_DELIVERY_H

#include "missed_rounds.h"
#include "tracker/findings/findings.h"
#include "tracker/matching/matching.h"

#define SENDING_FAULTS (FAULT_BIT(FINDING_NOT_SENT) | FAULT_BIT(FINDING_ALTERED))
#define RECEPTION_FAULTS                                                                           \
    (FAULT_BIT(FINDING_NOT_HEARD) | FAULT_BIT(FINDING_RECEPTION_LOST) |                            \
     FAULT_BIT(FINDING_RECEIVER_SILENT))

/* A transmission that is yet to be judged. */
typedef struct {
    message_mark where;    /* its first frame */
    int64_t input_reached; /* when it began; another clock than its own may be ahead */
    bool is_queue, timed, spans_files;
} open_transmission;

typedef struct {
    findings *rules;
    matcher *first;
    bool keeps_off_air;
    const char *file;
    int64_t latest;          /* of the input's times */
    uint32_t oldest, newest; /* the serials of those that are open */
    GPtrArray *evidence;     /* of each submitter, by its number */
    reception_book receptions;
    open_transmission open[AIS_MAX_PENDING];
} delivery_book;

delivery_book *delivery_new(findings *rules, matcher *first, bool keeps_off_air);
void delivery_free(delivery_book *book);

/* For every message with a good checksum, before it is matched: judges what has had its time. */
void delivery_advance(delivery_book *book, const hearing *heard, bool will_be_matched);

/* And after that. For a message that was not matched, `found` and `here` are NULL. */
void delivery_hear(delivery_book *book, const hearing *heard, const match *found,
                   const message_mark *here, bool timed);

/* For every ABK, whose own mark is `here`. */
void delivery_answer(delivery_book *book, const hearing *abk, progress made, message_mark here);

/* The input has come to `now`. */
void delivery_tick(delivery_book *book, int64_t now);
void delivery_end(delivery_book *book);
void delivery_unchecked(const delivery_book *book, unchecked_fn visit, void *context);

#endif
