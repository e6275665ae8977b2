/* Defines what Wireshark looks for in a plugin. One file of each plugin includes it, and
 * defines plugin_register.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_EXPORTS_H
#define AISWM_EXPORTS_H

#include "compat.h"

WS_DLL_PUBLIC_DEF const char plugin_version[] = AISWM_VERSION;
WS_DLL_PUBLIC_DEF const int plugin_want_major = WIRESHARK_VERSION_MAJOR;
WS_DLL_PUBLIC_DEF const int plugin_want_minor = WIRESHARK_VERSION_MINOR;

WS_DLL_PUBLIC void plugin_register(void);

#if WIRESHARK_SINCE(4, 4)
WS_DLL_PUBLIC uint32_t plugin_describe(void);

uint32_t plugin_describe(void)
{
    return WS_PLUGIN_DESC_DISSECTOR;
}
#endif

#endif
