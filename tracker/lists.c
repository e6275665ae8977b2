/* Follows each vessel from one of an event's queues to the next.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "lists.h"

#include "codec.h"

#define NO_MINUTE INT32_MIN
#define MAX_TRACKED 32 /* the listed, and those that a full list pushed out of sight */

typedef struct {
    uint32_t mmsi, owner;
    uint32_t passage;
    int32_t checked_in;
    int32_t stamp; /* its day, hour and minute */
    uint8_t kind, status, direction;
    uint8_t place; /* from 1; 0 if out of sight */
} tracked_vessel;

struct tracked_queue {
    int count;
    tracked_vessel vessels[];
};

bool is_queue(const ais_wm *wm)
{
    return wm->subtype == AIS_WM_SEQUENCE && !wm->earlier_layout && wm->record_count > 0 &&
           (wm->type <= AIS_WM_LAST_FEATURE_TYPE || wm->type == AIS_WM_AWAITING_LOCKAGE);
}

const char *queue_change_name(queue_change change)
{
    static const char *const names[] = {NULL,   "unchanged", "joined", "moved", "entered the lock",
                                        "gone", "not listed"};

    return names[change];
}

record_times times_of(const ais_wm *wm, const queue_state *queue, int index, int64_t now)
{
    const ais_wm_vessel *vessel = &wm->vessels[index];
    record_times times = {ais_resolve_time(vessel->day, vessel->hour, vessel->minute, now),
                          AIS_NO_TIME, AIS_NO_TIME, -1};
    int32_t earlier = queue ? queue->entries[index].checked_in : NO_MINUTE;

    /* In an arrival schedule the time lies ahead, whatever the status says. */
    if (vessel->kind == AIS_WM_NO_VESSELS || wm->type == AIS_WM_ESTIMATED_ARRIVAL ||
        wm->type == AIS_WM_ASSIGNED_ARRIVAL)
        return times;
    if (earlier != NO_MINUTE)
        times.checked_in = earlier * MINUTE;
    if (vessel->status == AIS_WM_CHECKED_IN && times.time != AIS_NO_TIME)
        times.checked_in = times.time;
    if (vessel->status == AIS_WM_IN_LOCK)
        times.entered = times.time;

    int64_t until = vessel->status == AIS_WM_CHECKED_IN ? now - now % AIS_SECOND : times.entered;
    if (times.checked_in != AIS_NO_TIME && until != AIS_NO_TIME)
        times.wait = until - times.checked_in;
    return times;
}

static tracked_vessel describe(const hearing *heard, int index)
{
    const ais_wm_vessel *vessel = &heard->wm->vessels[index];
    int64_t checked_in = times_of(heard->wm, NULL, index, moment_time(heard->when)).checked_in;

    return (tracked_vessel){
        .mmsi = vessel->kind == AIS_WM_FURTHER_LOCKAGE ? AIS_WM_FURTHER_CODE : vessel->mmsi,
        .owner = vessel->owner >= 0 ? heard->wm->vessels[vessel->owner].mmsi : 0,
        .checked_in = checked_in == AIS_NO_TIME ? NO_MINUTE : (int32_t)(checked_in / MINUTE),
        .stamp = (vessel->day * 32 + vessel->hour) * 64 + vessel->minute,
        .kind = (uint8_t)vessel->kind,
        .status = (uint8_t)vessel->status,
        .direction = (uint8_t)vessel->direction,
        .place = (uint8_t)(index + 1)};
}

static bool is_unchanged(const tracked_vessel *before, const tracked_vessel *now)
{
    return before->status == now->status && before->stamp == now->stamp &&
           before->direction == now->direction;
}

static bool continues(const tracked_vessel *before, const tracked_vessel *now)
{
    bool waited = before->status == AIS_WM_CHECKED_IN;

    /* With no MMSI to go by, the one that enters is the first that waited to go that way. */
    if (now->kind != AIS_WM_VESSEL && now->kind != AIS_WM_FURTHER_LOCKAGE)
        return waited && now->status == AIS_WM_IN_LOCK && before->direction == now->direction;
    /* A new check-in after its lockage, or after it was lost from sight, is another trip. */
    if (now->status == AIS_WM_CHECKED_IN && (!waited || before->place == 0))
        return before->checked_in == now->checked_in;
    return waited || before->direction == now->direction;
}

/* Gives each unmatched record the first unmatched vessel before that passes the test. */
static void match(const tracked_queue *before, const tracked_vessel *now, int count, int *partners,
                  bool *taken, bool (*test)(const tracked_vessel *, const tracked_vessel *))
{
    for (int i = 0; i < count; i++) {
        for (int k = 0; k < before->count && partners[i] < 0; k++) {
            const tracked_vessel *old = &before->vessels[k];
            if (!taken[k] && old->mmsi == now[i].mmsi && old->owner == now[i].owner &&
                test(old, &now[i])) {
                partners[i] = k;
                taken[k] = true;
            }
        }
    }
}

static void follow(queue_entry *entry, tracked_vessel *now, const tracked_vessel *before)
{
    now->passage = before->passage;
    if (now->checked_in == NO_MINUTE)
        now->checked_in = before->checked_in;
    entry->was = before->place;
    entry->change = now->status == AIS_WM_IN_LOCK && before->status != AIS_WM_IN_LOCK
                        ? CHANGE_ENTERED
                    : now->place != before->place ? CHANGE_MOVED
                                                  : CHANGE_NONE;
}

/* Compares the queue with the one before, and adds entries for the missing. Returns how many. */
static int compare(list_book *book, const hearing *heard, tracked_queue **tracked,
                   queue_entry *entries)
{
    static const tracked_queue none;
    const ais_wm *wm = heard->wm;
    const tracked_queue *before = *tracked ? *tracked : &none;
    bool partial = wm->record_count >= AIS_WM_MAX_RECORDS || wm->bad_length;
    tracked_vessel now[AIS_MAX_VESSELS + MAX_TRACKED];
    int partners[AIS_MAX_VESSELS];
    bool taken[MAX_TRACKED] = {false};
    int count = 0;
    int missing = 0;

    for (int i = 0; i < wm->record_count; i++) {
        partners[count] = -1;
        if (wm->vessels[i].kind != AIS_WM_NO_VESSELS)
            now[count++] = describe(heard, i);
    }
    match(before, now, count, partners, taken, is_unchanged);
    match(before, now, count, partners, taken, continues);

    for (int i = 0; i < count; i++) {
        queue_entry *entry = &entries[now[i].place - 1];
        if (partners[i] >= 0) {
            follow(entry, &now[i], &before->vessels[partners[i]]);
        } else {
            now[i].passage = ++book->last_passage;
            entry->change = *tracked ? CHANGE_JOINED : CHANGE_UNKNOWN;
        }
        entry->passage = now[i].passage;
        entry->checked_in = now[i].checked_in;
    }

    for (int k = 0; k < before->count; k++) {
        tracked_vessel old = before->vessels[k];
        if (taken[k])
            continue;
        /* A vessel that is listed on another trip has surely ended this one. */
        bool returned = false;
        for (int i = 0; i < wm->record_count; i++)
            returned |= old.kind == AIS_WM_VESSEL && wm->vessels[i].mmsi == old.mmsi;
        if (old.kind != AIS_WM_FURTHER_LOCKAGE && !returned && (!partial || old.place > 0))
            entries[wm->record_count + missing++] =
                (queue_entry){.mmsi = old.mmsi,
                              .kind = old.kind,
                              .change = partial ? CHANGE_UNLISTED : CHANGE_GONE,
                              .was = old.place};
        old.place = 0;
        if (partial && !returned)
            now[count++] = old;
    }

    count = MIN(count, MAX_TRACKED);
    g_hash_table_steal(book->tracked, *tracked);
    *tracked = g_realloc(*tracked, sizeof none + (size_t)count * sizeof now[0]);
    g_hash_table_add(book->tracked, *tracked);
    (*tracked)->count = count;
    memcpy((*tracked)->vessels, now, (size_t)count * sizeof now[0]);
    return missing;
}

const queue_state *queues_learn(list_book *book, const hearing *heard, tracked_queue **tracked)
{
    const ais_wm *wm = heard->wm;
    queue_entry entries[AIS_MAX_VESSELS + MAX_TRACKED];
    int count = wm->record_count;

    for (int i = 0; i < count; i++) {
        const ais_wm_vessel *vessel = &wm->vessels[i];
        entries[i] = (queue_entry){
            .mmsi = vessel->mmsi, .kind = (uint8_t)vessel->kind, .checked_in = NO_MINUTE};
        if (vessel->kind == AIS_WM_VESSEL)
            entries[i].fix = vessel_listed(book->vessels, vessel->mmsi);
    }
    if (is_queue(wm))
        count += compare(book, heard, tracked, entries);

    size_t size = (size_t)count * sizeof entries[0];
    queue_state *state = store_take(book->notes, sizeof *state + size);
    state->count = (uint32_t)count;
    memcpy(state->entries, entries, size);
    return state;
}
