/* What a plugin needs of epan/sequence_analysis.h. Wireshark exports the functions, but does not
 * install the header. The layouts were checked against the libraries of each series that was tried.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_FLOW_GRAPH_H
#define AISWM_FLOW_GRAPH_H

#include "compat.h"

#include <epan/tap.h>
#include <stdio.h>

#define HAS_FLOW_GRAPH SERIES_IS_TRIED

#define GRAPH_MAX_NODES 40

/* The start of seq_analysis_item_t. Wireshark allocates it, and frees it with its texts. */
typedef struct {
    uint32_t frame;
    address from;
    uint16_t from_port;
    address to;
    uint16_t to_port;
    char *label, *time, *comment;
    uint16_t conversation;
    unsigned foreground, background;
    ws_bool coloured, shown;
    unsigned from_node, to_node;
    uint16_t line_width;
} graph_arrow;

/* The start of seq_analysis_info_t. */
typedef struct {
    const char *name;
    ws_bool any_address;
    int conversations;
    GQueue *arrows;
} flow_graph;

WS_DLL_PUBLIC void register_seq_analysis(const char *name, const char *title, int protocol,
                                         const char *tap, unsigned tap_flags, tap_packet_cb add);
WS_DLL_PUBLIC graph_arrow *sequence_analysis_create_sai_with_addresses(packet_info *pinfo,
                                                                       flow_graph *graph);
WS_DLL_PUBLIC void sequence_analysis_use_color_filter(packet_info *pinfo, graph_arrow *arrow);
WS_DLL_PUBLIC flow_graph *sequence_analysis_info_new(void);
WS_DLL_PUBLIC void sequence_analysis_info_free(flow_graph *graph);
WS_DLL_PUBLIC int sequence_analysis_get_nodes(flow_graph *graph);
WS_DLL_PUBLIC void sequence_analysis_dump_to_file(FILE *file, flow_graph *graph,
                                                  unsigned first_node);

#endif
