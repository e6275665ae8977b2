/* The findings.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "finding.h"

const ais_finding_info ais_finding_infos[AIS_FINDING_CODES] = {
    [AIS_FINDING_CHECKSUM] = {"aivdm.checksum.bad", AIS_ERROR, "Bad checksum"},
    [AIS_FINDING_MALFORMED] = {"aivdm.malformed", AIS_ERROR, "Malformed sentence or tag block"},
    [AIS_FINDING_INCOMPLETE] = {"aivdm.incomplete", AIS_WARNING, "Part of a message is missing"},
    [AIS_FINDING_LIMIT] = {"aivdm.limit", AIS_ERROR, "Past one of the decoder's limits"},
    [AIS_FINDING_TRUNCATED] = {"aivdm.truncated", AIS_WARNING, "The capture lacks some bytes"},
    [AIS_FINDING_STRAY_TEXT] = {"aivdm.stray_text", AIS_NOTE, "Text that holds no sentence"},
    [AIS_FINDING_TOO_SHORT] = {"ais.too_short", AIS_WARNING, "Message shorter than its layout"},
    [AIS_FINDING_TOO_LONG] = {"ais.too_long", AIS_NOTE, "Message longer than its layout"},
    [AIS_FINDING_UNKNOWN_TYPE] = {"ais.unknown_type", AIS_WARNING, "Message type not 1 to 28"},
    [AIS_FINDING_OUT_OF_RANGE] = {"ais.out_of_range", AIS_NOTE, "Value out of range"},
    [AIS_FINDING_WM_BAD_LENGTH] = {"ais.wm.bad_length", AIS_ERROR, "Length not allowed"},
    [AIS_FINDING_WM_RESERVED_VALUE] = {"ais.wm.reserved_value", AIS_WARNING, "Reserved value"},
    [AIS_FINDING_WM_SPARE_NOT_ZERO] = {"ais.wm.spare_not_zero", AIS_WARNING, "Spare bits set"},
    [AIS_FINDING_WM_OUT_OF_RANGE] = {"ais.wm.out_of_range", AIS_WARNING, "Value out of range"},
    [AIS_FINDING_WM_EARLIER_LAYOUT] = {"ais.wm.earlier_layout", AIS_WARNING,
                                       "Sequence in the layout from before version 1.1"},
    [AIS_FINDING_WM_NINE_DIGIT_CODE] = {"ais.wm.nine_digit_code", AIS_NOTE,
                                        "Further lockage sent as 100000000"},
    [AIS_FINDING_WM_MISPLACED_EMPTY] = {"ais.wm.misplaced_empty", AIS_WARNING,
                                        "The code for an empty queue, in a list with vessels"},
    [AIS_FINDING_WM_ORPHAN_LOCKAGE] = {"ais.wm.orphan_lockage", AIS_WARNING,
                                       "Further lockage with no vessel before it"},
    [AIS_FINDING_UNUSUAL] = {"aivdm.unusual", AIS_NOTE, "Outside the standard, but read"},
    [AIS_FINDING_EMPTY_PAYLOAD] = {"aivdm.empty_payload", AIS_WARNING, "The payload is empty"},
    [AIS_FINDING_ALARM] = {"aivdm.alarm", AIS_WARNING, "Active alarm"},
};

const char *ais_finding_name(ais_finding_code code)
{
    return (unsigned)code < AIS_FINDING_CODES ? ais_finding_infos[code].name : NULL;
}

ais_builder ais_finding_add(ais_finding *list, size_t *count, size_t capacity,
                            ais_finding_code code, int item)
{
    if (*count < capacity)
        ++*count;
    ais_finding *finding = &list[*count - 1];
    finding->code = code;
    finding->item = item;
    return AIS_BUILDER(finding->text);
}

bool ais_message_has(const ais_message *message, ais_finding_code code)
{
    for (size_t i = 0; i < message->finding_count; i++) {
        if (message->findings[i].code == code)
            return true;
    }
    return false;
}
