/* A table of text for Wireshark's statistics, whose rows are found by a number.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_STATS_TABLE_H
#define AISWM_STATS_TABLE_H

#include "compat.h"

#include <epan/stat_tap_ui.h>

#include "tap.h"

typedef struct {
    stat_tap_table_ui ui; /* first: Wireshark hands it back */
    stat_tap_table *table;
    GHashTable *rows;      /* key to 1 + row */
    GHashTable *extras;    /* key to what the statistic keeps for it */
    GHashTable *waiting;   /* key to a GArray of the cells that await its name */
    GStringChunk *strings; /* an open dialog outlives the capture, so cells own their text */
    GPtrArray *retired;    /* rows that another open dialog may still show */
    GDestroyNotify free_extra;
} stats_table;

/* Both tables start with these columns. */
enum {
    COLUMN_FRAME,
    COLUMN_EVENT,
    COLUMN_FEATURE,
    COLUMN_OWN
};

/* tshark prints the titles as they are, so they are padded to their columns' widths. */
// clang-format off
#define LEFT(title, width) {TABLE_ITEM_STRING, TAP_ALIGN_LEFT, title, "%-" #width "s"}
#define RIGHT(title, width) {TABLE_ITEM_STRING, TAP_ALIGN_RIGHT, title, "%" #width "s"}
#define EVENT_COLUMNS RIGHT("  Frame", 7), LEFT("Event         ", 14), LEFT("Feature             ", 20)
// clang-format on

void stats_table_register(stats_table *table, const char *title, const char *argument,
                          stat_tap_table_item *columns, size_t column_count, tap_packet_cb add);

/* The row for `key`; a new one gets the frame and the event. */
unsigned stats_table_row(stats_table *table, uint32_t key, uint32_t frame, const event *member_of);

void stats_table_set(stats_table *table, unsigned row, unsigned column, const char *text);
void stats_table_set_number(stats_table *table, unsigned row, unsigned column, const char *format,
                            ...) G_GNUC_PRINTF(4, 5);

/* In one pass a name may come after the rows that need it. */
void stats_table_await(stats_table *table, unsigned row, unsigned column, uint64_t key);
void stats_table_supply(stats_table *table, uint64_t key, const char *text);

static inline uint64_t feature_key(const event *member_of)
{
    return (uint64_t)1 << 32 | member_of->serial;
}

#endif
