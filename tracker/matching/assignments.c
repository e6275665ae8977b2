/* A TSA is for the next VDM from its own sender, within a minute, whose sequential ID is its link.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "assignments.h"

#define DAY_MINUTES 1440

static uint64_t key_of(const hearing *heard, int64_t link)
{
    return ais_hash_bytes(receiver_key(heard) + (uint64_t)link, heard->from.text,
                          heard->from.length);
}

/* `time` is "hhmm". An echo is awaited for two minutes, which a later slot would outlast. */
static bool is_for_later(const ais_shore_value *time, int64_t now)
{
    int digits = 0;

    for (size_t i = 0; time && i < MIN(time->text.length, 4); i++)
        digits = 10 * digits + g_ascii_digit_value(time->text.text[i]);

    int64_t ahead = (digits / 100 * 60 + digits % 100 - now / MINUTE) % DAY_MINUTES;
    ahead = ahead < 0 ? ahead + DAY_MINUTES : ahead;
    return time && ahead > 1 && ahead < DAY_MINUTES - 1;
}

void assignments_hear(assignment_book *book, const hearing *tsa)
{
    ais_shore shore;

    if (tsa->record->checksum == AIS_CHECKSUM_BAD || !ais_shore_read(tsa->record, &shore))
        return;

    const ais_shore_value *link = ais_shore_find(&shore, AIS_SHORE_TSA_LINK);
    if (!link)
        return;

    int slot = ais_ring_add(&book->by_link, key_of(tsa, link->number));
    book->has_any = true;
    book->open[slot].when = tsa->when;
    book->open[slot].frame = tsa->frame;
    book->open[slot].slot =
        is_for_later(ais_shore_find(&shore, AIS_SHORE_TSA_TIME), moment_time(tsa->when))
            ? SLOT_LATER
            : SLOT_ASSIGNED;
}

void assignments_take(assignment_book *book, hearing *heard)
{
    if (!is_reception(heard) || heard->delivery->bad_checksum)
        return;

    int slot = ais_ring_find(&book->by_link, key_of(heard, heard->record->envelope.sequence), -1);
    if (slot < 0 || ABS(moment_since(heard->when, book->open[slot].when)) > MINUTE)
        return;
    ais_ring_remove(&book->by_link, slot);
    heard->slot = book->open[slot].slot;
    heard->assigned_in = book->open[slot].frame;
}
