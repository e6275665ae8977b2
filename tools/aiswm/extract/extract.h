/* A part of the traffic, with all that is needed to read it, and no more.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_EXTRACT_H
#define AISWM_EXTRACT_H

#include "input/selecting.h"
#include "output/pcap_writer.h"

typedef struct {
    gboolean wm_only;
    char *feature; /* a part of its name; or NULL */
    vessel_filter *vessels;
} extract_options;

/* Whether anything is left out, by these or by the period in `reading`. */
bool extract_selects(const extract_options *options, const log_options *reading);

/* Writes nothing until the input has ended, since a later message can show what an earlier one
 * belongs to. */
traffic_result write_extract(pcap_writer *writer, char **paths, const log_options *reading,
                             const extract_options *options);

#endif
