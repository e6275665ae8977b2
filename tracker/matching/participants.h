/* Those who take part: receivers, submitters, and the stations that send what is submitted.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_PARTICIPANTS_H
#define AISWM_PARTICIPANTS_H

#include "tracker/hearing.h"

typedef struct {
    uint64_t key;

    /* For delivery/, which numbers all the receptions from 1. */
    uint64_t last_reception, listening_since;
    int64_t last_heard;

    char name[];
} receiver;

/* What hands messages to one transmitter: two hosts, or one source of a log. */
typedef struct {
    uint64_t key;
    unsigned number;  /* from 0, as they were first heard */
    int64_t mmsi;     /* of the station that sends them; -1 until that is known */
    bool is_sure;     /* of that */
    bool has_several; /* stations, so that `mmsi` is only one of them */
    char name[];      /* as a receiver's */
} submitter;

typedef struct {
    GHashTable *receivers, *submitters;
    GHashTable *stations; /* that have sent a connection's submissions, and each of its IDs */
    bool by_file;         /* each file has submitters of its own */
} participants;

void participants_init(participants *all);
void participants_clear(participants *all);

/* Each is NULL past a limit on their number. */
receiver *receiver_of(participants *all, const hearing *reception);
submitter *submitter_of(participants *all, const hearing *submission);

/* That station has sent one of its messages, or at least the same data. */
void submitter_learn_station(submitter *by, int64_t mmsi, bool is_sure);

/* In place of an MMSI: two stations send the connection's linkage IDs, so only an echo tells. */
#define EITHER_STATION (-2)

/* The station whose event a submission with no MMSI is of; or -1, or EITHER_STATION. */
int64_t station_behind(const participants *all, uint64_t connection, int linkage);
void learn_station_behind(participants *all, uint64_t connection, int linkage, int64_t mmsi);

#endif
