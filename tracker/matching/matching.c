/* Takes each frame into its transmission.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "matching.h"

#define MAX_RECEPTIONS 1000 /* of one transmission; those after them are not listed */

void matching_init(matcher *first, store *notes, const observer *watcher)
{
    first->notes = notes;
    participants_init(&first->known);
    answers_init(&first->answers, notes, watcher);
}

void matching_clear(matcher *first)
{
    for (uint32_t slot = 0; slot < MIN(first->recent.newest, AIS_MAX_PENDING); slot++) {
        g_ptr_array_unref(first->recent.slots[slot].heard_by);
        g_free(first->recent.slots[slot].alteration);
    }
    answers_clear(&first->answers);
    participants_clear(&first->known);
}

bool is_followed(const hearing *heard)
{
    return event_linkage(heard) >= 0 ||
           (!heard->delivery->bad_checksum && takes_part_in_exchange(heard));
}

bool matching_may_trace(const matcher *first, const hearing *heard)
{
    return has_content(heard->message) || first->assignments.has_any;
}

bool matching_wants(const matcher *first, const hearing *heard)
{
    content data;

    if (has_content(heard->message) && !is_reception(heard))
        return true;
    if (!first->has_transmitter || !matching_may_trace(first, heard))
        return false;
    content_read(heard, &data);
    return ais_ring_find(&first->recent.by_data, data.key, -1) >= 0;
}

int64_t matching_station(const matcher *first, const hearing *heard)
{
    return source_of(heard) >= 0 ? source_of(heard)
                                 : station_behind(&first->known, heard->flow, event_linkage(heard));
}

static recent_transmission *begin(matcher *first, const new_frame *frame)
{
    recent_transmissions *all = &first->recent;
    recent_transmission *of = &all->slots[ais_ring_add(&all->by_data, frame->data.key)];
    GPtrArray *heard_by = of->heard_by ? of->heard_by : g_ptr_array_new();

    heard_by->len = 0;
    g_free(of->alteration);
    *of = (recent_transmission){
        .record = first->notes->keeps ? store_take(first->notes, sizeof(transmission)) : &of->own,
        .serial = ++all->newest,
        .data = frame->data,
        .began = frame->heard->when,
        .ordinal = frame->print.ordinal,
        .heard_by = heard_by};
    *of->record = (transmission){
        .time = moment_date(frame->heard->when), .mmsi = -1, .first_frame = frame->heard->frame};
    return of;
}

static progress reach(recent_transmission *of, unsigned stages)
{
    progress made = {of, (uint8_t)(stages & ~(unsigned)of->record->stages), NULL};

    of->record->stages |= made.stages;
    return made;
}

/* ---- What each role adds ---- */

static bool is_stored(const hearing *submission)
{
    const ais_record *record = submission->record;

    if (record->envelope.kind != AIS_RECORD_MEB)
        return submission->slot == SLOT_LATER;
    return ais_record_number(record, AIS_PART_MEB_BEHAVIOUR) != 1 ||
           ais_record_number(record, AIS_PART_MEB_STATUS) == 'R';
}

static progress add_submission(const matcher *first, const new_frame *frame,
                               recent_transmission *of)
{
    if (!transmission_has(of->record, STAGE_SUBMITTED)) {
        /* Logs that are merged by whole seconds may have a quick transmitter's word first. That was
         * then taken for an earlier submission's, or for nobody's. */
        of->may_be_answered = answer_came_before(&first->answers, frame) ||
                              recent_has_just_aired(&first->recent, frame);
        of->is_stored = is_stored(frame->heard);
        of->record->submitted_in = frame->heard->frame;
        of->record->by = frame->from;
        of->ends = frame->ends;
    }
    return reach(of, 1 << STAGE_SUBMITTED);
}

static void add_airing(const new_frame *frame, recent_transmission *of)
{
    if (!has_aired(of))
        of->aired = frame->heard->when;
    /* Its own data is on the air after all. */
    if (of->altered) {
        of->altered->submitted_in = of->record->echo_in = 0;
        of->altered->is_altered = of->record->is_altered = false;
        of->altered = NULL;
        g_clear_pointer(&of->alteration, g_free);
    }
}

static progress add_echo(const new_frame *frame, recent_transmission *of)
{
    add_airing(frame, of);
    if (!of->record->echo_in)
        of->record->echo_in = frame->heard->frame;
    return reach(of, 1 << STAGE_SENT);
}

static progress add_reception(const matcher *first, const new_frame *frame, recent_transmission *of)
{
    progress made = reach(of, 1 << STAGE_HEARD);

    add_airing(frame, of);
    if (!frame->by || of->receptions == MAX_RECEPTIONS)
        return made;
    of->receptions++;
    if (is_new_receiver(of, frame->by)) {
        made.by = frame->by;
        g_ptr_array_add(of->heard_by, frame->by);
    }
    if (first->notes->keeps)
        transmission_add_receiver(
            of->record, first->notes,
            (receiver_entry){NULL, frame->by, frame->heard->frame, made.by != NULL});
    return made;
}

/* An echo whose data nobody submitted may be a submission's all the same. */
static progress link_altered(matcher *first, const new_frame *echo, recent_transmission *own)
{
    char line[ALTERATION_SIZE];
    ais_builder text = AIS_BUILDER(line);
    recent_transmission *given = recent_find_altered(&first->recent, echo);

    if (!given)
        return (progress){0};
    if (put_alteration(&text, &given->data, echo->heard))
        given->alteration = g_strdup(line);
    given->altered = own->record;
    given->record->echo_in = echo->heard->frame;
    own->record->submitted_in = given->record->submitted_in;
    given->record->is_altered = own->record->is_altered = true;
    return reach(given, given->alteration ? 0 : 1 << STAGE_SENT);
}

/* Two transmitters may be given the same data, so only an echo from the host that it went to is
 * sure to show a submitter's station. */
static void learn_station(const new_frame *frame, const recent_transmission *of)
{
    transmission *record = of->record;

    record->mmsi = (int32_t)MAX(record->mmsi, source_of(frame->heard));
    if (record->by && record->mmsi >= 0)
        submitter_learn_station(record->by, record->mmsi, is_echo_on_its_link(frame, of));
}

/* ---- Copies and echoes ---- */

static void become_copy(message_note *note, const new_frame *frame, original *of)
{
    *note = of->note;
    note->frame = frame->heard->frame;
    note->timed = frame->timed;
    note->copy_of = of->note.frame;
    note->is_repeat = is_repeat(&frame->print, &of->print);
    note->previous = note->next = 0;
    /* A slow receiver's own copies are measured from it. */
    if (!is_copy(&frame->print, &of->print))
        of->print = frame->print;
}

/* Any station may send "no vessels". So that shows whose a submission is only if it comes back from
 * the host that was given it. */
static bool shows_station(const new_frame *frame, const recent_transmission *of)
{
    const ais_wm *wm = frame->heard->wm;

    return !wm || wm->subtype != AIS_WM_SEQUENCE || wm->vessel_count > 0 ||
           is_echo_on_its_link(frame, of);
}

/* For the first frame on its side of the transmitter: the one on the other side, or NULL. */
static const original *find_counterpart(matcher *first, const new_frame *frame,
                                        const recent_transmission *of)
{
    const original *other = frame->role == ROLE_SUBMISSION ? &of->airing : &of->submission;
    int linkage = event_linkage(frame->heard);

    if (!other->note.frame || linkage < 0)
        return NULL;
    if (of->submission.names_station)
        return other;
    if (shows_station(frame, of)) {
        learn_station_behind(&first->known, of->submission.flow, linkage, of->airing.station);
        return other;
    }
    /* Another message's echo may have shown the station since this one was submitted. */
    return station_behind(&first->known, of->submission.flow, linkage) == of->airing.station ? other
                                                                                             : NULL;
}

/* ---- Answers ---- */

static void add_exchanges(matcher *first, const hearing *heard, const recent_transmission *of,
                          message_note *note)
{
    answers_learn(&first->answers, heard, note);
    if (note->request && of->is_traced) {
        note->request->transmission = of->record;
        note->request->serial = of->serial;
    }
    for (size_t i = 0; i < note->answer_count; i++) {
        recent_transmission *asked = recent_numbered(&first->recent, note->answers[i]->serial);
        if (!asked)
            continue;
        reach(asked, 1 << STAGE_ACKNOWLEDGED);
        note->transmission = note->transmission ? note->transmission : asked->record;
        note->role = ROLE_ANSWER;
    }
}

progress matching_answer(matcher *first, const hearing *abk, const exchange **asked)
{
    /* By the result of an ABK, which IEC 61162-1 numbers. */
    static const unsigned results[] = {1 << STAGE_SENT | 1 << STAGE_ACKNOWLEDGED, 1 << STAGE_SENT,
                                       1 << STAGE_REFUSED, 1 << STAGE_SENT,
                                       1 << STAGE_SENT | 1 << STAGE_ACKNOWLEDGED};
    size_t result = (size_t)abk->record->result;

    *asked = answers_hear_abk(&first->answers, &first->recent, abk);

    recent_transmission *of = *asked ? recent_numbered(&first->recent, (*asked)->serial) : NULL;
    if (!of)
        return (progress){0};
    if (!of->record->answered_in)
        of->record->answered_in = abk->frame;
    return reach(of, result < G_N_ELEMENTS(results) ? results[result] : 0);
}

/* ---- One frame ---- */

static void read_frame(matcher *first, const hearing *heard, uint64_t ordinal, new_frame *frame)
{
    frame->heard = heard;
    frame->role = is_for_transmitter(heard) ? ROLE_SUBMISSION
                  : is_own(heard)           ? ROLE_ECHO
                                            : ROLE_RECEPTION;
    frame->by = frame->role == ROLE_RECEPTION ? receiver_of(&first->known, heard) : NULL;
    frame->print = fingerprint_of(heard, ordinal);
    frame->ends = frame->role == ROLE_RECEPTION ? (link_ends){0} : ends_of(heard);
    frame->from =
        frame->role == ROLE_SUBMISSION && (has_content(heard->message) || heard->slot != SLOT_NONE)
            ? submitter_of(&first->known, heard)
            : NULL;
    content_read(heard, &frame->data);
}

static match add_frame(matcher *first, const new_frame *frame)
{
    recent_transmission *of = recent_find(&first->recent, frame);
    match found = {.station = matching_station(first, frame->heard)};

    of = of ? of : begin(first, frame);
    first->has_transmitter |= frame->role != ROLE_RECEPTION;
    of->is_traced |= frame->from || (has_content(frame->heard->message) &&
                                     (frame->data.topic || frame->role != ROLE_RECEPTION));
    if (frame->role == ROLE_ECHO && frame->data.topic && !of->record->submitted_in &&
        !of->record->echo_in && g_hash_table_size(first->known.submitters) > 0)
        found.altered = link_altered(first, frame, of);
    found.own = frame->role == ROLE_SUBMISSION ? add_submission(first, frame, of)
                : frame->role == ROLE_ECHO     ? add_echo(frame, of)
                                               : add_reception(first, frame, of);
    learn_station(frame, of);
    return found;
}

match matching_hear(matcher *first, const hearing *heard, uint64_t ordinal, message_note *note)
{
    new_frame frame;

    frame.timed = note->timed;
    read_frame(first, heard, ordinal, &frame);

    match found = add_frame(first, &frame);
    recent_transmission *of = found.own.of;
    original *side = frame.role == ROLE_SUBMISSION ? &of->submission : &of->airing;
    if (!side->note.frame) {
        *side = (original){*note, frame.print, heard->flow, found.station, source_of(heard) >= 0};
        found.first = side;
        found.counterpart = find_counterpart(first, &frame, of);
    } else if (is_followed(heard)) {
        become_copy(note, &frame, side);
    }
    if (of->submission.note.frame && has_aired(of))
        first->recent.newest_aired = MAX(first->recent.newest_aired, of->serial);
    if (of->is_traced)
        note->transmission = of->record;
    if (of->is_traced || frame.role == ROLE_SUBMISSION)
        note->role = (uint8_t)frame.role;
    if (found.first && is_followed(heard))
        add_exchanges(first, heard, of, note);
    return found;
}

void matching_keep(const matcher *first, const match *found, const message_note *note)
{
    if (note->request && first->notes->keeps)
        note->request->event = note->event;
    /* An echo counts as its submission, whose ABK says whether the ship has acknowledged. */
    if (note->request && note->copy_of)
        note->request->owed = false;
    /* In a stream, what a note points to is gone by the time that a copy comes. */
    found->first->note = first->notes->keeps ? *note
                                             : (message_note){.frame = note->frame,
                                                              .serial = note->serial,
                                                              .continues = note->continues};
}
