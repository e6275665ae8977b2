/* Faults by kind: how many of each, and where the first few are.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_FAULT_LIST_H
#define AISWM_FAULT_LIST_H

#include "tracker/tracker.h"

#define FAULTS_SHOWN 3

typedef struct {
    uint64_t count;
    struct {
        input_place place;
        uint64_t order;
        char text[BREACH_TEXT_SIZE];
    } first[FAULTS_SHOWN];
} fault_tally;

/* Start it as all zeros. A kind that has not occurred is NULL. */
typedef struct {
    fault_tally *kinds[FAULT_KINDS];
} fault_list;

void faults_add(fault_list *list, const breach *found);
void faults_merge(fault_list *into, const fault_list *from);
void faults_clear(fault_list *list);

#endif
