/* Gathers the lines of each message: its fragments, and the lines that give it a time or a source.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_GATHERING_H
#define AISWM_GATHERING_H

#include "input/traffic.h"
#include "output/pcap_writer.h"

typedef struct gathering gathering;

gathering *gathering_new(pcap_writer *writer);
void gathering_free(gathering *all);

/* Takes each record in turn. Returns its line with those before it that belong to it, until the
 * next call; or nothing if they wait for a line to come. */
ais_span gather(gathering *all, const traffic_place *place, const ais_record *record,
                const ais_delivery *delivery);

/* Writes what `gather` returned. */
void write_gathered(pcap_writer *writer, ais_span lines);

/* Equal for the lines of one tag group; 0 outside any. */
uint64_t tag_group_key(const traffic_place *place, const ais_record *record);

#endif
