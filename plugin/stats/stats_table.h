/* A table of text for Wireshark's statistics, whose rows are found by a number.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_STATS_TABLE_H
#define AISWM_STATS_TABLE_H

#include "compat.h"

#include <epan/stat_tap_ui.h>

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
    stat_tap_table *table;
    GHashTable *rows;
    GHashTable *names;     /* key to a text that many cells show */
    GStringChunk *strings; /* what is too long for a cell */
    GPtrArray *retired;    /* memory that another open dialog may still show */
    GDestroyNotify free_extra;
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

/* NULL if there is no such row, or nobody is showing the table. */
stats_row *stats_table_find(const stats_table *table, uint64_t key);
stats_row *stats_table_add(stats_table *table, uint64_t key);
void stats_table_remove(stats_table *table, stats_row *row);
void stats_table_rekey(stats_table *table, stats_row *row, uint64_t key);

void stats_table_set(stats_table *table, stats_row *row, unsigned column, const char *text);
void stats_table_set_number(stats_table *table, stats_row *row, unsigned column, const char *format,
                            ...) G_GNUC_PRINTF(4, 5);

/* A name may come, or change, after the rows that show it. All the cells with one key share a
 * text of `size` bytes, so that renaming costs the same however many they are. */
void stats_table_share(stats_table *table, stats_row *row, unsigned column, uint64_t key,
                       const char *text, size_t size);
void stats_table_rename(stats_table *table, uint64_t key, const char *text);

void stats_table_set_feature(stats_table *table, stats_row *row, const feature *at);
void stats_table_rename_feature(void *table, const feature *named);

#endif
