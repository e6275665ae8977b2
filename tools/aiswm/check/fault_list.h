/* Faults by kind: how many of each, and where the first few are.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_FAULT_LIST_H
#define AISWM_FAULT_LIST_H

#include "fault_kinds.h"

#define FAULTS_SHOWN 3

typedef struct {
    const char *file; /* interned; NULL if the fault is of the input as a whole */
    bool capture;     /* `position` is a frame, not a line */
    uint64_t position;
    uint64_t order; /* in which it was read */
} fault_place;

typedef struct {
    uint64_t count;
    struct {
        fault_place place;
        char text[400];
    } first[FAULTS_SHOWN];
} fault_tally;

/* Start it as all zeros. A kind that has not occurred is NULL. */
typedef struct {
    fault_tally *kinds[FAULT_KINDS];
} fault_list;

void faults_add(fault_list *list, int kind, fault_place place, const char *text);
void faults_merge(fault_list *into, const fault_list *from);
void faults_clear(fault_list *list);

/* "feed.log:12: " or "feed.pcap: frame 12: ", then the text. */
void put_fault(GString *out, const fault_tally *found, unsigned index);

#endif
