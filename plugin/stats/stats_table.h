/* A table of text for Wireshark's statistics, whose rows are found by a number.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_STATS_TABLE_H
#define AISWM_STATS_TABLE_H

#include "compat.h"

#include <epan/stat_tap_ui.h>

#include "counted.h"
#include "tap.h"

#define MAX_COLUMNS 16
#define CELL_SIZE 24

/* An open dialog outlives the capture, so rows own their text. */
typedef struct {
    uint64_t key;
    stat_tap_table_item_type *items;
    void *extra; /* what the statistic keeps for it */
    char cells[][CELL_SIZE];
} stats_row;

typedef struct {
    stat_tap_table_ui ui; /* first: Wireshark hands it back */

    /* A statistic may set these three before it registers. A later message can change what an
     * earlier one showed, so cells are best left to `fill`. It is called just before Wireshark
     * draws the table, and before the tracker is freed. */
    void (*fill)(void);
    GDestroyNotify free_extra;
    unsigned noted_size;

    /* What has passed the filter. Both are emptied with the table, and with the tracker. */
    GArray *noted; /* for `fill`, in elements of `noted_size` */
    counted messages;

    tap_packet_cb add;
    bool needs_filling;
    stat_tap_table *table;
    GHashTable *rows;
    GStringChunk *strings; /* what is too long for a cell */
    GPtrArray *retired;    /* memory that another open dialog may still show */
} stats_table;

/* The tables of locks and of lockages start with these columns. */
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

/* Adds it, with empty cells, if there is none. */
stats_row *stats_table_row(stats_table *table, uint64_t key);
void stats_table_each(stats_table *table, void (*visit)(stats_row *row));

void stats_table_set(stats_table *table, stats_row *row, unsigned column, const char *text);
void stats_table_set_number(stats_table *table, stats_row *row, unsigned column, const char *format,
                            ...) G_GNUC_PRINTF(4, 5);

#endif
