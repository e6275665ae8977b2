/* Events, and the feature that each is of.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "joining.h"

#include "neighbours.h"
#include "tracker/passages/forgetting.h"

/* A feature that has taken so many other IDs since one was last heard has given that one up. */
#define ROLLED_ON 4

/* So many of a station's features are searched for the vessels of an event with no name. */
#define MOST_SEARCHED 32

static void free_event(void *data)
{
    event *known = data;

    g_free(known->last_naming);
    g_free(known->last_text);
    g_free(known);
}

void events_init(event_book *book, store *notes, const observer *watcher, vessel_book *vessels)
{
    *book = (event_book){.notes = notes,
                         .watcher = watcher,
                         .by_key = g_hash_table_new(g_int64_hash, g_int64_equal),
                         .neighbours = g_ptr_array_new_with_free_func(g_free),
                         .all = g_hash_table_new_full(NULL, NULL, free_event, NULL)};
    features_init(&book->features, watcher);
    histories_init(&book->histories, watcher, vessels);
}

static void drop_feature(void *known, void *value G_GNUC_UNUSED, void *context G_GNUC_UNUSED)
{
    history_free(known);
}

void events_clear(event_book *book)
{
    g_hash_table_foreach(book->features.all, drop_feature, NULL);
    histories_clear(&book->histories);
    features_clear(&book->features);
    g_ptr_array_unref(book->neighbours);
    g_hash_table_destroy(book->by_key);
    g_hash_table_destroy(book->all);
}

/* One message, on its way into its event. */
typedef struct {
    event_book *book;
    const hearing *heard;
    station *sender;
    uint64_t ordinal;
    bool timed;
    event *event;
    list *list; /* NULL for a text */
} joining;

/* A stream has no notes that point to events, and so frees them and their texts. */
static void *new_part(const event_book *book, void *old, size_t size)
{
    return book->notes->keeps ? store_take(book->notes, size) : g_realloc(old, size);
}

static void forget_event(const event_book *book, event *known)
{
    if (known && !book->notes->keeps) {
        forget_event(book, known->replaced);
        g_hash_table_remove(book->all, known);
    }
}

static void begin_event(joining *j)
{
    char id[EVENT_ID_SIZE];
    ais_builder text = AIS_BUILDER(id);

    put_event_id(&text, j->heard, j->sender->mmsi);

    event *begun = new_part(j->book, NULL, sizeof *begun + text.length + 1);
    *begun = (event){.key = event_key(j->heard, j->sender->mmsi),
                     .serial = ++j->book->last_serial,
                     .first_frame = j->heard->frame,
                     .first_ordinal = j->ordinal,
                     .first_heard = moment_time(j->heard->when),
                     .use_began = moment_time(j->heard->when),
                     .shares_id = j->event || j->sender->mmsi < 0,
                     .station = j->sender,
                     .replaced = j->event};
    j->sender->events++;
    memcpy(begun->id, id, text.length + 1);
    g_hash_table_replace(j->book->by_key, &begun->key, begun);
    if (!j->book->notes->keeps)
        g_hash_table_add(j->book->all, begun);
    if (j->event) {
        j->event->shares_id = true;
        forget_event(j->book, g_steal_pointer(&j->event->replaced));
    }
    j->event = begun;
}

static void merge_features(event_book *book, event *member, feature *from, feature *into)
{
    bool only_member = from->events == 1 && member && member->feature == from;

    if (from == into)
        return;
    history_merge(&book->histories, from, into);
    if (only_member)
        member->feature = into;
    from->merged_into = into;
    neighbours_merge(from, into);
    /* An echo may have handed it to another station's event, and so to that station's `recent`. */
    feature_merge(&book->features, from, into,
                  only_member && member->station == from->station && !book->notes->keeps);
}

/* Returns the feature that stays, which is the older. */
static feature *merge_neighbours(event_book *book, feature *at, bool at_end)
{
    for (feature *other; (other = neighbour_to_merge(at, at_end));) {
        feature *older = other->serial < at->serial ? other : at;
        merge_features(book, NULL, older == at ? other : at, older);
        history_rework(&book->histories, older);
        older->is_in_flight = false;
        at = older;
    }
    return at;
}

/* Gives the event that feature, or one of its own if it is NULL. */
static feature *join_feature(const joining *j, feature *known)
{
    feature *own = feature_resolved(j->event->feature);

    if (own && known) {
        merge_features(j->book, j->event, own, known);
    } else if (!own) {
        known = known ? known : feature_begin(&j->book->features, j->sender, j->event->first_frame);
        known->first_frame = MIN(known->first_frame, j->event->first_frame);
        known->events++;
        j->event->feature = known;
    }
    return feature_resolved(j->event->feature);
}

static feature *feature_named(const joining *j, const naming *named)
{
    feature *own = feature_resolved(j->event->feature);

    return own && own->place && is_same_place(own->place, named)
               ? own
               : join_feature(j, feature_at(&j->book->features, j->sender, named));
}

/* The locks of a flight may share an ID, or pass theirs round. */
static bool is_sent_beside(const joining *j, const feature *own, const naming *named)
{
    const feature *other = feature_at(&j->book->features, j->sender, named);

    if (other)
        return other != own && other->station == j->sender &&
               time_side_by_side(own, other) >= -ROUND_GAP;
    return j->timed && in_one_round(j->event->last_named, moment_time(j->heard->when));
}

/* An event that has had a queue, keeps its name, and moves a little, was corrected. */
static bool stays_at(const joining *j, const feature *own, const naming *named)
{
    const naming *last = j->event->last_naming;

    if (is_same_place(own->place, named) || is_same_place(own->latest, named))
        return true;
    return last && may_be_corrected(last, named) &&
           (!named->has_position || (j->event->has_queue && !is_sent_beside(j, own, named)));
}

/* Its feature so far was only a guess from its vessels, and the name is not of a later use. */
static bool awaits_name(const joining *j)
{
    return !j->event->last_naming &&
           (!j->event->has_queue ||
            in_one_round(j->event->last_heard, moment_time(j->heard->when)));
}

static void learn_name(joining *j, const char *name)
{
    const ais_wm *wm = j->heard->wm;
    size_t size = strlen(name) + 1;
    const feature *own = event_feature(j->event);
    naming *named = store_take(j->book->notes, sizeof *named + size);

    *named = (naming){j->heard->frame, wm->type <= AIS_WM_LAST_FEATURE_TYPE ? wm->type : -1,
                      wm->has_position && (wm->lon != 0 || wm->lat != 0), wm->lon, wm->lat};
    memcpy(named->name, name, size);
    /* An ID that is used for another place starts a new event. */
    if (own && own->place && !stays_at(j, own, named)) {
        if (awaits_name(j))
            j->event->feature = NULL;
        else
            begin_event(j);
    }

    feature *at = feature_named(j, named);
    event *current = j->event;
    current->last_named = moment_time(j->heard->when);
    if (feature_name(&j->book->features, at, j->sender, named, current->last_named))
        neighbours_find(j->book->neighbours, &j->book->features, at, named);
    if (!j->book->notes->keeps)
        named = memcpy(g_realloc(current->last_naming, sizeof *named + size), named,
                       sizeof *named + size);
    current->last_naming = named;
    if (!current->first_naming || !j->book->notes->keeps)
        current->first_naming = named;
}

static void learn_text(const joining *j, const char *text)
{
    size_t size = strlen(text) + 1;
    linked_text *kept = new_part(j->book, j->event->last_text, sizeof *kept + size);

    kept->frame = j->heard->frame;
    memcpy(kept->text, text, size);
    j->event->last_text = kept;
    if (!j->event->first_text || !j->book->notes->keeps)
        j->event->first_text = kept;
}

/* It last served one update of a station that takes new IDs, which an outage may have hidden. */
static bool is_spent(const joining *j)
{
    const event *known = j->event;

    return rolls_ids(j->sender) && known->has_queue &&
           ABS(known->last_heard - known->use_began) <= LATE_LIMIT &&
           ABS(moment_time(j->heard->when) - known->last_heard) > SHORT_GAP;
}

static bool has_mmsi(const list *heard)
{
    for (int i = 0; i < heard->count; i++) {
        if (heard->records[i].kind == AIS_WM_VESSEL)
            return true;
    }
    return false;
}

/* Boats reach two locks in the same minute, so they tell only where nothing else can. */
static bool is_tied_to(const joining *j, const feature *at, const feature *own)
{
    tie found = history_tie(&j->book->histories, at, j->list);
    const feature *unnamed = own && own->place && !at->place ? at : own;

    return found == TIE_VESSEL || (found == TIE_ENTRY && rolls_ids(j->sender)) ||
           (found == TIE_BOAT && (unnamed == at || !has_mmsi(j->list)) &&
            !(unnamed && unnamed->history && unnamed->history->lists_mmsi));
}

/* Of two that have positions, neighbours.c decides. */
static bool may_be_renamed(const feature *own, const feature *other)
{
    if (!own->place || !other->place)
        return !own->is_in_flight;
    if (own->latest->has_position != other->latest->has_position)
        return is_same_place(own->latest, other->latest);
    return !own->latest->has_position && !types_differ(own->latest, other->latest);
}

/* Another feature of the station that lists one of the list's vessels, or NULL. Unless `any`, it
 * is one that may be the same as `own`. */
static feature *feature_with_vessels(const joining *j, const feature *own, bool any)
{
    for (GSList *each = j->sender->recent; each; each = each->next) {
        feature *other = feature_resolved(each->data);
        if (other != own &&
            (any || (!other->is_in_flight && (!own || may_be_renamed(own, other)))) &&
            is_tied_to(j, other, own))
            return other;
    }
    return NULL;
}

static void note_recent(station *sender, feature *at)
{
    GSList *all = sender->recent;

    if (all && all->data == at)
        return;
    all = g_slist_prepend(g_slist_remove(all, at), at);
    sender->recent = g_slist_delete_link(all, g_slist_nth(all, MOST_SEARCHED));
}

/* Where a station passes IDs between its features, the name that says so may have been lost. */
static bool has_moved(const joining *j, const feature *own)
{
    bool rolled_on = own->events - j->event->feature_events >= ROLLED_ON || is_spent(j);
    bool just_heard = in_one_round(j->event->last_heard, moment_time(j->heard->when));

    if (!own->place || j->sender->named_features < 2 || !is_queue(j->heard->wm) || just_heard ||
        !(rolled_on || j->event->shares_id) || is_tied_to(j, own, NULL))
        return false;

    const feature *other = feature_with_vessels(j, own, true);
    return rolled_on || (other && other->place);
}

/* A station takes a new ID for each round. A queue under a new ID, just when one feature's round is
 * due and no other's, is that round, although its name was lost. */
static feature *feature_due(const station *sender, const list *heard)
{
    feature *due = NULL;

    if (!rolls_ids(sender) || heard->form != LIST_QUEUE)
        return NULL;
    for (GSList *each = sender->recent; each; each = each->next) {
        feature *other = feature_resolved(each->data);
        if (!other->place || other == due || !other->history)
            continue;
        if (history_is_due(other, heard->time) && other->took_new_id && !due)
            due = other;
        else if (history_is_due(other, heard->time) ||
                 ABS(other->history->rounds.now.start - heard->time) <= ROUND_GAP / 2)
            return NULL;
    }
    return due;
}

/* An event with no name belongs with a feature that lists the same vessel with the same time. So
 * does one that has no position and was renamed. */
static feature *feature_listing(joining *j)
{
    feature *own = feature_resolved(j->event->feature);
    feature *other;

    if (j->list->count == 0) {
        own = join_feature(j, NULL);
        if (own->place)
            note_recent(j->sender, own);
        return own;
    }
    if (own && has_moved(j, own)) {
        begin_event(j);
        own = NULL;
    }
    if (!own) {
        other = feature_with_vessels(j, NULL, false);
        own = join_feature(j, other ? other : feature_due(j->sender, j->list));
    }
    while ((other = feature_with_vessels(j, own, false))) {
        if (own->place && (!other->place || own->serial < other->serial))
            merge_features(j->book, NULL, other, own);
        else
            own = join_feature(j, other);
    }
    if (!j->list->empty || own->place)
        note_recent(j->sender, own);
    return own;
}

/* False if the station's other sequences suggest that this one is of the earlier layout. */
static bool learn_layout(const joining *j)
{
    station *sender = j->sender;
    feature *own = feature_resolved(j->event->feature);

    if (j->heard->wm->earlier_layout) {
        if (!sender->sent_earlier_layout && !sender->sent_current_layout && own)
            history_withdraw(&j->book->histories, own, 0);
        sender->sent_earlier_layout = true;
        return false;
    }
    sender->sent_current_layout |=
        !j->heard->wm->bad_length && !ais_wm_fits_earlier_layout(j->heard->message);
    return sender->sent_current_layout || !sender->sent_earlier_layout;
}

/* A name, too, goes into the history: it shows that the feature was not silent. */
static const queue_state *learn_list(joining *j)
{
    event_book *book = j->book;
    const ais_wm *wm = j->heard->wm;
    bool is_sequence = wm->subtype == AIS_WM_SEQUENCE;
    bool trusted = is_sequence && learn_layout(j) && !is_schedule(wm);

    j->list = list_of(j->heard, j->timed, trusted && book->follows_vessels);

    feature *at = feature_listing(j);
    feature_hear(&book->features, at, j->list->time, j->timed);
    neighbours_compare(&book->histories, at, j->list);
    at = merge_neighbours(book, at, false);
    if (is_queue(wm)) {
        j->event->has_queue = true;
        at->took_new_id = in_one_round(j->event->first_heard, moment_time(j->heard->when));
    }
    if (!book->follows_vessels) {
        g_free(j->list);
        return NULL;
    }
    j->list->ordinal = j->ordinal;
    j->list->event = book->notes->keeps ? j->event : NULL;
    j->list->station = (int32_t)j->sender->mmsi;
    if (book->forgets)
        forget_the_past(&book->histories, at, has_undecided_neighbour(at), book->wanted,
                        book->watcher->context);
    return history_add(&book->histories, at, j->list, book->notes, wm);
}

/* An ID that was never named, and comes round again, may now be any of its station's features. */
static bool has_lapsed(const joining *j)
{
    const event *known = j->event;

    return !known->last_naming && j->sender->named_features > 1 &&
           j->sender->events - known->station_events >= ROLLED_ON &&
           ABS(moment_time(j->heard->when) - known->last_heard) > SHORT_GAP;
}

static void fill_note(message_note *note, event *current)
{
    note->event = current;
    note->named = current->last_naming;
    note->text = current->last_text;
}

void events_learn(event_book *book, const hearing *heard, int64_t mmsi, uint64_t ordinal,
                  message_note *note)
{
    uint64_t key = event_key(heard, mmsi);
    joining j = {book,    heard,       station_for(&book->features, mmsi, heard->flow),
                 ordinal, note->timed, g_hash_table_lookup(book->by_key, &key),
                 NULL};
    const ais_value *words = ais_role_value(heard->message, AIS_ROLE_TEXT);
    char text[AIS_MAX_TEXT];

    if (!j.event || has_lapsed(&j))
        begin_event(&j);
    if (words)
        ais_value_text(heard->message, words, text);
    if (words && heard->wm)
        learn_name(&j, text);
    else if (words)
        learn_text(&j, text);
    if (heard->wm && (words || heard->wm->subtype == AIS_WM_SEQUENCE))
        note->queue = learn_list(&j);

    event *current = j.event;
    feature *at = feature_resolved(current->feature);
    note->continues = note->queue && history_may_continue(at, note->queue->list);
    current->station_events = j.sender->events;
    if (ABS(moment_time(heard->when) - current->last_heard) > SHORT_GAP)
        current->use_began = moment_time(heard->when);
    current->last_heard = moment_time(heard->when);
    current->feature_events = at ? at->events : 0;
    fill_note(note, current);
    if (current->last) {
        note->previous = current->last->frame;
        current->last->next = note->frame;
    }
    current->last = book->notes->keeps ? note : NULL;
}

/* Later messages may have shown the feature of a round whose name was lost. */
void events_conclude(event_book *book)
{
    GPtrArray *all = features_in_order(&book->features);
    GPtrArray *due = g_ptr_array_new();

    for (unsigned i = 0; i < all->len; i++) {
        history_rework(&book->histories, all->pdata[i]);
        merge_neighbours(book, all->pdata[i], !book->is_live);
    }
    for (unsigned i = 0; i < all->len; i++) {
        const feature *at = all->pdata[i];
        g_ptr_array_add(due, at->history && !at->place
                                 ? feature_due(at->station, at->history->lists->pdata[0])
                                 : NULL);
    }
    for (unsigned i = 0; i < all->len; i++) {
        if (due->pdata[i])
            merge_features(book, NULL, all->pdata[i], due->pdata[i]);
    }
    for (unsigned i = 0; i < all->len; i++)
        history_rework(&book->histories, all->pdata[i]);
    g_ptr_array_unref(due);
    g_ptr_array_unref(all);
}

void events_look_up(const event_book *book, const hearing *heard, int64_t mmsi, message_note *note)
{
    uint64_t key = event_key(heard, mmsi);
    event *current = g_hash_table_lookup(book->by_key, &key);

    if (current)
        fill_note(note, current);
}

static void absorb(event_book *book, event *merged, event *into)
{
    feature *from = feature_resolved(merged->feature);
    feature *own = feature_resolved(into->feature);

    history_correct_station(&book->histories, from, merged->first_ordinal, merged->station->mmsi,
                            into->station->mmsi);
    if (from && !own)
        into->feature = from;
    else if (from && from != own && (from->station->mmsi < 0 || from->events == 1))
        merge_features(book, merged, from, own);
    else if (from && !own->place)
        merge_features(book, into, own, from);
    if (!into->last_naming) {
        into->first_naming = merged->first_naming;
        into->last_naming = g_steal_pointer(&merged->last_naming);
    }
    if (!into->last_text) {
        into->first_text = merged->first_text;
        into->last_text = g_steal_pointer(&merged->last_text);
    }
    if (into->last && !into->last->previous)
        into->last = merged->last;
    into->first_frame = MIN(into->first_frame, merged->first_frame);
    merged->merged_into = into;
    TELL(book->watcher, event_merged, merged, into);
    forget_event(book, merged);
}

void events_merge(event_book *book, uint64_t key, event *into)
{
    event *merged = g_hash_table_lookup(book->by_key, &key);

    if (merged && merged != into) {
        g_hash_table_remove(book->by_key, &key);
        absorb(book, merged, into);
    }
}

void events_undo(event_book *book, uint64_t key, uint64_t ordinal, event *other)
{
    event *mistaken = g_hash_table_lookup(book->by_key, &key);

    if (mistaken && mistaken->first_ordinal == ordinal) {
        event *restored = g_steal_pointer(&mistaken->replaced);
        if (restored)
            g_hash_table_replace(book->by_key, &restored->key, restored);
        else
            g_hash_table_remove(book->by_key, &key);
        absorb(book, mistaken, other);
    } else if (mistaken && mistaken->feature) {
        history_withdraw(&book->histories, feature_resolved(mistaken->feature), ordinal);
    }
}
