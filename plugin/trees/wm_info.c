/* A Waterways Management message in the Info column.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "wm_info.h"

#include "tracking.h"
#include "words.h"

/* After a silence, dozens may have left at once. */
#define MOST_NEWS_SHOWN AIS_WM_MAX_RECORDS
/* News that is older than a usual round says when it happened. */
#define FRESH_NEWS (6 * MINUTE)

static void put_lock(ais_builder *out, const message_context *context)
{
    const ais_value *description = ais_role_value(context->message, AIS_ROLE_TEXT);
    const naming *named = description ? NULL : note_naming(context->note);
    char text[AIS_MAX_TEXT];

    if (description && ais_value_text(context->message, description, text) > 0) {
        ais_put(out, text);
    } else if (named && named->name[0]) {
        ais_put(out, named->name);
    } else if (source_of(context->heard) >= 0) {
        ais_put(out, "Station ");
        ais_put_int(out, source_of(context->heard));
    } else {
        ais_put(out, "Own station");
    }
    ais_put(out, " (");
    ais_put_int(out, context->wm->linkage_id);
    ais_put(out, "): ");
}

/* ---- A queue ---- */

static void put_if_earlier(ais_builder *out, const message_context *context, int64_t time)
{
    moment when = context->heard->when;

    if (time == AIS_NO_TIME || !moment_is_dated(when) || moment_time(when) - time <= FRESH_NEWS)
        return;

    ais_date date = ais_time_date(time);
    put_clock(out, " at ", date.hour, date.minute);
}

void put_news(ais_builder *out, const message_context *context, news_item item)
{
    const passage_facts *facts = item.facts;

    if (item.stage == NEWS_CHECK_IN) {
        ais_put(out, "checked in");
        put_if_earlier(out, context, facts->check_in);
        ais_put(out, ", ");
        ais_put(out, ais_wm_direction_name(facts->direction));
    } else if (item.stage == NEWS_ENTRY) {
        ais_put(out, "entered");
        put_chamber(out, " chamber ", facts->chamber);
        put_if_earlier(out, context, facts->entry);
        put_wait(out, " after ", facts->wait);
    } else {
        ais_put(out, facts->left == AIS_NO_TIME ? "had left" : "left");
        ais_put(out, facts->entered ? "" : " the queue");
        put_if_earlier(out, context, facts->left);
    }
}

static void put_all_news(ais_builder *out, const message_context *context, const news_item *items,
                         size_t count)
{
    for (size_t i = 0; i < MIN(count, MOST_NEWS_SHOWN); i++) {
        put_wm_party(out, context->pinfo, items[i].facts->mmsi, items[i].facts->kind, BY_NAME);
        ais_put_char(out, ' ');
        put_news(out, context, items[i]);
        ais_put(out, "; ");
    }
    if (count > MOST_NEWS_SHOWN)
        ais_put_format(out, "and %zu more; ", count - MOST_NEWS_SHOWN);
    /* A message that the tracker did not take, as with a bad checksum, shows nothing either way. */
    if (count == 0 && context->note->queue)
        ais_put(out, "no change; ");
}

/* At the whole feature or, if the tracker did not take the message, in this list. */
static int count_waiting(const message_context *context)
{
    const queue_state *queue = context->note->queue;
    const ais_wm *wm = context->wm;
    int count = 0;

    if (queue && queue->waiting >= 0)
        return queue->waiting;
    for (int i = 0; i < wm->record_count; i++)
        count += makes_passage(wm->vessels[i].kind) && wm->vessels[i].status != AIS_WM_IN_LOCK;
    return count;
}

static bool has_just_entered(const message_context *context, int index, const news_item *items,
                             size_t count)
{
    const passage *trip = count > 0 ? entry_passage(context->note->queue, index) : NULL;

    for (size_t i = 0; trip && i < MIN(count, MOST_NEWS_SHOWN); i++) {
        if (items[i].facts == &trip->facts && items[i].stage == NEWS_ENTRY)
            return true;
    }
    return false;
}

static void put_queue(ais_builder *out, const message_context *context)
{
    const ais_wm *wm = context->wm;
    news_item items[MOST_NEWS];
    size_t count = known_news(context->note, items);

    put_all_news(out, context, items, count);
    ais_put_int(out, count_waiting(context));
    ais_put(out, " waiting");
    for (int i = 0; i < wm->record_count; i++) {
        if (wm->vessels[i].status == AIS_WM_IN_LOCK && wm->vessels[i].kind != AIS_WM_NO_VESSELS &&
            !has_just_entered(context, i, items, count)) {
            ais_put(out, ", ");
            put_record_party(out, context, i, BY_NAME);
            ais_put(out, " in lock");
        }
    }
}

/* ---- Any other message ---- */

const char *instruction_of(const ais_wm *wm)
{
    switch (wm->type) {
    case AIS_WM_CLEARED:
        return "cleared to enter";
    case AIS_WM_NOT_CLEARED:
        return "not cleared to enter";
    case AIS_WM_PROCEED_TO_BERTH:
        return "told to proceed to berth";
    case AIS_WM_PROCEED_TO:
        return "told to proceed";
    default:
        return NULL;
    }
}

/* A clearance, a schedule or the like, with whom it is for. */
static void put_parties(ais_builder *out, const message_context *context)
{
    const ais_wm *wm = context->wm;
    const char *instruction = instruction_of(wm);

    if (!instruction) {
        put_wm_type(out, wm);
        ais_put(out, " for ");
    }
    for (int i = 0; i < wm->record_count; i++) {
        const ais_wm_vessel *vessel = &wm->vessels[i];
        ais_put(out, i > 0 ? "; " : "");
        put_record_party(out, context, i, BY_NAME);
        if (instruction) {
            ais_put_char(out, ' ');
            ais_put(out, instruction);
        }
        put_chamber(out, is_clearance(wm) ? " chamber " : ", chamber ", vessel->chamber);
        if (is_schedule(wm))
            put_clock(out, ", at ", vessel->hour, vessel->minute);
    }
}

/* A name and position, or a sequence of nobody. */
static void put_notice(ais_builder *out, const message_context *context, int64_t addressee)
{
    const ais_wm *wm = context->wm;

    if (addressee >= 0 && instruction_of(wm)) {
        put_vessel(out, context->pinfo, (uint32_t)addressee, BY_NAME);
        ais_put_char(out, ' ');
        ais_put(out, instruction_of(wm));
    } else {
        put_wm_type(out, wm);
        ais_put(out, wm->record_count > 0 ? ", no vessels" : "");
    }
    if (wm->has_position) {
        ais_put(out, " at ");
        ais_put_position(out, wm->lat, wm->lon);
    }
}

void put_wm_info(ais_builder *out, const message_context *context)
{
    const ais_wm *wm = context->wm;
    int64_t addressee = ais_role_raw(context->message, AIS_ROLE_DESTINATION);
    const linked_text *linked = wm->type == AIS_WM_PROCEED_TO ? event_text(context->note) : NULL;
    bool names_addressee = false;

    ais_put(out, "WM ");
    put_lock(out, context);
    if (is_queue(wm)) {
        put_queue(out, context);
    } else if (wm->vessel_count > 0) {
        put_parties(out, context);
        names_addressee = wm->record_count == 1 && wm->vessels[0].mmsi == addressee;
    } else {
        put_notice(out, context, addressee);
        names_addressee = instruction_of(wm) != NULL;
    }
    if (linked) {
        ais_put(out, ": ");
        ais_put(out, linked->text);
    }
    if (addressee >= 0 && !names_addressee) {
        ais_put(out, "; sent to ");
        put_vessel(out, context->pinfo, (uint32_t)addressee, BY_NAME);
    }
}
