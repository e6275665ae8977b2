/* The rules that span messages.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "rules.h"

#include "tracker/events/event.h"
#include "tracker/matching/answers.h"
#include "tracker/passages/clock.h"

typedef struct {
    const hearing *heard;
    const message_note *note;
    bool final;
    breach_fn report;
    void *context;
} inspection;

static const char *needs_text(const ais_wm *wm)
{
    if (wm->type == AIS_WM_PROCEED_TO)
        return "Type is 11 (proceed to)";
    for (int i = 0; i < wm->record_count; i++) {
        if (wm->vessels[i].lockage_type == AIS_WM_OTHER_LOCKAGE)
            return "A lockage type is 9 (Z, other)";
    }
    return NULL;
}

static void report_missing(const inspection *in, int code, const char *cause, const char *needed)
{
    char line[240];
    ais_builder text = AIS_BUILDER(line);

    ais_put(&text, cause);
    ais_put(&text, ", so event ");
    ais_put(&text, event_of(in->note)->id);
    ais_put(&text, needed);
    ais_put(&text, in->final ? "; the capture has none" : "; none so far");
    in->report(in->context, code, line);
}

static void check_links(const inspection *in)
{
    const ais_wm *wm = in->heard->wm;

    if (wm->subtype == AIS_WM_SEQUENCE && !event_naming(in->note))
        report_missing(in, FINDING_NO_FEATURE, "This is a sequence", " needs a name and position");

    const char *cause = event_text(in->note) ? NULL : needs_text(wm);
    if (cause)
        report_missing(in, FINDING_NO_TEXT, cause, " needs a linked text");
}

void put_duration(ais_builder *out, int64_t duration)
{
    int64_t minutes = (duration + MINUTE / 2) / MINUTE;

    if (duration < 2 * MINUTE)
        ais_put_format(out, "%d s", (int)(duration / AIS_SECOND));
    else if (minutes < 60)
        ais_put_format(out, "%d min", (int)minutes);
    else if (minutes % 60 == 0)
        ais_put_format(out, "%" G_GINT64_FORMAT " h", minutes / 60);
    else
        ais_put_format(out, "%" G_GINT64_FORMAT " h %d min", minutes / 60, (int)(minutes % 60));
}

#define AFTER_RECEPTION " after the message was received; allowed: up to 5 min"

static void report_time(const inspection *in, int index, int64_t by, const char *relation)
{
    char line[240];
    ais_builder text = AIS_BUILDER(line);
    const ais_wm_vessel *vessel = &in->heard->wm->vessels[index];
    const char *what = vessel->kind == AIS_WM_NO_VESSELS  ? "Time stamp"
                       : vessel->status == AIS_WM_IN_LOCK ? "Entry"
                                                          : "Check-in";

    ais_put_format(&text, "%s of record %d is ", what, index + 1);
    put_duration(&text, by);
    ais_put(&text, relation);
    if (by >= HOUR / 2 && by <= 15 * HOUR)
        ais_put(&text, ". Times are UTC; a difference of about whole hours means local time");
    in->report(in->context, FINDING_IMPOSSIBLE_TIME, line);
}

/* "No vessels" is no schedule, in a list of any type. A stamp that has stood still for weeks also
 * seems to lie ahead, so one that is days ahead must be new. */
static void check_empty_list(const inspection *in)
{
    const ais_wm *wm = in->heard->wm;
    int64_t now = moment_time(in->heard->when);

    if (!in->note->timed || !in->note->queue || wm->record_count == 0 || wm->vessel_count > 0)
        return;

    int64_t stamp = stamp_of(&wm->vessels[0], now);
    if (wm->vessels[0].kind == AIS_WM_NO_VESSELS && stamp > now + CLOCK_TOLERANCE &&
        (stamp <= now + FAST_CLOCK_LIMIT || in->note->queue->shows_clock))
        report_time(in, 0, stamp - now, AFTER_RECEPTION);
}

static void check_time(const inspection *in, int index)
{
    const ais_wm_vessel *vessel = &in->heard->wm->vessels[index];
    const passage *trip = entry_passage(in->note->queue, index);
    int64_t time = times_of(in->heard, in->note->queue, index).time;
    int64_t now = moment_time(in->heard->when);

    if (time == AIS_NO_TIME || vessel->kind == AIS_WM_NO_VESSELS ||
        vessel->status > AIS_WM_CHECKED_IN)
        return;

    int64_t check_in =
        trip && vessel->status == AIS_WM_IN_LOCK ? trip->facts.check_in : AIS_NO_TIME;
    if (time > now + MINUTE && may_hold_schedule(in->heard->wm))
        return;
    if (in->note->timed && time > now + CLOCK_TOLERANCE)
        report_time(in, index, time - now, AFTER_RECEPTION);
    /* With no date, the middle of the month looks like a step back of weeks. */
    else if (time < check_in && (trip->facts.dated || check_in - time < 24 * HOUR))
        report_time(in, index, check_in - time,
                    " before the vessel's check-in; allowed: not before");
}

static void check_duplicate(const inspection *in, int index)
{
    const ais_wm_vessel *vessels = in->heard->wm->vessels;
    char line[120];

    for (int i = 0; vessels[index].kind == AIS_WM_VESSEL && i < index; i++) {
        if (vessels[i].mmsi == vessels[index].mmsi) {
            g_snprintf(line, sizeof line,
                       "MMSI of record %d is %u, as in record %d; allowed: each vessel once",
                       index + 1, vessels[index].mmsi, i + 1);
            in->report(in->context, FINDING_DUPLICATE_VESSEL, line);
            return;
        }
    }
}

static void check_silence(const inspection *in)
{
    const queue_state *queue = in->note->queue;
    char line[160];

    if (!queue || !queue->usual_seconds)
        return;

    ais_builder text = AIS_BUILDER(line);
    ais_put(&text, "This is the feature's first queue for ");
    put_duration(&text, queue->interval);
    if (queue->usual_seconds > 0) {
        ais_put(&text, "; its usual interval is ");
        put_duration(&text, queue->usual_seconds * AIS_SECOND);
    }
    in->report(in->context, FINDING_SILENCE, line);
}

static bool check_layout(const inspection *in)
{
    const station *sender = event_of(in->note)->station;
    bool doubtful = sender->sent_earlier_layout && !sender->sent_current_layout &&
                    ais_wm_fits_earlier_layout(in->heard->message);

    if (doubtful)
        in->report(in->context, AIS_FINDING_WM_EARLIER_LAYOUT,
                   "The sequence's length fits both layouts, and this station has otherwise sent "
                   "only the one from before version 1.1; its records may be misread");
    return !doubtful;
}

void rules_of_use(const hearing *heard, const message_note *note, bool final, breach_fn report,
                  void *context)
{
    inspection in = {heard, note, final, report, context};

    if (!heard->wm || !note->event || heard->delivery->bad_checksum || note->copy_of)
        return;
    check_links(&in);
    if (!check_layout(&in))
        return;
    check_empty_list(&in);
    if (!is_queue(heard->wm))
        return;
    check_silence(&in);
    for (int i = 0; i < heard->wm->record_count; i++) {
        check_time(&in, i);
        check_duplicate(&in, i);
    }
}

record_times note_times(const hearing *heard, const message_note *note, int index)
{
    record_times times = times_of(heard, note->queue, index);
    const feature *at = event_feature(note->event);

    if (at && clock_offset_at(at, moment_time(heard->when)) > 0 &&
        heard->wm->vessels[index].status == AIS_WM_CHECKED_IN)
        times.wait = -1;
    return times;
}

const char *rule_of_answer(const exchange *asked)
{
    if (asked->answer_frame || !asked->owed)
        return NULL;
    return asked->by_transmitter
               ? "The capture has no ABK for this message"
               : "The capture has no acknowledgement from this message's addressee";
}

bool rule_of_alarm(const ais_record *record, ais_builder *text)
{
    ais_shore shore;

    if (record->checksum == AIS_CHECKSUM_BAD || !ais_shore_read(record, &shore))
        return false;

    const ais_shore_value *active = ais_shore_find(&shore, AIS_SHORE_ALR_ACTIVE);
    const ais_shore_value *number = ais_shore_find(&shore, AIS_SHORE_ALR_NUMBER);
    const ais_shore_value *words = ais_shore_find(&shore, AIS_SHORE_ALR_TEXT);
    if (!active || !active->number)
        return false;
    if (number)
        ais_put_format(text, "Alarm %d is active", (int)number->number);
    else
        ais_put(text, "An alarm is active");
    if (words) {
        ais_put(text, ": ");
        ais_put_shore_text(text, words->text);
    }
    return true;
}

const char *rule_of_delivery(const ais_record *abk)
{
    return abk->result == 1   ? "Result is 1: Sent but not acknowledged"
           : abk->result == 2 ? "Result is 2: Could not be sent"
                              : NULL;
}
