/* Takes each message to the rules.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "judge.h"

#include "tracker/events/event.h"
#include "tracker/findings/rules.h"
#include "tracker/matching/answers.h"

/* ---- What a reader with notes asks of rules.c on its second pass, for a stream ---- */

typedef struct {
    held_breaches no_feature, no_text;
} unlinked_event;

static void free_unlinked(void *data)
{
    held_drop(&((unlinked_event *)data)->no_feature);
    held_drop(&((unlinked_event *)data)->no_text);
    g_free(data);
}

static unlinked_event *find_unlinked(const judge *rules, const event *known)
{
    return g_hash_table_lookup(rules->unlinked, GUINT_TO_POINTER(known->serial));
}

static unlinked_event *unlinked_of(judge *rules, const event *known)
{
    unlinked_event *held = find_unlinked(rules, known);

    if (!held) {
        held = g_new0(unlinked_event, 1);
        g_hash_table_insert(rules->unlinked, GUINT_TO_POINTER(known->serial), held);
    }
    return held;
}

typedef struct {
    judge *rules;
    const message_mark *here;
    const event *member_of;
} judged_message;

static void on_breach(void *context, int code, const char *text)
{
    const judged_message *message = context;
    judge *rules = message->rules;

    if (code == FINDING_NO_FEATURE || code == FINDING_NO_TEXT) {
        unlinked_event *held = unlinked_of(rules, message->member_of);
        breach_hold(&rules->breaches, code == FINDING_NO_TEXT ? &held->no_text : &held->no_feature,
                    code, message->here, text);
    } else {
        breach_raise(&rules->breaches, code, message->here, text);
    }
}

static void judge_use(judge *rules, const hearing *heard, const message_mark *here,
                      const message_note *note)
{
    unlinked_event *held = find_unlinked(rules, event_of(note));

    if (held && event_naming(note))
        held_drop(&held->no_feature);
    if (held && event_text(note))
        held_drop(&held->no_text);
    if (held && !held->no_feature.length && !held->no_text.length)
        g_hash_table_remove(rules->unlinked, GUINT_TO_POINTER(event_of(note)->serial));
    rules_of_use(heard, note, true, on_breach, &(judged_message){rules, here, event_of(note)});
}

static void end_unlinked(void *serial G_GNUC_UNUSED, void *held, void *breaches)
{
    held_raise(breaches, &((unlinked_event *)held)->no_feature);
    held_raise(breaches, &((unlinked_event *)held)->no_text);
}

static void on_exchange_ended(void *context, const exchange *asked)
{
    message_mark where = {asked->place, moment_date(asked->asked), .turn = 0};

    if (rule_of_answer(asked))
        breach_raise(&((judge *)context)->breaches, FINDING_UNANSWERED, &where,
                     rule_of_answer(asked));
}

static void on_event_merged(void *context, const event *merged, const event *into)
{
    judge *rules = context;
    unlinked_event *from = find_unlinked(rules, merged);

    if (from) {
        unlinked_event *own = unlinked_of(rules, into);
        held_move(&own->no_feature, &from->no_feature);
        held_move(&own->no_text, &from->no_text);
        g_hash_table_remove(rules->unlinked, GUINT_TO_POINTER(merged->serial));
    }
}

/* ---- All the rules ---- */

static void on_feature_merged(void *context, const feature *merged, const feature *into)
{
    judge *rules = context;

    breaches_merge(&rules->breaches, merged, into);
    positions_merge(&rules->positions, merged, into);
    intervals_merge(&rules->intervals, merged, into);
    delivery_merge(&rules->delivery, merged, into);
}

judge *judge_new(const judge_options *options, store *notes, const observer *watcher,
                 const vessel_book *vessels)
{
    judge *rules = g_new0(judge, 1);

    rules->watcher = (observer){.event_merged = on_event_merged,
                                .feature_merged = on_feature_merged,
                                .exchange_ended = on_exchange_ended,
                                .context = rules};
    rules->unlinked = g_hash_table_new_full(NULL, NULL, NULL, free_unlinked);
    breaches_init(&rules->breaches, notes, watcher, options->asked);
    positions_init(&rules->positions, &rules->breaches, vessels);
    intervals_init(&rules->intervals, &rules->breaches, options->max_interval,
                   options->max_name_interval);
    rules->delivery.breaches = &rules->breaches;
    rules->delivery.intervals = &rules->intervals;
    rules->delivery.locks_only = options->locks_only;
    delivery_init(&rules->delivery, options->keeps_off_air);
    return rules;
}

void judge_free(judge *rules)
{
    delivery_clear(&rules->delivery);
    intervals_clear(&rules->intervals);
    positions_clear(&rules->positions);
    g_hash_table_destroy(rules->unlinked);
    breaches_clear(&rules->breaches);
    g_free(rules);
}

void judge_hear(judge *rules, const hearing *heard, int64_t mmsi, uint64_t turn, message_note *note)
{
    if (!note) {
        delivery_hear(&rules->delivery, heard, NULL, NULL);
        return;
    }

    message_mark here = mark_of(&rules->breaches, heard, turn, note);
    /* A copy has been given its original's. */
    note->breaches = NULL;
    note->transmission = NULL;
    delivery_hear(&rules->delivery, heard, &here, note);
    if (note->event && !rules->breaches.notes->keeps)
        judge_use(rules, heard, &here, note);
    if (!here.at)
        return;
    intervals_hear(&rules->intervals, heard, &here, note->timed, event_key(heard, mmsi));
    if (note->queue)
        rules->clock_checked |= rule_of_clock(&rules->breaches, &here, note);
    if (heard->wm && is_queue(heard->wm) && note->timed && !note->copy_of)
        positions_hear(&rules->positions, heard, &here, note);
}

void judge_answer(judge *rules, const hearing *abk, uint64_t turn, const exchange *asked)
{
    const message_mark *submitted = delivery_answer(&rules->delivery, abk, asked);
    message_mark here = mark_of(&rules->breaches, abk, turn, NULL);

    here.at = submitted ? mark_feature(submitted) : NULL;
    if (rule_of_delivery(abk->record))
        breach_raise(&rules->breaches, FINDING_NOT_DELIVERED, &here, rule_of_delivery(abk->record));
}

void judge_end(judge *rules)
{
    delivery_end(&rules->delivery);
    positions_end(&rules->positions);
    intervals_end(&rules->intervals, rules->delivery.transmissions.latest);
    g_hash_table_foreach(rules->unlinked, end_unlinked, &rules->breaches);
}

void judge_unchecked(const judge *rules, unchecked_fn visit, void *context)
{
    if (!rules->intervals.has_message)
        return;
    if (!rules->intervals.timed) {
        visit(context,
              SENDING_FAULTS | RECEPTION_FAULTS | POSITION_FAULTS | FAULT_BIT(FINDING_CLOCK_OFFSET),
              "transmission, reception, positions and the lock's clock, since the input has no "
              "times");
        return;
    }
    delivery_unchecked(&rules->delivery, visit, context);
    if (rules->delivery.locks_only)
        visit(context, RECEPTION_FAULTS | POSITION_FAULTS,
              "reception and positions, since only the locks' own traffic is read");
    else if (!rules->positions.checked)
        visit(context, POSITION_FAULTS,
              "positions, since no queue has both a place and a vessel that reports its own");
    if (!rules->clock_checked)
        visit(context, FAULT_BIT(FINDING_CLOCK_OFFSET),
              "the lock's clock, since no queue has three new time stamps");
    intervals_unchecked(&rules->intervals, visit, context);
}
