/* The findings that take more than one message.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_FAULTS_H
#define AISWM_FAULTS_H

#include "codec.h"

/* These go on from the codec's ais_finding_code. */
enum {
    FINDING_NO_FEATURE = AIS_FINDING_CODES,
    FINDING_NO_TEXT,
    FINDING_UNANSWERED,
    FINDING_NOT_DELIVERED,
    FINDING_IMPOSSIBLE_TIME,
    FINDING_DUPLICATE_VESSEL,
    FINDING_SILENCE,
    FINDING_CODES
};

/* For these codes and the codec's alike. */
const ais_finding_info *finding_info(int code);

#endif
