/* Wireshark's Flow Graph, by MMSI: -z flow,ais.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "statistics.h"

#include "compat/flow_graph.h"
#include "counted.h"
#include "protocols.h"
#include "tap.h"

#include <wsutil/report_message.h>

#if HAS_FLOW_GRAPH

#define ARGUMENT "flow,ais"
#define OTHERS "Others"

/* The stations that a graph has a line for. The last line is kept for all the others. */
typedef struct {
    char names[GRAPH_MAX_NODES - 1][RECEIVER_NAME_SIZE];
    size_t count;
    counted drawn;
} line_list;

static GHashTable *lines_by_graph;

static void free_lines(void *lines)
{
    counted_clear(&((line_list *)lines)->drawn);
    g_free(lines);
}

static line_list *lines_of(flow_graph *graph)
{
    if (g_queue_is_empty(graph->arrows))
        g_hash_table_insert(lines_by_graph, graph, g_new0(line_list, 1));
    return g_hash_table_lookup(lines_by_graph, graph);
}

static address line_of(line_list *lines, const char *name)
{
    for (size_t i = 0; i < lines->count; i++) {
        if (strcmp(lines->names[i], name) == 0)
            return party_address(name);
    }
    if (lines->count == G_N_ELEMENTS(lines->names))
        return party_address(OTHERS);
    g_strlcpy(lines->names[lines->count++], name, RECEIVER_NAME_SIZE);
    return party_address(name);
}

static void add_arrow(flow_graph *graph, line_list *lines, const packet_info *pinfo,
                      const tap_arrow *info, const char *to)
{
    /* Wireshark makes an arrow of a frame's addresses, and other taps must still see its own. */
    packet_info between = *pinfo;

    between.src = between.net_src = line_of(lines, info->parties.from);
    between.dst = between.net_dst = line_of(lines, to);

    graph_arrow *arrow = sequence_analysis_create_sai_with_addresses(&between, graph);
    sequence_analysis_use_color_filter(&between, arrow);
    arrow->frame = pinfo->num;
    arrow->label = g_strdup(info->label);
    arrow->comment = g_strdup(info->comment);
    arrow->line_width = 1;
    arrow->shown = true;
    g_queue_push_tail(graph->arrows, arrow);
}

static tap_packet_status add(void *graph, packet_info *pinfo, epan_dissect_t *edt _U_,
                             const void *data, tap_flags_t flags _U_)
{
    const tap_arrow *info = data;
    line_list *lines = lines_of(graph);

    /* An arrow each time that it is sent, and for each stage of its delivery. */
    if (info->note && !count_once(&lines->drawn, info->note) && !info->note->is_repeat &&
        !info->is_stage)
        return TAP_PACKET_DONT_REDRAW;
    if (info->receiver)
        add_arrow(graph, lines, pinfo, info, info->receiver);
    for (int i = 0; !info->receiver && i < info->parties.count; i++)
        add_arrow(graph, lines, pinfo, info, info->parties.to[i]);
    return TAP_PACKET_REDRAW;
}

static void print(void *graph)
{
    sequence_analysis_get_nodes(graph);
    sequence_analysis_dump_to_file(stdout, graph, 0);
}

static void finish(void *graph)
{
    sequence_analysis_info_free(graph);
}

/* What follows ",word" in the option; all of it, if that is not next. */
static const char *after(const char *rest, const char *word)
{
    size_t length = strlen(word);

    return strncmp(rest, word, length) == 0 && (!rest[length] || rest[length] == ',')
               ? rest + length
               : rest;
}

/* tshark's own flow options insist on a kind of address. It means nothing here, and may be left
 * out. */
static bool start(const char *argument)
{
    const char *rest = after(after(argument + strlen(ARGUMENT), ",standard"), ",network");
    GString *error = register_tap_listener(AIS_ARROW_TAP, sequence_analysis_info_new(),
                                           *rest == ',' ? rest + 1 : rest, TL_REQUIRES_NOTHING,
                                           NULL, add, print, finish);

    if (error)
        report_failure("\"-z %s\": %s", argument, error->str);
    return !error;
}

static void shut_down(void)
{
    g_hash_table_destroy(lines_by_graph);
}

void stats_flow_register(void)
{
    static const tap_option option = {ARGUMENT, start};

    register_tap_option(&option);
    lines_by_graph = g_hash_table_new_full(NULL, NULL, NULL, free_lines);
    register_shutdown_routine(shut_down);
    /* The dialog opens on the type "any", under the title of whichever name sorts first. */
    register_seq_analysis("mmsi", "AIS Flows", proto_ais, AIS_ARROW_TAP, TL_REQUIRES_NOTHING, add);
}

#else

void stats_flow_register(void)
{
}

#endif
