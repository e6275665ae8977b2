/* Faults by kind.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "fault_list.h"

void faults_add(fault_list *list, int kind, fault_place place, const char *text)
{
    if (!list->kinds[kind])
        list->kinds[kind] = g_new0(fault_tally, 1);

    /* Some are known only at the end, so they do not come in order. */
    fault_tally *found = list->kinds[kind];
    uint64_t at = MIN(found->count, FAULTS_SHOWN);
    found->count++;
    for (; at > 0 && found->first[at - 1].place.order > place.order; at--) {
        if (at < FAULTS_SHOWN)
            found->first[at] = found->first[at - 1];
    }
    if (at < FAULTS_SHOWN) {
        found->first[at].place = place;
        g_strlcpy(found->first[at].text, text, sizeof found->first[at].text);
    }
}

void faults_merge(fault_list *into, const fault_list *from)
{
    for (int kind = 0; kind < FAULT_KINDS; kind++) {
        const fault_tally *more = from->kinds[kind];
        for (unsigned i = 0; more && i < MIN(more->count, FAULTS_SHOWN); i++)
            faults_add(into, kind, more->first[i].place, more->first[i].text);
        if (more && more->count > FAULTS_SHOWN)
            into->kinds[kind]->count += more->count - FAULTS_SHOWN;
    }
}

void faults_clear(fault_list *list)
{
    for (int kind = 0; kind < FAULT_KINDS; kind++)
        g_clear_pointer(&list->kinds[kind], g_free);
}

void put_fault(GString *out, const fault_tally *found, unsigned index)
{
    const fault_place *place = &found->first[index].place;

    if (place->file)
        g_string_append_printf(out, "%s:%s%" G_GUINT64_FORMAT ": ", place->file,
                               place->capture ? " frame " : "", place->position);
    g_string_append(out, found->first[index].text);
}
