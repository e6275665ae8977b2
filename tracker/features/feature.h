/* Features: the locks and bridges themselves, whatever their linkage IDs and names.
 *
 * A station sends for features. A naming is what one of its name and position messages says, and a
 * feature's place is its first naming. This folder files places and finds them (feature_at,
 * places_near); events/ decides which feature a message is of.
 *
 * A feature owns the state of each rule about it, so no rule keeps a table of features. When two
 * prove to be one, the one that is merged points to the other: read it with feature_resolved.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_FEATURE_H
#define AISWM_FEATURE_H

#include "tracker/hearing.h"
#include "tracker/note.h"
#include "tracker/period.h"

typedef struct {
    uint64_t key;
    int64_t mmsi; /* -1 for the sender of ABM and BBM, until a transmitter shows whose they are */
    uint32_t events, named_features;
    feature *last_named;                           /* or NULL */
    GSList *recent;                                /* the features that it last sent lists for */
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
    station *station; /* the first that sent for it */

    naming *place;    /* its first naming, or NULL */
    naming *latest;   /* by the clock, with the latest position that any had; or NULL */
    const char *name; /* that one's */
    int64_t named_at;

    int64_t usual_interval; /* 0 until it is known */
    period heard;           /* from its first name or sequence to its last; see feature_hear */
    bool is_in_flight;      /* its station also sends for a place nearby that has the same name */
    bool clock_is_fast;     /* an empty queue was stamped in the future, so it sends no schedule */
    bool took_new_id;       /* for its last queue */

    /* What the later folders know of it. Each makes, merges and frees its own; NULL until then. */
    struct history *history;
    struct lock_clock *clock;
    GSList *neighbours;
    struct feature_findings *findings;
};

typedef struct {
    const observer *watcher;
    GHashTable *stations, *places, *all;
    GHashTable *namers; /* the pairs of a station and a feature that it has named */
    uint32_t last_serial;
    int64_t untimed; /* messages so far */
} feature_book;

void features_init(feature_book *book, const observer *watcher);
void features_clear(feature_book *book);

/* By its MMSI or, if that is -1, by the flow that stands in for it. */
uint64_t station_key(int64_t mmsi, uint64_t flow);
station *station_for(feature_book *book, int64_t mmsi, uint64_t flow);

feature *feature_begin(feature_book *book, station *sender, uint32_t frame);

/* Those with a history, as they began. For g_ptr_array_unref. */
GPtrArray *features_in_order(const feature_book *book);

/* Whether it is a lock or bridge that keeps an interval. A berth that one clearance names is not;
 * nor, beside named features, is a round whose name was lost. */
bool feature_is_real(const feature *at, bool has_queue);

bool types_differ(const naming *a, const naming *b);

/* With no position, a place is known by its name. */
bool is_same_place(const naming *a, const naming *b);

/* Whether the second could be a correction of the first. */
bool may_be_corrected(const naming *a, const naming *b);

/* The feature at that place that the station has named, or that has the same name; or NULL. A name
 * with no position counts only for the station that gave it. */
feature *feature_at(const feature_book *book, const station *sender, const naming *named);

typedef struct {
    feature *feature;
    const naming *named;
} near_place;

#define MOST_NEIGHBOURS 16

/* The latest places of that type within a kilometre. Returns how many. */
unsigned places_near(const feature_book *book, const naming *named,
                     near_place found[MOST_NEIGHBOURS]);

/* True if the place is new. */
bool feature_name(feature_book *book, feature *named, station *sender, const naming *as,
                  int64_t time);

/* For each of its names and sequences. */
void feature_hear(feature_book *book, feature *at, int64_t time, bool timed);

/* For how long both were sending; negative if one stopped before the other began. */
static inline int64_t time_side_by_side(const feature *a, const feature *b)
{
    return MIN(a->heard.end, b->heard.end) - MAX(a->heard.start, b->heard.start);
}

/* After its history has moved. With `forget`, nothing points to it any more. */
void feature_merge(feature_book *book, feature *merged, feature *into, bool forget);

static inline feature *feature_resolved(feature *known)
{
    while (known && known->merged_into)
        known = known->merged_into;
    return known;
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
