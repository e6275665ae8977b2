/* An ABM, BBM or MEB and the VDO or VDM with the same data are one message, from one station.
 * The first two name no station, so it is their echo that shows whose they are.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_ECHOES_H
#define AISWM_ECHOES_H

#include "joining.h"

typedef struct {
    message_note note;
    moment when;
    uint64_t turn;
    uint64_t event_key; /* under which it was learnt */
    uint64_t sender_key;
    uint64_t alias_key; /* its sender and linkage ID; 0 if it names its station */
    int64_t mmsi;       /* the station that it was taken for, or -1 */
    bool for_transmitter, learnt;
} unechoed;

typedef struct {
    ais_ring ring;
    unechoed waiting[AIS_MAX_PENDING];
    GHashTable *aliases; /* which station sends a sender's linkage ID */
} echo_book;

void echoes_init(echo_book *book);
void echoes_clear(echo_book *book);

/* The message's station, or -1 if that is not known. */
int64_t echoes_station(const echo_book *book, const hearing *heard);

/* Takes a message into its event, unless it is the echo of one that is there. */
void echoes_learn(echo_book *book, event_book *events, const hearing *heard, uint64_t turn,
                  message_note *note);

#endif
