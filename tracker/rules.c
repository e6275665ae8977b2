/* The rules that span messages.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "rules.h"

#include "events.h"
#include "exchanges.h"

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
    ais_put(&text, in->note->event->id);
    ais_put(&text, needed);
    ais_put(&text, in->final ? "; the capture has none" : "; none so far");
    in->report(in->context, code, -1, line);
}

void rules_of_use(const hearing *heard, const message_note *note, bool final, breach_fn report,
                  void *context)
{
    inspection in = {heard, note, final, report, context};

    if (!heard->wm || !note->event || heard->delivery->bad_checksum || note->copy_of)
        return;
    if (heard->wm->subtype == AIS_WM_SEQUENCE && !event_name_frame(note))
        report_missing(&in, FINDING_NO_FEATURE, "This is a sequence", " needs a name and position");

    const char *cause = event_text(note) ? NULL : needs_text(heard->wm);
    if (cause)
        report_missing(&in, FINDING_NO_TEXT, cause, " needs a linked text");
}

const char *rule_of_answer(const exchange *asked)
{
    if (asked->answer_frame || !asked->owed)
        return NULL;
    return asked->by_transmitter
               ? "The capture has no ABK for this message"
               : "The capture has no acknowledgement from this message's addressee";
}

const char *rule_of_delivery(const ais_record *abk)
{
    return abk->result == 1   ? "Result is 1: Sent but not acknowledged"
           : abk->result == 2 ? "Result is 2: Could not be sent"
                              : NULL;
}
