/* Defines what Wireshark looks for in a plugin. One file of each plugin includes it, and
 * defines plugin_register. Unless that is a dissector, it first defines PLUGIN_KIND.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_EXPORTS_H
#define AISWM_EXPORTS_H

#include "compat.h"

#include <ws_version.h>

/* Wireshark's own macro would, on Windows, also mark all that is imported from it as exported. */
#ifdef _WIN32
#define EXPORTED __declspec(dllexport)
#else
#define EXPORTED __attribute__((visibility("default")))
#endif

EXPORTED const char plugin_version[] = AISWM_VERSION;
EXPORTED const int plugin_want_major = WIRESHARK_VERSION_MAJOR;
EXPORTED const int plugin_want_minor = WIRESHARK_VERSION_MINOR;

EXPORTED void plugin_register(void);

#if PLUGINS_TELL_KIND
#include <wsutil/plugins.h>

#ifndef PLUGIN_KIND
#define PLUGIN_KIND WS_PLUGIN_DESC_DISSECTOR
#endif

EXPORTED uint32_t plugin_describe(void);

uint32_t plugin_describe(void)
{
    return PLUGIN_KIND;
}
#endif

#endif
