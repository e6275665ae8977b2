/* The fields of an ABM, BBM or MEB that only a message's first sentence must give.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "heading.h"

#include "record.h"

static const ais_part_id ids[AIS_HEADING_FIELDS] = {
    AIS_PART_CHANNEL,   AIS_PART_MESSAGE_TYPE,  AIS_PART_DESTINATION,    AIS_PART_MEB_SOURCE,
    AIS_PART_MEB_INDEX, AIS_PART_MEB_BEHAVIOUR, AIS_PART_MEB_STRUCTURED, AIS_PART_MEB_STATUS};

ais_heading ais_heading_of(const ais_record *record)
{
    ais_heading heading;

    for (size_t i = 0; i < AIS_HEADING_FIELDS; i++)
        heading.fields[i] = (uint32_t)(ais_record_number(record, ids[i]) + 1);
    return heading;
}

bool ais_heading_fits(const ais_heading *own, const ais_heading *begun, bool first)
{
    for (size_t i = 0; i < AIS_HEADING_FIELDS; i++) {
        if (own->fields[i] != begun->fields[i] && (first || own->fields[i] != 0))
            return false;
    }
    return true;
}

void ais_heading_give(const ais_heading *heading, ais_record *record)
{
    ais_envelope *envelope = &record->envelope;

    for (size_t i = 0; i < AIS_HEADING_FIELDS; i++) {
        uint32_t number = heading->fields[i] - 1;
        if (heading->fields[i] == 0 || ais_record_number(record, ids[i]) >= 0)
            continue;
        ais_record_add(record, ids[i], (ais_span){record->sentence.text, 0}, number);
        if (ids[i] == AIS_PART_CHANNEL)
            envelope->channel = (char)number;
        else if (ids[i] == AIS_PART_MESSAGE_TYPE)
            envelope->type = (int)number;
        else if (ids[i] == AIS_PART_DESTINATION)
            envelope->destination = number;
    }
    if (envelope->type == 8 || envelope->type == 14)
        envelope->destination = 0;
}
