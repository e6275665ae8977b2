/* Fills in a record, piece by piece. The scanner finds the pieces.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_RECORD_H
#define AISWM_RECORD_H

#include "base/finding.h"
#include "base/span.h"
#include "checksum.h"

static inline bool ais_record_is_ais(const ais_record *record)
{
    return record->envelope.kind >= AIS_RECORD_VDM;
}

static inline bool ais_record_has(const ais_record *record, ais_part_id id)
{
    for (size_t i = 0; i < record->part_count; i++) {
        if (record->parts[i].id == id)
            return true;
    }
    return false;
}

/* Returns the part's index. Tags and trailer items must leave room: see ais_record_has_room. */
static inline int ais_record_add(ais_record *record, ais_part_id id, ais_span span, int64_t number)
{
    if (record->part_count == AIS_MAX_PARTS)
        return -1;
    record->parts[record->part_count] = (ais_part){id, span, number};
    return (int)record->part_count++;
}

/* Whether another tag or trailer item fits. If not, the record gets a finding, once. */
bool ais_record_has_room(ais_record *record);

/* Starts the note that a part is outside the standard: "The LABEL is "TEXT"; the standard ...". */
ais_builder ais_record_note(ais_record *record, int part, const char *label, ais_span found,
                            const char *allowed);

/* Reports a field that cannot be read. `found` has no text if the sentence ends before it. */
void ais_record_refuse(ais_record *record, const char *label, ais_span found, const char *allowed);

/* Compares `written`, the text after a star, with the checksum of `covered`. If that is `trusted`,
 * a wrong one gets only a note. */
ais_checksum_status ais_record_check(ais_record *record, ais_part_id id, ais_span covered,
                                     ais_span written, bool trusted);

/* `block` runs from one backslash to the other. */
void ais_record_read_tags(ais_record *record, ais_span block, bool trusted);

/* `text` starts with ! or $ and an address, and may go on past the sentence. Sets the record's
 * `sentence` to as much of it as the sentence takes. */
void ais_record_read_sentence(ais_record *record, ais_span text);

/* The fields of a VDM, ABM, BBM, MEB or ABK. `body` is what a checksum covers, and `written` the
 * checksum, with no text if there is none. Sets `usable`, and returns where the fields end. */
const char *ais_record_read_envelope(ais_record *record, ais_span body, ais_span fields,
                                     ais_span written);

/* Reads a Coast Guard trailer, if the text after the sentence starts with one. Returns its end. */
const char *ais_record_read_trailer(ais_record *record, ais_span text);

/* Last, the text on both sides of the `core` that has been read: a logger's stamp, or CSV cells. */
void ais_record_read_margins(ais_record *record, ais_span line, ais_span core,
                             ais_scanner *scanner);

#endif
