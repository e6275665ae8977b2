/* The capture's tracker.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "tracking.h"

#include <epan/proto_data.h>
#include <epan/to_str.h>

#include "protocols.h"
#include "read_filter.h"
#include "user_names.h"

static tracker *state;
static news_book *news;

static int64_t last_frame; /* its time, once a submission makes that matter */
static int64_t skew;       /* by which the receiver's clock was last ahead of the frames' */

static uint32_t generation;
static GSList *finishers;

void tracking_before_end(const finisher *last_use)
{
    finishers = g_slist_prepend(finishers, ais_lent(last_use));
}

static void on_passage_changed(void *book, const passage *trip)
{
    news_changed(book, trip);
}

static void on_passage_merged(void *book, uint32_t number, uint32_t into)
{
    news_merged(book, number, into);
}

static tracker *current(void)
{
    if (!state) {
        news = news_new(true, NULL);
        state = tracker_new(&(tracker_options){.keeps_notes = true,
                                               .names = user_names(),
                                               .watcher = {.passage_changed = on_passage_changed,
                                                           .passage_merged = on_passage_merged,
                                                           .context = news}});
    }
    return state;
}

uint64_t lasting_key(uint32_t number)
{
    return (uint64_t)generation << 32 | number;
}

tracker *known_traffic(void)
{
    return current();
}

static ais_span bytes_of(const address *host)
{
    return (ais_span){host->data, host->type == station_address_type ? 0 : (size_t)host->len};
}

hearing hearing_of(const sentence_context *sentence, const ais_message *message, const ais_wm *wm)
{
    packet_info *pinfo = sentence->frame->pinfo;
    route way = {{NULL, true, pinfo->num}, frame_time(pinfo),     flow_of(pinfo),
                 bytes_of(&pinfo->src),    bytes_of(&pinfo->dst), (uint16_t)pinfo->destport};
    hearing heard = hearing_from(&way, sentence->record, sentence->delivery, message, wm);

    if (is_for_transmitter(&heard) && pinfo->ptype != PT_NONE)
        heard.sender =
            wmem_strdup_printf(pinfo->pool, pinfo->net_src.type == AT_IPv6 ? "[%s]:%u" : "%s:%u",
                               address_to_str(pinfo->pool, &pinfo->net_src), pinfo->srcport);
    return heard;
}

static const void *recall(const sentence_context *sentence)
{
    return p_get_proto_data(wmem_file_scope(), sentence->frame->pinfo, proto_ais, sentence->key);
}

static const void *keep(const sentence_context *sentence, const void *learnt)
{
    if (learnt)
        p_add_proto_data(wmem_file_scope(), sentence->frame->pinfo, proto_ais, sentence->key,
                         ais_lent(learnt));
    return learnt;
}

static int note_frame(tvbuff_t *tvb _U_, packet_info *pinfo, proto_tree *tree _U_, void *data _U_)
{
    if (!PINFO_FD_VISITED(pinfo))
        last_frame = MAX(last_frame, frame_time(pinfo));
    return 0;
}

/* After the last submission, a dead link leaves only other protocols to show that time went on.
 * Nobody else pays for looking at every frame. */
static void watch_frames(void)
{
    static dissector_handle_t handle;

    if (!handle) {
        handle = create_dissector_handle(note_frame, proto_aivdm);
        register_postdissector(handle);
    }
}

static const message_note *hear(hearing *heard)
{
    skew = moment_time(heard->when) - heard->when.captured;

    message_note *note = tracker_hear(current(), heard);
    if (note && note->role == ROLE_SUBMISSION)
        watch_frames();
    if (note) {
        read_filter_see_note(note);
        news_tell(news, note->serial, NULL, NULL);
    }
    return note;
}

static void end_first_pass(void)
{
    if (state && last_frame)
        tracker_tick(state, last_frame + skew);
    if (state) {
        tracker_end(state);
        news_tell(news, 0, NULL, NULL);
    }
}

const message_note *track_message(const sentence_context *sentence, hearing *heard)
{
    static const message_note empty;
    const message_note *note = !PINFO_FD_VISITED(sentence->frame->pinfo)
                                   ? keep(sentence, hear(heard))
                               : tracker_notes(current(), heard) ? recall(sentence)
                                                                 : NULL;

    if (note && note->role == ROLE_SUBMISSION && !is_for_transmitter(heard))
        heard->slot = SLOT_ASSIGNED;
    return note ? note : &empty;
}

const exchange *track_answer(const sentence_context *sentence, const hearing *abk)
{
    return PINFO_FD_VISITED(sentence->frame->pinfo)
               ? recall(sentence)
               : keep(sentence, tracker_hear_answer(current(), abk));
}

size_t known_news(const message_note *note, news_item items[MOST_NEWS])
{
    return note->queue ? news_of(news, note->serial, items) : 0;
}

void track_assignment(const sentence_context *sentence)
{
    if (PINFO_FD_VISITED(sentence->frame->pinfo) || !is_slot_assignment(sentence->record))
        return;

    hearing tsa = hearing_of(sentence, NULL, NULL);
    tracker_hear_assignment(current(), &tsa);
}

const vessel_book *known_vessels(void)
{
    return tracker_vessels(current());
}

static void forget_capture(void)
{
    for (GSList *each = finishers; each; each = each->next) {
        const finisher *last_use = each->data;
        last_use->finish(last_use->context);
    }
    g_clear_pointer(&state, tracker_free);
    g_clear_pointer(&news, news_free);
    last_frame = 0;
    read_filter_forget();
    generation++;
}

void tracking_register(void)
{
    register_cleanup_routine(forget_capture);
    register_postseq_cleanup_routine(end_first_pass);
}
