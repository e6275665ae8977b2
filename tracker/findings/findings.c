/* Takes each message to the rules.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "findings.h"

#include "off_air.h"
#include "rules.h"
#include "stale.h"
#include "tracker/events/event.h"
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

static unlinked_event *find_unlinked(const findings *rules, const event *known)
{
    return g_hash_table_lookup(rules->unlinked, GUINT_TO_POINTER(known->serial));
}

static unlinked_event *unlinked_of(findings *rules, const event *known)
{
    unlinked_event *held = find_unlinked(rules, known);

    if (!held) {
        held = g_new0(unlinked_event, 1);
        g_hash_table_insert(rules->unlinked, GUINT_TO_POINTER(known->serial), held);
    }
    return held;
}

typedef struct {
    findings *rules;
    const message_mark *here;
    const event *member_of;
} judged_message;

static void on_breach(void *context, int code, const char *text)
{
    const judged_message *message = context;
    findings *rules = message->rules;

    if (code == FINDING_NO_FEATURE || code == FINDING_NO_TEXT) {
        unlinked_event *held = unlinked_of(rules, message->member_of);
        breach_hold(&rules->breaches, code == FINDING_NO_TEXT ? &held->no_text : &held->no_feature,
                    code, message->here, text);
    } else {
        breach_raise(&rules->breaches, code, message->here, text);
    }
}

static void judge_use(findings *rules, const hearing *heard, const message_mark *here,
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
    message_mark where = {asked->place, moment_date(asked->asked), .ordinal = 0};

    if (rule_of_answer(asked))
        breach_raise(&((findings *)context)->breaches, FINDING_UNANSWERED, &where,
                     rule_of_answer(asked));
}

static void on_event_merged(void *context, const event *merged, const event *into)
{
    findings *rules = context;
    unlinked_event *from = find_unlinked(rules, merged);

    if (from) {
        unlinked_event *own = unlinked_of(rules, into);
        held_move(&own->no_feature, &from->no_feature);
        held_move(&own->no_text, &from->no_text);
        g_hash_table_remove(rules->unlinked, GUINT_TO_POINTER(merged->serial));
    }
}

/* ---- All the rules ---- */

static void free_states(feature_findings *of)
{
    positions_free(of);
    stale_free(of);
    intervals_free(of);
    off_air_free(of);
}

static void on_feature_merged(void *context, const feature *merged,
                              const feature *into G_GNUC_UNUSED)
{
    findings *rules = context;
    feature_findings *from = merged->findings;

    if (!from)
        return;

    feature_findings *own = findings_of(&rules->breaches.features, merged->merged_into);
    positions_merge(from, own);
    stale_merge(&rules->breaches, from, own);
    intervals_merge(&rules->intervals, from, own);
    off_air_merge(from, own);
    free_states(from);
    feature_findings_merge(&rules->breaches.features, from, own);
}

findings *findings_new(const findings_options *options, store *notes, const observer *watcher,
                       vessel_book *vessels)
{
    findings *rules = g_new0(findings, 1);

    rules->watcher = (observer){.event_merged = on_event_merged,
                                .feature_merged = on_feature_merged,
                                .exchange_ended = on_exchange_ended,
                                .context = rules};
    rules->locks_only = options->locks_only;
    rules->unlinked = g_hash_table_new_full(NULL, NULL, NULL, free_unlinked);
    rules->breaches = (breach_book){notes, watcher, options->asked, G_QUEUE_INIT};
    rules->positions = (position_book){&rules->breaches, vessels, false};
    intervals_init(&rules->intervals, &rules->breaches, options->max_interval,
                   options->max_name_interval);
    return rules;
}

void findings_free(findings *rules)
{
    for (feature_findings *of; (of = g_queue_peek_head(&rules->breaches.features));) {
        free_states(of);
        feature_findings_remove(&rules->breaches.features, of);
    }
    intervals_clear(&rules->intervals);
    g_hash_table_destroy(rules->unlinked);
    g_free(rules);
}

void findings_hear(findings *rules, const hearing *heard, int64_t mmsi, const message_mark *here,
                   const message_note *note)
{
    if (!rules->breaches.notes->keeps)
        judge_use(rules, heard, here, note);
    if (!here->of)
        return;
    intervals_hear(&rules->intervals, heard, here, note->timed, event_key(heard, mmsi));
    if (note->queue)
        rules->clock_checked |= rule_of_clock(&rules->breaches, here, note);
    if (heard->wm && is_queue(heard->wm) && note->timed && !note->copy_of)
        positions_hear(&rules->positions, heard, here, note);
    if (is_public_queue(heard) && note->timed && !note->copy_of)
        stale_hear(&rules->breaches, heard, here);
}

void findings_end(findings *rules, int64_t latest)
{
    for (const GList *each = rules->breaches.features.head; each; each = each->next)
        positions_end(&rules->positions, each->data);
    intervals_end(&rules->intervals, latest);
    g_hash_table_foreach(rules->unlinked, end_unlinked, &rules->breaches);
}

void findings_unchecked(const findings *rules, unchecked_fn visit, void *context)
{
    if (!rules->locks_only && !rules->positions.checked)
        visit(context, POSITION_FAULTS,
              "positions, since no queue has both a place and a vessel that reports its own");
    if (!rules->clock_checked)
        visit(context, FAULT_BIT(FINDING_CLOCK_OFFSET) | FAULT_BIT(FINDING_STALE),
              "the lock's clock, since no queue has three new time stamps");
    intervals_unchecked(&rules->intervals, visit, context);
}
