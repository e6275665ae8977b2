/* The version, which CMakeLists.txt sets.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "aiswm.h"

const char *ais_version(void)
{
    return AISWM_VERSION;
}
