/* What the dissectors tell the statistics.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_TAP_H
#define AISWM_TAP_H

#include "parties.h"

#define AIS_TAP "ais"
#define AIS_ARROW_TAP "ais.arrow"

/* The strength at which one of a station's messages was received. */
void tap_signal(packet_info *pinfo, uint32_t mmsi, int dbm);

/* A finding, if `fault` is set; the signal of `source`, if `is_signal`; otherwise a message. */
typedef struct {
    const char *fault;
    bool is_signal;
    int dbm;

    int type, dac, fi; /* -1 if the message has none */
    int64_t source;
    const char *type_title, *application_title;
    int64_t time;
    const message_note *note;
    const ais_wm *wm;
    lock_hearing for_figures; /* if it has `wm`, and a good checksum */
    parties parties;          /* none, unless it is a message */
    int bytes;
    const char *receiver; /* its name, which may be empty; NULL unless this is a VDM */
    char channel;
    bool bad_checksum;
    bool on_air;
    airing aired; /* if it was */
} tap_info;

/* A message or an ABK for the Flow Graph. */
typedef struct {
    parties parties;
    const char *receiver; /* of a reception, in place of the addressees; else NULL */
    const char *label, *comment;
    const message_note *note; /* NULL for an ABK */
    bool is_stage;            /* a later one of a message's delivery, rather than a mere copy */
} tap_arrow;

void tap_fault(packet_info *pinfo, const char *name);
void tap_message(const message_context *context);

bool tap_wants_arrows(void);
void tap_send_arrow(packet_info *pinfo, const tap_arrow *arrow);

void tap_register(void);

#endif
