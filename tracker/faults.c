/* The findings that take more than one message.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "faults.h"

#include <glib.h>

static const ais_finding_info own_infos[] = {
    {"ais.wm.no_feature", AIS_WARNING, "Sequence with no name and position"},
    {"ais.wm.no_text", AIS_WARNING, "Refers to a linked text that is missing"},
    {"ais.unanswered", AIS_NOTE, "Not acknowledged"},
    {"aivdm.not_delivered", AIS_WARNING, "The transmitter could not deliver the message"},
    {"ais.wm.impossible_time", AIS_WARNING, "Time that cannot be right"},
    {"ais.wm.duplicate_vessel", AIS_WARNING, "The same vessel twice in one queue"},
    {"ais.wm.silence", AIS_NOTE, "First queue after a silence"},
};

G_STATIC_ASSERT(G_N_ELEMENTS(own_infos) == FINDING_CODES - AIS_FINDING_CODES);

const ais_finding_info *finding_info(int code)
{
    return code < AIS_FINDING_CODES ? &ais_finding_infos[code]
                                    : &own_infos[code - AIS_FINDING_CODES];
}
