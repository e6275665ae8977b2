/* What the dissectors draw in the Flow Graph.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "arrows.h"

#include "info.h"
#include "sentence_tree.h"
#include "tap.h"

static const char *label_of(const message_context *context)
{
    const ais_wm *wm = context->wm;
    const char *type = wm ? ais_wm_type_name(wm->type) : NULL;

    if (wm && wm->subtype == AIS_WM_NAME_AND_POSITION)
        return "Name and position";
    return type ? type : ais_title(context->message);
}

void arrows_add_message(const message_context *context)
{
    if (!tap_wants_arrows())
        return;

    char line[INFO_SIZE];
    char heard_by[RECEIVER_NAME_SIZE];
    ais_builder text = AIS_BUILDER(line);
    ais_builder name = AIS_BUILDER(heard_by);
    frame_role role = role_shown(context);
    tap_arrow arrow = {.parties = parties_of(context),
                       .label = label_of(context),
                       .comment = line,
                       .note = context->note,
                       .is_stage = role == ROLE_ECHO || role == ROLE_RECEPTION};

    if (is_broadcast(arrow.parties.to[0]) && event_linkage(context->heard) < 0)
        return;
    if (role == ROLE_RECEPTION) {
        put_receiver(&name, context->heard);
        arrow.receiver = heard_by[0] ? heard_by : "Receiver";
        arrow.label = "Reception";
    }
    put_info(&text, context);
    if (context->sentence->delivery->bad_checksum)
        ais_put_format(&text, " [%s]", fault_info(AIS_FINDING_CHECKSUM)->summary);
    tap_send_arrow(context->pinfo, &arrow);
}

void arrows_add_answer(const sentence_context *sentence, const exchange *asked, const char *line)
{
    const ais_record *record = sentence->record;
    char label[48];
    ais_builder text = AIS_BUILDER(label);

    if (!tap_wants_arrows() || (asked && !asked->event && !record->envelope.destination))
        return;
    ais_put(&text, "ABK: ");
    ais_put_lower(&text, transmitter_result_name(record->result));
    tap_send_arrow(sentence->frame->pinfo,
                   &(tap_arrow){.parties = {"Transmitter", {OWN_STATION}, 1},
                                .label = label,
                                .comment = line});
}
