/* Which transmission a frame is of. A lock sends the same data round after round, and two locks may
 * both send "no vessels", so the data alone does not tell.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "recent.h"

#define MAX_RIVALS 32     /* transmissions with the same data that are looked at */
#define LONGEST_ROUND 256 /* messages; a server may submit them all before the first is sent */

/* Where the clock stands still, only nearness tells. */
static bool is_within(const new_frame *frame, const recent_transmission *of, moment since,
                      int64_t window)
{
    int64_t gap = moment_since(frame->heard->when, since);

    if (gap == 0 && !frame->timed)
        return frame->print.ordinal - of->ordinal <=
               (window < ANSWER_WINDOW ? UNTIMED_MESSAGES : LONGEST_ROUND);
    return gap >= -EARLY_ECHO && gap <= window;
}

static bool awaits_airing(const recent_transmission *of)
{
    return !has_aired(of) && !transmission_has(of->record, STAGE_REFUSED);
}

static bool is_same_link(const new_frame *frame, const recent_transmission *of)
{
    return frame->role == ROLE_ECHO && of->record->by &&
           fit_of_link(&frame->ends, &of->ends) == LINK_SAME;
}

bool is_echo_on_its_link(const new_frame *frame, const recent_transmission *of)
{
    return frame->heard->from.length > 0 && is_same_link(frame, of);
}

static bool is_usual_station(const new_frame *frame, const recent_transmission *of)
{
    const submitter *by = of->record->by;

    if (of->submission.station >= 0)
        return of->submission.station == source_of(frame->heard);
    return by && by->mmsi == source_of(frame->heard);
}

static bool may_be_station(const new_frame *frame, const recent_transmission *of)
{
    int64_t mmsi = source_of(frame->heard);

    return of->record->mmsi < 0 || mmsi < 0 || of->record->mmsi == mmsi;
}

bool is_new_receiver(const recent_transmission *of, const receiver *by)
{
    return !g_ptr_array_find(of->heard_by, by, NULL);
}

/* How well a frame fits a transmission that has its data. */
enum {
    FIT_NONE,
    FIT_REFUSED, /* its data is on the air all the same, and nothing else shows its station */
    FIT_COPY,
    FIT_EARLY_ECHO,
    FIT_AWAITED, /* and to this each sign below adds its weight */
    FIT_JUST_AIRED = FIT_AWAITED + 8,

    SIGN_RECENT = 1,
    SIGN_USUAL_STATION = 2,
    SIGN_SAME_LINK = 4
};

static int fit_of_submission(const new_frame *frame, const recent_transmission *of)
{
    if (transmission_has(of->record, STAGE_SUBMITTED))
        return is_copy(&frame->print, &of->submission.print) ? FIT_COPY : FIT_NONE;
    return is_within(frame, of, of->began, EARLY_ECHO) ? FIT_EARLY_ECHO : FIT_NONE;
}

static int fit_of_first_airing(const new_frame *frame, const recent_transmission *of)
{
    if (!is_within(frame, of, of->began, ANSWER_WINDOW))
        return FIT_NONE;
    if (!awaits_airing(of))
        return of->submission.station == -1 ? FIT_REFUSED : FIT_NONE;
    return FIT_AWAITED + is_within(frame, of, of->began, ROUND_GAP) * SIGN_RECENT +
           is_usual_station(frame, of) * SIGN_USUAL_STATION +
           is_same_link(frame, of) * SIGN_SAME_LINK;
}

/* A receiver that has yet to hear a transmission has longer, if a transmitter vouches for it. */
static int fit_of_later_airing(const new_frame *frame, const recent_transmission *of)
{
    const fingerprint *first = &of->airing.print;
    bool is_vouched_for = of->record->submitted_in || of->record->echo_in;
    bool is_news = frame->role == ROLE_ECHO ? !of->record->echo_in : is_new_receiver(of, frame->by);

    if (frame->print.bits != first->bits)
        return FIT_NONE;
    if (is_news && of->is_traced &&
        is_within(frame, of, of->aired, is_vouched_for ? ROUND_GAP : EARLY_ECHO))
        return FIT_JUST_AIRED;
    if (!is_copy(&frame->print, first))
        return FIT_NONE;
    /* What a repeater passes on is not the echo of the next submission. */
    return is_repeat(&frame->print, first) ? FIT_JUST_AIRED : FIT_COPY;
}

static int fit_of(const new_frame *frame, const recent_transmission *of)
{
    if (!may_be_station(frame, of))
        return FIT_NONE;
    if (frame->role == ROLE_SUBMISSION)
        return fit_of_submission(frame, of);
    return has_aired(of) ? fit_of_later_airing(frame, of) : fit_of_first_airing(frame, of);
}

/* Of equals it is the newest; but a transmitter sends the oldest first. */
recent_transmission *recent_find(recent_transmissions *all, const new_frame *frame)
{
    recent_transmission *best = NULL;
    int best_fit = FIT_NONE;
    int slot = -1;

    for (int looked = 0;
         looked < MAX_RIVALS && (slot = ais_ring_find(&all->by_data, frame->data.key, slot)) >= 0;
         looked++) {
        int fit = fit_of(frame, &all->slots[slot]);
        if (fit > best_fit || (fit == best_fit && fit >= FIT_AWAITED && fit < FIT_JUST_AIRED)) {
            best = &all->slots[slot];
            best_fit = fit;
        }
    }
    return best;
}

/* The oldest submission with no echo that fits this one's time, event and type. */
recent_transmission *recent_find_altered(recent_transmissions *all, const new_frame *echo)
{
    for (uint32_t age = MIN(all->newest, AIS_MAX_PENDING); age-- > 0;) {
        recent_transmission *of = recent_numbered(all, all->newest - age);
        const submitter *by = of->record->by;
        if (of->data.topic == echo->data.topic && by && awaits_airing(of) && !of->is_stored &&
            !of->altered && may_be_station(echo, of) &&
            (is_usual_station(echo, of) ||
             (is_same_link(echo, of) && (by->mmsi < 0 || by->has_several))) &&
            is_within(echo, of, of->began, ECHO_WINDOW))
            return of;
    }
    return NULL;
}

bool recent_has_just_aired(const recent_transmissions *all, const new_frame *submission)
{
    int slot = -1;

    for (int looked = 0; looked < MAX_RIVALS &&
                         (slot = ais_ring_find(&all->by_data, submission->data.key, slot)) >= 0;
         looked++) {
        const recent_transmission *other = &all->slots[slot];
        if (other->record->by == submission->from && has_aired(other) &&
            is_within(submission, other, other->aired, AIS_SECOND))
            return true;
    }
    return false;
}
