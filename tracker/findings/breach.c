/* Takes a breach to the observer, or to the note of its message.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "breach.h"

#include "tracker/events/event.h"

/* No reader shows more of one kind. */
#define HELD_IN_FULL 3

typedef struct {
    message_mark where;
    uint64_t count;
    int code;
    char text[];
} held_breach;

/* ---- Marks ---- */

message_mark mark_of(breach_book *book, const hearing *heard, uint64_t ordinal, message_note *note)
{
    feature *at = note ? event_feature(note->event) : NULL;

    return (message_mark){.place = heard->place,
                          .time = moment_date(heard->when),
                          .ordinal = ordinal,
                          .note = book->notes->keeps ? note : NULL,
                          .of = at ? findings_of(&book->features, at) : NULL};
}

feature_findings *mark_findings(const message_mark *where)
{
    feature_findings *of = where->of;

    while (of && of->merged_into)
        of = of->merged_into;
    return of;
}

const feature *mark_feature(const message_mark *where)
{
    return where->of ? mark_findings(where)->at : NULL;
}

void mark_keep(message_mark *kept, const message_mark *from)
{
    feature_findings *of = from->of ? g_rc_box_acquire(mark_findings(from)) : NULL;

    mark_clear(kept);
    *kept = *from;
    kept->of = of;
}

void mark_clear(message_mark *kept)
{
    g_clear_pointer(&kept->of, feature_findings_release);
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
    breach found = {code,           text,  where->place,       where->time,
                    where->ordinal, count, mark_feature(where)};

    if (where->note)
        add_to_note(book, code, where->note, text);
    TELL(book->watcher, breach, &found);
}

void breach_raise(const breach_book *book, int code, const message_mark *where, const char *text)
{
    if (period_holds(book->asked, where->time))
        raise_times(book, code, where, text, 1);
}

void breach_hold(const breach_book *book, held_breaches *held, int code, const message_mark *where,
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
    mark_keep(&one->where, where);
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
