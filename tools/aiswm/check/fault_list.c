/* Faults by kind.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "fault_list.h"

void faults_add(fault_list *list, const breach *found)
{
    if (!list->kinds[found->code])
        list->kinds[found->code] = g_new0(fault_tally, 1);

    /* Some are known only at the end, so they do not come in order. */
    fault_tally *kind = list->kinds[found->code];
    uint64_t at = MIN(kind->count, FAULTS_SHOWN);
    kind->count += found->count;
    for (; at > 0 && kind->first[at - 1].order > found->order; at--) {
        if (at < FAULTS_SHOWN)
            kind->first[at] = kind->first[at - 1];
    }
    if (at < FAULTS_SHOWN) {
        kind->first[at].place = found->place;
        kind->first[at].order = found->order;
        g_strlcpy(kind->first[at].text, found->text, sizeof kind->first[at].text);
    }
}

void faults_merge(fault_list *into, const fault_list *from)
{
    for (int kind = 0; kind < FAULT_KINDS; kind++) {
        const fault_tally *more = from->kinds[kind];
        for (unsigned i = 0; more && i < MIN(more->count, FAULTS_SHOWN); i++)
            faults_add(into, &(breach){kind, more->first[i].text, more->first[i].place,
                                       .order = more->first[i].order, .count = 1});
        if (more && more->count > FAULTS_SHOWN)
            into->kinds[kind]->count += more->count - FAULTS_SHOWN;
    }
}

void faults_clear(fault_list *list)
{
    for (int kind = 0; kind < FAULT_KINDS; kind++)
        g_clear_pointer(&list->kinds[kind], g_free);
}
