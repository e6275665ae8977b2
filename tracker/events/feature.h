/* Features: the locks and bridges themselves, whatever their linkage IDs and names.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_FEATURE_H
#define AISWM_FEATURE_H

#include "tracker/hearing.h"
#include "tracker/note.h"

typedef struct rounds rounds;

typedef struct {
    uint64_t key;
    int64_t mmsi; /* -1 for the sender of ABM and BBM, until a transmitter shows whose they are */
    uint32_t events;
    uint32_t named_features, unnamed_features;
    feature *last_placed;                          /* or NULL */
    bool sent_earlier_layout, sent_current_layout; /* at a length that tells which */
} station;

/* Whether it takes a new linkage ID for each update, rather than a few for each feature. */
static inline bool rolls_ids(const station *sender)
{
    return sender->events > 8 * MAX(sender->named_features, 1);
}

/* What one name and position message says. */
struct naming {
    uint32_t frame;
    int type; /* 0 to 4, or -1 if its type is not a feature's */
    bool has_position;
    double lon, lat;
    char name[];
};

struct feature {
    uint32_t serial;
    uint32_t first_frame;
    uint32_t events; /* that have joined it */
    feature *merged_into;
    const event *founder; /* its first event; NULL unless notes are kept */
    station *station;

    naming *place; /* its first naming, or NULL */
    char *name;    /* the latest, or NULL */
    int64_t named_at;
    feature *same_cell;

    /* These begin with its first queue. */
    GHashTable *sightings; /* see filing.h */
    GPtrArray *watched;    /* the sightings of those that have not left */
    rounds *rounds;
    unsigned sighting_count, sweep_at;
    int64_t usual_interval;         /* 0 until it is known */
    bool took_new_id;               /* for its last queue */
    bool lists_mmsi, lists_unknown; /* it has sent a real MMSI; "MMSI unknown" */
};

typedef struct {
    const observer *watcher;
    GHashTable *stations, *by_cell, *all;
    uint32_t last_serial;
} feature_book;

void features_init(feature_book *book, const observer *watcher);
void features_clear(feature_book *book);

/* By its MMSI or, if that is -1, by the flow that stands in for it. */
uint64_t station_key(int64_t mmsi, uint64_t flow);
station *station_for(feature_book *book, int64_t mmsi, uint64_t flow);

feature *feature_begin(feature_book *book, station *sender, uint32_t frame);

/* With no position, a place is known by its name. */
bool is_same_place(const naming *a, const naming *b);

/* The station's feature at that place, or NULL. A station with no MMSI may be any station. */
feature *feature_at(const feature_book *book, const station *sender, const naming *named);

void feature_name(feature_book *book, feature *named, const naming *as, int64_t time);

/* After its sightings have moved. With `forget`, nothing points to it any more. */
void feature_merge(feature_book *book, feature *merged, feature *into, bool forget);

static inline feature *feature_resolved(const feature *known)
{
    while (known && known->merged_into)
        known = known->merged_into;
    return (feature *)known;
}

/* Across a longer gap, an entry with no MMSI cannot be told from another. */
static inline int64_t feature_reach(const feature *known)
{
    return MAX(SHORT_GAP, known->usual_interval * 3 / 2);
}

/* A gap longer than this is one in which the feature was not heard. */
static inline int64_t feature_pause(const feature *known)
{
    return MIN(MAX(SHORT_GAP, SILENT_INTERVALS * known->usual_interval), LONG_GAP);
}

#endif
