/* Receivers, submitters and their stations.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "participants.h"

#include "link.h"

#define MAX_PARTICIPANTS 10000 /* of each kind; those after them are not followed */

/* The one station that has sent a connection's messages, or those of one linkage ID. */
typedef struct {
    uint64_t key;
    int64_t mmsi;    /* or EITHER_STATION */
    bool shares_ids; /* of a connection: two of its stations have used the same ID */
} known_station;

/* Each entry starts with its key. */
static GHashTable *new_table(void)
{
    return g_hash_table_new_full(g_int64_hash, g_int64_equal, NULL, g_free);
}

void participants_init(participants *all)
{
    *all = (participants){new_table(), new_table(), new_table(), false};
}

void participants_clear(participants *all)
{
    g_hash_table_destroy(all->stations);
    g_hash_table_destroy(all->submitters);
    g_hash_table_destroy(all->receivers);
}

/* Adds to the table a struct that ends with the name of the message's origin. */
static void *add_named(GHashTable *table, uint64_t key, size_t name_offset, const hearing *heard)
{
    char name[RECEIVER_NAME_SIZE];
    ais_builder text = AIS_BUILDER(name);

    if (g_hash_table_size(table) == MAX_PARTICIPANTS)
        return NULL;
    put_receiver(&text, heard);

    char *added = g_malloc0(name_offset + text.length + sizeof key);
    memcpy(added, &key, sizeof key);
    memcpy(added + name_offset, name, text.length);
    g_hash_table_add(table, added);
    return added;
}

receiver *receiver_of(participants *all, const hearing *reception)
{
    uint64_t key = receiver_key(reception);
    receiver *known = g_hash_table_lookup(all->receivers, &key);

    return known ? known : add_named(all->receivers, key, offsetof(receiver, name), reception);
}

/* A transmitter need not answer an MEB or a VDM as it does a BBM, so each has its submitter. */
submitter *submitter_of(participants *all, const hearing *submission)
{
    link_ends ends = ends_of(submission);
    uint64_t key = ais_hash_number(receiver_key(submission), ends.hosts + ends.to_tag);

    key = ais_hash_number(
        key, lacks_header(submission) ? submission->record->envelope.kind == AIS_RECORD_MEB : 2);
    key = ais_hash_number(key, all->by_file ? (uintptr_t)submission->place.file : 0);

    submitter *by = g_hash_table_lookup(all->submitters, &key);
    if (!by && (by = add_named(all->submitters, key, offsetof(submitter, name), submission))) {
        by->number = g_hash_table_size(all->submitters) - 1;
        by->mmsi = -1;
    }
    return by;
}

void submitter_learn_station(submitter *by, int64_t mmsi, bool is_sure)
{
    if (by->is_sure && !is_sure)
        return;
    by->has_several =
        is_sure == by->is_sure && (by->has_several || (by->mmsi >= 0 && by->mmsi != mmsi));
    by->is_sure = is_sure;
    by->mmsi = mmsi;
}

/* ---- Whose event a submission is of ---- */

#define ANY_LINKAGE (-1)

static uint64_t key_for(uint64_t connection, int linkage)
{
    return ais_hash_number(connection, (uint64_t)linkage);
}

static known_station *find_station(const participants *all, uint64_t connection, int linkage)
{
    uint64_t key = key_for(connection, linkage);

    return g_hash_table_lookup(all->stations, &key);
}

int64_t station_behind(const participants *all, uint64_t connection, int linkage)
{
    const known_station *of_all = find_station(all, connection, ANY_LINKAGE);
    const known_station *of_id = find_station(all, connection, linkage);

    if (!of_all)
        return -1;
    if (of_all->shares_ids)
        return EITHER_STATION;
    return of_id ? of_id->mmsi : of_all->mmsi;
}

static known_station *add_station(participants *all, uint64_t connection, int linkage, int64_t mmsi)
{
    known_station *known = find_station(all, connection, linkage);

    if (!known) {
        known =
            g_memdup2(&(known_station){key_for(connection, linkage), mmsi, false}, sizeof *known);
        g_hash_table_add(all->stations, known);
    }
    known->mmsi = known->mmsi == mmsi ? mmsi : EITHER_STATION;
    return known;
}

void learn_station_behind(participants *all, uint64_t connection, int linkage, int64_t mmsi)
{
    bool is_shared = add_station(all, connection, linkage, mmsi)->mmsi == EITHER_STATION;

    add_station(all, connection, ANY_LINKAGE, mmsi)->shares_ids |= is_shared;
}
