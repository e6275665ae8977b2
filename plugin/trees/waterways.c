/* The ais.wm protocol: the tree of a Waterways Management message.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "waterways.h"

#include "codec.h"
#include "event_tree.h"
#include "expert.h"
#include "fields.h"
#include "info.h"
#include "items.h"
#include "news_tree.h"
#include "protocols.h"
#include "tracking.h"
#include "words.h"

static int hf_vessel_count = -1;
static int hf_kind = -1;
static int hf_owner = -1;
static int hf_name = -1;
static int hf_time = -1;
static int hf_wait = -1;
static int hf_change = -1;
static int hf_distance = -1;
static int hf_in_lock_distance = -1;
static int hf_position_age = -1;
static int hf_missing = -1;
static int hf_passage = -1;
static int hf_remark = -1;
static int hf_summary = -1;
static int hf_interval = -1;
static int hf_waiting = -1;
static int ett_wm = -1;
static int ett_details = -1;
static int ett_missing = -1;

static void add_change(proto_tree *tree, tvbuff_t *tvb, const queue_entry *entry)
{
    proto_item *item = add_derived_text(tree, hf_change, tvb, queue_change_name(entry->change));

    if (entry->was && entry->change != CHANGE_NONE && has_labels(tree))
        proto_item_append_text(item, ", from place %u", entry->was);
}

static void add_distance(const message_context *context, proto_tree *tree, int index)
{
    vessel_fix fix = entry_fix(context->note->queue, index);
    double metres = fresh_distance(note_naming(context->note), fix, context->heard->when);
    int64_t age = moment_since(context->heard->when, fix.when);
    tvbuff_t *tvb = context->tvb;

    if (metres >= 0)
        generated(proto_tree_add_double_format_value(tree, hf_distance, tvb, 0, 0, metres,
                                                     "%.0f m, by its position in frame %u", metres,
                                                     fix.frame));
    if (metres >= 0 && is_listed_in_lock(context->heard, index))
        generated(proto_tree_add_double_format_value(tree, hf_in_lock_distance, tvb, 0, 0, metres,
                                                     "%.0f m", metres));
    if (fix.frame && context->note->timed && age >= 0)
        add_duration(tree, hf_position_age, tvb, age);
}

/* What is seldom needed, folded so that the fields of the wire stand out. */
static void add_details(const message_context *context, proto_tree *record, int index,
                        uint32_t number, int64_t time)
{
    const ais_wm *wm = context->wm;
    const ais_wm_vessel *vessel = &wm->vessels[index];
    const ais_wm_vessel *subject = vessel->owner >= 0 ? &wm->vessels[vessel->owner] : vessel;
    const char *name = subject->kind == AIS_WM_VESSEL
                           ? vessel_name(known_vessels(), subject->mmsi, context->pinfo->num)
                           : NULL;
    const queue_state *queue = context->note->queue;
    uint32_t owner = subject != vessel ? subject->mmsi : entry_continues(queue, index);
    tvbuff_t *tvb = context->tvb;
    proto_tree *tree =
        has_labels(record)
            ? generated(proto_tree_add_subtree(record, tvb, 0, 0, ett_details, NULL, "Details"))
            : record;

    add_derived_text(tree, hf_kind, tvb, ais_wm_kind_name(vessel->kind));
    if (subject != vessel || owner)
        generated(proto_tree_add_uint(tree, hf_owner, tvb, 0, 0, owner));
    if (name)
        add_derived_text(tree, hf_name, tvb, name);
    if (time != AIS_NO_TIME)
        generated(add_time(tree, hf_time, tvb, 0, 0, time));
    if (queue)
        add_distance(context, tree, index);
    if (number)
        generated(proto_tree_add_uint(tree, hf_passage, tvb, 0, 0, number));
    if (proto_field_is_referenced(tree, hf_summary)) {
        char line[ITEM_LABEL_LENGTH];
        ais_builder text = AIS_BUILDER(line);
        put_wm_summary(&text, context, index, number, name);
        add_derived_text(tree, hf_summary, tvb, line);
    }
}

static void add_derived(const message_context *context, proto_tree *tree, int index)
{
    int owner = context->wm->vessels[index].owner;
    const queue_state *queue = context->note->queue;
    record_times times = note_times(context->heard, context->note, index);
    const passage *trip = entry_passage(queue, owner >= 0 ? owner : index);
    uint32_t number = trip ? trip->number : 0;
    tvbuff_t *tvb = context->tvb;

    if (times.wait >= 0)
        add_duration(tree, hf_wait, tvb, times.wait);
    /* That it has not entered is no news while it waits. */
    if (number && owner < 0 && trip->facts.remark &&
        (trip->facts.remark != REMARK_NO_ENTRY || trip->facts.gone))
        add_derived_text(tree, hf_remark, tvb, remark_text(trip->facts.remark));
    if (queue && queue->entries[index].change != CHANGE_UNKNOWN)
        add_change(tree, tvb, &queue->entries[index]);
    add_details(context, tree, index, number, times.time);
}

static void finish_record(const message_context *context, proto_tree *tree, int index)
{
    char line[ITEM_LABEL_LENGTH];
    ais_builder text = AIS_BUILDER(line);
    bool whole = index < context->wm->record_count;

    if (has_labels(tree)) {
        if (whole)
            put_wm_record(&text, context, index);
        proto_item_append_text(tree, ": %s", whole ? line : "cut short");
    }
    if (whole && proto_field_is_referenced(tree, proto_wm))
        add_derived(context, tree, index);
}

static void add_missing(const message_context *context, proto_tree *tree)
{
    const queue_state *queue = context->note->queue;

    for (uint32_t i = (uint32_t)context->wm->record_count; queue && i < queue->count; i++) {
        const queue_entry *entry = &queue->entries[i];
        char line[ITEM_LABEL_LENGTH];
        ais_builder text = AIS_BUILDER(line);

        put_wm_party(&text, context->pinfo, entry->mmsi, entry->kind, BY_MMSI_AND_NAME);
        proto_item *item = generated(proto_tree_add_uint_format(
            tree, hf_missing, context->tvb, 0, 0, entry->mmsi, "%s: %s",
            entry->change == CHANGE_GONE ? "Gone" : "Not in this list, which has no room for all",
            line));
        add_change(proto_item_add_subtree(item, ett_missing), context->tvb, entry);
    }
}

static void add_round(const message_context *context, proto_tree *tree)
{
    const queue_state *queue = context->note->queue;

    if (queue && queue->waiting >= 0)
        generated(
            proto_tree_add_uint(tree, hf_waiting, context->tvb, 0, 0, (uint32_t)queue->waiting));
    if (queue && queue->interval >= 0)
        add_duration(tree, hf_interval, context->tvb, queue->interval);
}

typedef struct {
    frame_context *frame;
    proto_tree *tree;
} breach_target;

static void report_breach(void *target, int code, const char *text)
{
    report(((breach_target *)target)->frame, ((breach_target *)target)->tree, code, text);
}

int dissect_waterways(tvbuff_t *tvb, packet_info *pinfo, proto_tree *root, void *data)
{
    const message_context *context = data;
    const ais_message *message = context->message;
    const ais_wm *wm = context->wm;
    int start = (int)(message->application_offset / 8);
    int end = (int)((message->application_offset + message->application_bits + 7) / 8);
    proto_item *top = proto_tree_add_item(root, proto_wm, tvb, start, end - start, ENC_NA);
    proto_tree *tree = proto_item_add_subtree(top, ett_wm);
    size_t body = wm ? message->roles[AIS_ROLE_WM_SUBTYPE] : message->application_end;

    fields_add(context, tree, message->application_first, body, NULL);
    if (wm) {
        char line[80];
        ais_builder text = AIS_BUILDER(line);
        if (has_heading(top, proto_wm)) {
            put_wm_heading(&text, wm);
            proto_item_append_text(top, ": %s", line);
        }
        news_tree_add(context, tree);
        event_tree_add(context, tree);
        rules_of_use(context->heard, context->note, PINFO_FD_VISITED(pinfo), report_breach,
                     &(breach_target){context->frame, tree});
        if (wm->subtype == AIS_WM_SEQUENCE)
            generated(
                proto_tree_add_uint(tree, hf_vessel_count, tvb, 0, 0, (uint32_t)wm->vessel_count));

        bool wanted = proto_field_is_referenced(tree, proto_wm);
        if (wanted)
            add_round(context, tree);
        fields_add(context, tree, body, message->application_end, wanted ? finish_record : NULL);
        if (wanted)
            add_missing(context, tree);
    }
    fields_report_whole(context, tree);
    return 1;
}

void waterways_register(void)
{
    // clang-format off
    static hf_register_info fields[] = {
        {&hf_vessel_count, {"Vessel count", "ais.wm.vessel_count", FT_UINT32, BASE_DEC, NULL, 0, "Whole records, other than the one for an empty queue", HFILL}},
        {&hf_kind, {"Kind", "ais.wm.vessel.kind", FT_STRING, BASE_NONE, NULL, 0, "What the MMSI stands for", HFILL}},
        {&hf_owner, {"Further lockage for", "ais.wm.vessel.lockage_for", FT_UINT32, BASE_DEC, NULL, 0, NULL, HFILL}},
        {&hf_name, {"Name", "ais.wm.vessel.name", FT_STRING, BASE_NONE, NULL, 0, NULL, HFILL}},
        {&hf_time, {"Time", "ais.wm.vessel.time", FT_ABSOLUTE_TIME, ABSOLUTE_TIME_UTC, NULL, 0, "The day, hour and minute nearest the time of reception", HFILL}},
        {&hf_wait, {"Wait", "ais.wm.vessel.wait", FT_RELATIVE_TIME, BASE_NONE, NULL, 0, "From check-in until entry, or until this message", HFILL}},
        {&hf_change, {"Change", "ais.wm.vessel.change", FT_STRING, BASE_NONE, NULL, 0, "Since the feature last listed it", HFILL}},
        {&hf_distance, {"Distance", "ais.wm.vessel.distance", FT_DOUBLE, BASE_NONE, NULL, 0, "From the feature, in metres; absent if its position is over an hour old", HFILL}},
        {&hf_in_lock_distance, {"Distance while in the lock", "ais.wm.vessel.in_lock_distance", FT_DOUBLE, BASE_NONE, NULL, 0, "The same, only for a vessel that is listed in the lock", HFILL}},
        {&hf_position_age, {"Age of its position", "ais.wm.vessel.position_age", FT_RELATIVE_TIME, BASE_NONE, NULL, 0, "Since the vessel's last position report", HFILL}},
        {&hf_passage, {"Passage", "ais.wm.vessel.passage", FT_UINT32, BASE_DEC, NULL, 0, "The same for one trip of one vessel through one feature", HFILL}},
        {&hf_remark, {"Remark", "ais.wm.vessel.remark", FT_STRING, BASE_NONE, NULL, 0, "Why the wait is blank, or which slip was allowed for", HFILL}},
        {&hf_summary, {"Summary", "ais.wm.vessel.summary", FT_STRING, BASE_NONE, NULL, 0, "The record as one text, to filter on a single vessel", HFILL}},
        {&hf_interval, {"Since the last round", "ais.wm.interval", FT_RELATIVE_TIME, BASE_NONE, NULL, 0, "From the start of the feature's last round of queues to that of this one", HFILL}},
        {&hf_waiting, {"Waiting at the feature", "ais.wm.waiting", FT_UINT32, BASE_DEC, NULL, 0, "Checked in and not yet entered, in any of its lists or behind a full one", HFILL}},
        {&hf_missing, {"No longer listed", "ais.wm.missing", FT_UINT32, BASE_DEC, NULL, 0, "The MMSI of a vessel that has gone, or that a full list hides", HFILL}},
    };
    // clang-format on
    int *subtrees[] = {&ett_wm, &ett_details, &ett_missing};

    proto_register_field_array(proto_wm, fields, G_N_ELEMENTS(fields));
    proto_register_subtree_array(subtrees, G_N_ELEMENTS(subtrees));
}
