/* Wireshark's headers, and every difference between its series.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_COMPAT_H
#define AISWM_COMPAT_H

#define WS_BUILD_DLL
#include <wireshark.h>

#include <epan/packet.h>
#include <ws_version.h>

#define WIRESHARK_SINCE(major, minor)                                                              \
    (WIRESHARK_VERSION_MAJOR * 100 + WIRESHARK_VERSION_MINOR >= (major)*100 + (minor))

#if WIRESHARK_SINCE(4, 4)
#include <wsutil/plugins.h>
typedef bool ws_bool;
/* From 4.4, -T fields makes labels only for what it prints. */
#define IS_PRINTED(hf) (proto_registrar_get_nth((unsigned)(hf))->ref_type == HF_REF_TYPE_PRINT)
#else
typedef gboolean ws_bool;
#define IS_PRINTED(hf) ((void)(hf), false)
#endif

#if WIRESHARK_SINCE(4, 2)
typedef bool wmem_bool;
#define FILTER_PARAMETERS packet_info *pinfo, void *user_data _U_
#define FILTER_CALLBACKS(is_valid, build) is_valid, build, NULL
#define DEPEND_ON_FRAME(pinfo, frame) mark_frame_as_depended_upon((pinfo)->fd, frame)
#define UNFOLLOWED_DEPENDENCIES(pinfo) ((void)(pinfo), (GSList *)NULL)
#else
typedef gboolean wmem_bool;
#define FILTER_PARAMETERS packet_info *pinfo
#define FILTER_CALLBACKS(is_valid, build) is_valid, build
#define DEPEND_ON_FRAME(pinfo, frame) mark_frame_as_depended_upon(pinfo, frame)
/* Before 4.2, a frame is saved with those that it depends on, but not with theirs. */
#define UNFOLLOWED_DEPENDENCIES(pinfo) ((pinfo)->dependent_frames)
#endif

#endif
