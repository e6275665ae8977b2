/* The kinds of fault, and their rules.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "fault_kinds.h"

static const char *const rules[FAULT_KINDS] = {
    [AIS_FINDING_CHECKSUM] =
        "A checksum is the XOR of the bytes between the first character and the star.",
    [AIS_FINDING_MALFORMED] =
        "A sentence or tag block has each of its fields, in that field's form.",
    [AIS_FINDING_INCOMPLETE] =
        "All of a message's sentences arrive, in order, within a minute of each other.",
    [AIS_FINDING_LIMIT] =
        "A line, a message and the number of unfinished messages stay within the limits.",
    [AIS_FINDING_TRUNCATED] = "The capture holds every byte of the feed.",
    [AIS_FINDING_STRAY_TEXT] = "A feed holds only sentences.",
    [AIS_FINDING_TOO_SHORT] = "A message is as long as its layout.",
    [AIS_FINDING_TOO_LONG] = "A message ends with its last field.",
    [AIS_FINDING_UNKNOWN_TYPE] = "A message has one of the types that ITU-R M.1371 defines.",
    [AIS_FINDING_OUT_OF_RANGE] = "A value is within its range, or is the code for not available.",
    [AIS_FINDING_WM_BAD_LENGTH] =
        "A sequence has one to seven whole records, and a name 1 to 30 characters.",
    [AIS_FINDING_WM_RESERVED_VALUE] = "No field has a value that is reserved or undefined.",
    [AIS_FINDING_WM_SPARE_NOT_ZERO] = "Spare bits are zero.",
    [AIS_FINDING_WM_OUT_OF_RANGE] =
        "A position or an MMSI is within its range, or is one of its codes.",
    [AIS_FINDING_WM_EARLIER_LAYOUT] =
        "A sequence has the layout of version 1.1, with 56 bits a vessel.",
    [AIS_FINDING_WM_NINE_DIGIT_CODE] =
        "The code for a further lockage is 1000000000, with ten digits.",
    [AIS_FINDING_WM_MISPLACED_EMPTY] =
        "MMSI 0, for no vessels, is the only record of its sequence.",
    [AIS_FINDING_WM_ORPHAN_LOCKAGE] = "A further lockage follows the vessel that it is for.",
    [AIS_FINDING_UNUSUAL] = "A sentence's fields have the values that IEC 61162-1 allows.",
    [AIS_FINDING_EMPTY_PAYLOAD] = "A message has a payload.",
    [AIS_FINDING_ALARM] = "A station has no active alarm.",
    [FINDING_NO_FEATURE] =
        "A station that sends a sequence also sends a name and position under the same linkage ID.",
    [FINDING_NO_TEXT] =
        "Type 11 (proceed to) and lockage type 9 (other) come with a text under their linkage ID.",
    [FINDING_UNANSWERED] =
        "An addressed message is acknowledged, and an ABM or BBM gets an ABK, within two minutes.",
    [FINDING_NOT_DELIVERED] =
        "The transmitter sends what it is given, and the addressee acknowledges it.",
    [FINDING_IMPOSSIBLE_TIME] =
        "Times are UTC and lie in the past, and no entry comes before its check-in.",
    [FINDING_DUPLICATE_VESSEL] =
        "A queue lists each vessel once; a second cut has the code for a further lockage.",
    [FINDING_SILENCE] = "A feature sends its queue at about its usual interval.",
    [FAULT_NO_LOCK_MESSAGE] = "The input has a Waterways Management message: DAC 366, FI 35.",
    [FAULT_MAX_INTERVAL] = "No feature is silent for longer than --max-interval.",
};

const ais_finding_info *fault_info(int kind)
{
    static const ais_finding_info own[] = {
        {"check.no_lock_message", AIS_ERROR, "No Waterways Management message"},
        {"check.max_interval", AIS_ERROR, "Silent for too long"},
    };

    return kind < FINDING_CODES ? finding_info(kind) : &own[kind - FINDING_CODES];
}

const char *fault_rule(int kind)
{
    return rules[kind];
}

int fault_named(const char *name)
{
    for (int kind = 0; kind < FAULT_KINDS; kind++) {
        if (strcmp(fault_info(kind)->name, name) == 0)
            return kind;
    }
    return -1;
}
