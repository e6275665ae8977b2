/* What the dissectors tell the statistics.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_TAP_H
#define AISWM_TAP_H

#include "context.h"

#define AIS_TAP "ais"

/* The strength at which one of a station's messages was received. */
void tap_signal(packet_info *pinfo, uint32_t mmsi, int dbm);

/* A finding, if `fault` is set; the signal of `source`, if `is_signal`; otherwise a message. */
typedef struct {
    const char *fault;
    bool is_signal;
    int dbm;

    int type, dac, fi; /* -1 if the message has none */
    int64_t source;
    char channel;
    const char *type_title, *application_title;
    bool bad_checksum;
    bool has_name; /* it gives its source's name */
    int64_t time;
    const message_note *note;
    const ais_wm *wm;
} tap_info;

void tap_fault(packet_info *pinfo, const char *name);
void tap_message(const message_context *context);

/* Whether it is a message that the lock statistics count. */
static inline bool tap_counts(const tap_info *info)
{
    return !info->fault && !info->is_signal && !info->bad_checksum && !info->note->copy_of;
}

void tap_register(void);

#endif
