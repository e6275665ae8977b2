/* -z ais,tree: messages by type, DAC and FI, station, channel and receiver; and faults.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "statistics.h"

#include "compat.h"

#include <epan/stats_tree.h>

#include "counted.h"
#include "tap.h"

/* Wireshark walks all of a node's children to add one, so their number needs a bound. */
#define MAX_LISTED 5000

typedef enum {
    BY_TYPE,
    BY_APPLICATION,
    BY_STATION,
    BY_CHANNEL,
    COPIES,
    BY_RECEIVER,
    FAULTS,
    BRANCHES
} branch;

static const char *const titles[BRANCHES] = {"Messages by type",
                                             "Messages by DAC and FI",
                                             "Messages by station",
                                             "Messages by channel",
                                             "Copies, not counted above",
                                             "Messages and copies by receiver",
                                             "Faults"};

static int nodes[BRANCHES];
static GHashTable *listings; /* by stats_tree */

typedef struct {
    GHashTable *stations, *receivers; /* the sets of those that have a node */
    counted messages;
} listing;

static void free_listing(void *data)
{
    listing *listed = data;

    g_hash_table_destroy(listed->stations);
    g_hash_table_destroy(listed->receivers);
    counted_clear(&listed->messages);
    g_free(listed);
}

static void start(stats_tree *tree)
{
    listing listed = {.stations = g_hash_table_new(NULL, NULL),
                      .receivers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};

    for (int i = 0; i < BRANCHES; i++)
        nodes[i] = stats_tree_create_node(tree, titles[i], 0, STAT_DT_INT, TRUE);
    if (!listings)
        listings = g_hash_table_new_full(NULL, NULL, NULL, free_listing);
    g_hash_table_insert(listings, tree, g_memdup2(&listed, sizeof listed));
}

static void finish(stats_tree *tree)
{
    if (listings)
        g_hash_table_remove(listings, tree);
}

static listing *listing_of(stats_tree *tree)
{
    return g_hash_table_lookup(listings, tree);
}

static void count(stats_tree *tree, branch which, const char *name)
{
    tick_stat_node(tree, titles[which], 0, FALSE);
    tick_stat_node(tree, name, nodes[which], FALSE);
}

static void count_station(stats_tree *tree, int64_t mmsi)
{
    GHashTable *listed = listing_of(tree)->stations;
    void *key = GUINT_TO_POINTER((unsigned)mmsi);
    char name[16];
    ais_builder text = AIS_BUILDER(name);

    if (mmsi >= 0 && g_hash_table_size(listed) < MAX_LISTED)
        g_hash_table_add(listed, key);
    ais_put_int(&text, mmsi);
    count(tree, BY_STATION,
          mmsi < 0 ? "No source MMSI"
          : g_hash_table_contains(listed, key)
              ? name
              : "Stations after the first " G_STRINGIFY(MAX_LISTED));
}

static void count_receiver(stats_tree *tree, const char *name)
{
    GHashTable *listed = listing_of(tree)->receivers;

    if (!name[0])
        name = "Not named";
    else if (!g_hash_table_contains(listed, name) && g_hash_table_size(listed) == MAX_LISTED)
        name = "Receivers after the first " G_STRINGIFY(MAX_LISTED);
    else if (!g_hash_table_contains(listed, name))
        g_hash_table_add(listed, g_strdup(name));
    count(tree, BY_RECEIVER, name);
}

static tap_packet_status add(stats_tree *tree, packet_info *pinfo _U_, epan_dissect_t *edt _U_,
                             const void *data, tap_flags_t flags _U_)
{
    const tap_info *info = data;
    char name[96];
    ais_builder text = AIS_BUILDER(name);

    if (info->is_signal)
        return TAP_PACKET_DONT_REDRAW;
    if (info->fault) {
        count(tree, FAULTS, info->fault);
        return TAP_PACKET_REDRAW;
    }
    if (info->receiver)
        count_receiver(tree, info->receiver);
    if (!count_once(&listing_of(tree)->messages, info->note)) {
        count(tree, COPIES, info->note->is_repeat ? "Repeated on the air" : "Heard twice");
        return TAP_PACKET_REDRAW;
    }

    if (info->type >= 0) {
        ais_put_int(&text, info->type);
        ais_put_char(&text, ' ');
    }
    ais_put(&text, info->type_title);
    count(tree, BY_TYPE, name);
    if (info->fi >= 0) {
        text = AIS_BUILDER(name);
        ais_put_format(&text, "%d/%d %s", info->dac, info->fi,
                       info->application_title ? info->application_title : "Unknown");
        count(tree, BY_APPLICATION, name);
    }
    count_station(tree, info->source);
    count(tree, BY_CHANNEL, info->channel ? (char[]){info->channel, '\0'} : "Not given");
    return TAP_PACKET_REDRAW;
}

void stats_messages_register(void)
{
    stats_tree_register_plugin(AIS_TAP, "ais", "AIS Messages", 0, add, start, finish);
}
