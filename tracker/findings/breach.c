/* Takes a breach to the observer, or to the note of its message.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "breach.h"

#include "tracker/events/event.h"

/* No reader shows more of one kind. */
#define HELD_IN_FULL 3

/* The tracker may free a feature when it merges it, so a kept mark counts on this instead. */
struct feature_link {
    const feature *at;
    feature_link *merged_into;
};

typedef struct {
    message_mark where;
    uint64_t count;
    int code;
    char text[];
} held_breach;

static void release_link(void *link);

static void clear_link(void *link)
{
    g_clear_pointer(&((feature_link *)link)->merged_into, release_link);
}

static void release_link(void *link)
{
    g_rc_box_release_full(link, clear_link);
}

static feature_link *acquire_link(breach_book *book, const feature *at)
{
    feature_link *link = g_hash_table_lookup(book->links, GUINT_TO_POINTER(at->serial));

    if (!link) {
        link = g_rc_box_new0(feature_link);
        link->at = at;
        g_hash_table_insert(book->links, GUINT_TO_POINTER(at->serial), link);
    }
    return g_rc_box_acquire(link);
}

void breaches_init(breach_book *book, store *notes, const observer *watcher, period asked)
{
    *book =
        (breach_book){notes, watcher, asked, g_hash_table_new_full(NULL, NULL, NULL, release_link)};
}

void breaches_clear(breach_book *book)
{
    g_hash_table_destroy(book->links);
}

void breaches_merge(breach_book *book, const feature *merged, const feature *into)
{
    feature_link *link = g_hash_table_lookup(book->links, GUINT_TO_POINTER(merged->serial));

    if (link) {
        link->merged_into = acquire_link(book, into);
        g_hash_table_remove(book->links, GUINT_TO_POINTER(merged->serial));
    }
}

/* ---- Marks ---- */

message_mark mark_of(const breach_book *book, const hearing *heard, uint64_t turn,
                     message_note *note)
{
    return (message_mark){.place = heard->place,
                          .time = moment_date(heard->when),
                          .turn = turn,
                          .note = book->notes->keeps ? note : NULL,
                          .at = note ? event_feature(note->event) : NULL};
}

const feature *mark_feature(const message_mark *where)
{
    const feature_link *link = where->link;

    while (link && link->merged_into)
        link = link->merged_into;
    return link ? link->at : where->at;
}

void mark_keep(breach_book *book, message_mark *kept, const message_mark *from)
{
    const feature *at = mark_feature(from);

    mark_clear(kept);
    *kept = *from;
    kept->at = NULL;
    kept->link = at ? acquire_link(book, at) : NULL;
}

void mark_clear(message_mark *kept)
{
    g_clear_pointer(&kept->link, release_link);
}

/* ---- Breaches ---- */

static void add_to_note(const breach_book *book, int code, message_note *note, const char *text)
{
    size_t size = strlen(text) + 1;
    noted_breach **end = &note->breaches;

    while (*end)
        end = &(*end)->next;
    *end = store_take(book->notes, sizeof **end + size);
    (*end)->code = code;
    memcpy((*end)->text, text, size);
}

static void raise_times(const breach_book *book, int code, const message_mark *where,
                        const char *text, uint64_t count)
{
    breach found = {code, text, where->place, where->time, where->turn, count, mark_feature(where)};

    if (where->note)
        add_to_note(book, code, where->note, text);
    TELL(book->watcher, breach, &found);
}

void breach_raise(const breach_book *book, int code, const message_mark *where, const char *text)
{
    if (period_holds(book->asked, where->time))
        raise_times(book, code, where, text, 1);
}

void breach_hold(breach_book *book, held_breaches *held, int code, const message_mark *where,
                 const char *text)
{
    if (!period_holds(book->asked, where->time))
        return;
    if (held->length >= HELD_IN_FULL && !book->notes->keeps) {
        ((held_breach *)held->newest->data)->count++;
        return;
    }

    size_t size = strlen(text) + 1;
    held_breach *one = g_malloc(sizeof *one + size);
    *one = (held_breach){.count = 1, .code = code};
    memcpy(one->text, text, size);
    mark_keep(book, &one->where, where);
    held->newest = g_slist_prepend(held->newest, one);
    held->length++;
}

void held_raise(const breach_book *book, held_breaches *held)
{
    held->newest = g_slist_reverse(held->newest);
    for (const GSList *each = held->newest; each; each = each->next) {
        const held_breach *one = each->data;
        raise_times(book, one->code, &one->where, one->text, one->count);
    }
    held_drop(held);
}

static void free_held(void *one)
{
    mark_clear(&((held_breach *)one)->where);
    g_free(one);
}

void held_drop(held_breaches *held)
{
    g_slist_free_full(held->newest, free_held);
    *held = (held_breaches){0};
}

void held_move(held_breaches *into, held_breaches *from)
{
    into->newest = g_slist_concat(from->newest, into->newest);
    into->length += from->length;
    *from = (held_breaches){0};
}
