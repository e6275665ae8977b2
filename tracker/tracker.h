/* What messages mean together.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_TRACKER_H
#define AISWM_TRACKER_H

#include "faults.h"

#endif
