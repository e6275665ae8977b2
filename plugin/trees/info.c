/* Messages in words. tshark wants every frame's Info line, so nothing here uses printf.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "info.h"

#include "tracking.h"

void add_info(frame_context *frame, const char *line)
{
    /* Not col_append_sep_str: the column may start with a note of TCP's, which is no message. */
    if (frame->has_message)
        col_append_str(frame->pinfo->cinfo, COL_INFO, " | ");
    /* col_append_str copies byte by byte, which costs more than a format. */
    col_append_fstr(frame->pinfo->cinfo, COL_INFO, "%s", line);
    frame->has_message = true;
}

void put_vessel(ais_builder *out, const packet_info *pinfo, uint32_t mmsi)
{
    const char *name = vessel_name(known_vessels(), mmsi, pinfo->num);

    ais_put_int(out, mmsi);
    if (name) {
        ais_put_char(out, ' ');
        ais_put(out, name);
    }
}

static void put_addressee(ais_builder *out, const message_context *context)
{
    int64_t addressee = ais_role_raw(context->message, AIS_ROLE_DESTINATION);

    if (addressee >= 0) {
        ais_put(out, " to ");
        put_vessel(out, context->pinfo, (uint32_t)addressee);
    }
}

void put_heading(ais_builder *out, const message_context *context)
{
    const ais_message *message = context->message;
    int64_t source = ais_role_raw(message, AIS_ROLE_SOURCE);
    const ais_value *name = ais_role_value(message, AIS_ROLE_NAME);
    char text[AIS_MAX_TEXT];

    ais_put(out, ais_title(message));
    if (message->roles[AIS_ROLE_FI] && !message->application) {
        ais_put_char(out, ' ');
        ais_put_int(out, ais_role_raw(message, AIS_ROLE_DAC));
        ais_put_char(out, '/');
        ais_put_int(out, ais_role_raw(message, AIS_ROLE_FI));
    }
    if (source >= 0) {
        ais_put(out, " from ");
        if (name && ais_value_text(message, name, text) > 0) {
            ais_put_int(out, source);
            ais_put_char(out, ' ');
            ais_put(out, text);
        } else {
            put_vessel(out, context->pinfo, (uint32_t)source);
        }
    }
    put_addressee(out, context);
}

void put_wm_heading(ais_builder *out, const ais_wm *wm)
{
    const char *type = ais_wm_type_name(wm->type);

    ais_put(out, type ? type : "Undefined type ");
    if (!type)
        ais_put_int(out, wm->type);
    ais_put(out, ", link ");
    ais_put_int(out, wm->linkage_id);
}

void put_wm_party(ais_builder *out, const packet_info *pinfo, uint32_t mmsi, ais_wm_kind kind)
{
    if (kind == AIS_WM_VESSEL)
        put_vessel(out, pinfo, mmsi);
    else
        ais_put(out, kind == AIS_WM_NO_AIS         ? "vessel without AIS"
                     : kind == AIS_WM_UNKNOWN_MMSI ? "vessel with unknown MMSI"
                                                   : ais_wm_kind_name(kind));
}

static void put_party(ais_builder *out, const message_context *context, int index)
{
    const ais_wm_vessel *vessel = &context->wm->vessels[index];

    put_wm_party(out, context->pinfo, vessel->mmsi, vessel->kind);
    if (vessel->owner >= 0) {
        ais_put(out, " for ");
        put_party(out, context, vessel->owner);
    }
}

static void put_clock(ais_builder *out, const char *lead, const ais_wm_vessel *vessel)
{
    if (vessel->hour > 23 || vessel->minute > 59)
        return;
    ais_put(out, lead);
    ais_put_padded(out, (uint64_t)vessel->hour, 2);
    ais_put_char(out, ':');
    ais_put_padded(out, (uint64_t)vessel->minute, 2);
}

static void put_chamber(ais_builder *out, const char *lead, int chamber)
{
    ais_put(out, lead);
    ais_put_int(out, chamber);
}

void put_wm_record(ais_builder *out, const message_context *context, int index)
{
    const ais_wm_vessel *vessel = &context->wm->vessels[index];
    int64_t wait = note_times(context->heard, context->note, index).wait;
    const char *lockage =
        vessel->lockage_type > 0 ? ais_wm_lockage_name(vessel->lockage_type) : NULL;
    bool in_lock = vessel->status == AIS_WM_IN_LOCK && !is_schedule(context->wm);

    put_party(out, context, index);
    if (vessel->kind == AIS_WM_NO_VESSELS)
        put_clock(out, " as of ", vessel);
    if (vessel->kind == AIS_WM_NO_VESSELS || vessel->owner >= 0 || context->wm->earlier_layout)
        return;

    ais_put(out, ", ");
    ais_put(out, ais_wm_direction_name(vessel->direction));
    if (in_lock && vessel->chamber > 0)
        put_chamber(out, ", in chamber ", vessel->chamber);
    else if (in_lock)
        ais_put(out, ", in the lock");
    else if (vessel->status == AIS_WM_CHECKED_IN && !is_schedule(context->wm))
        ais_put(out, ", checked in");
    put_clock(out, in_lock ? " since " : is_schedule(context->wm) ? ", arrival " : " ", vessel);
    if (wait >= 0) {
        ais_put(out, in_lock ? ", waited " : ", waiting ");
        ais_put_int(out, wait / (60 * AIS_SECOND));
        ais_put(out, " min");
    }
    if (lockage) {
        ais_put(out, ", ");
        ais_put_lower(out, lockage);
        if (strcmp(lockage, "Straight") == 0 || vessel->lockage_type == AIS_WM_OTHER_LOCKAGE)
            ais_put(out, " lockage");
    }
}

static void put_key(ais_builder *out, const char *key, int64_t number)
{
    ais_put(out, key);
    if (number >= 0)
        ais_put_int(out, number);
}

void put_wm_summary(ais_builder *out, const message_context *context, int index, uint32_t number,
                    const char *name)
{
    static const char *const statuses[] = {"in_lock", "checked_in", "2", "3"};
    const ais_wm_vessel *vessel = &context->wm->vessels[index];
    record_times times = note_times(context->heard, context->note, index);

    put_key(out, "mmsi=", vessel->mmsi);
    put_key(out, " place=", index + 1);
    ais_put(out, " status=");
    ais_put(out, vessel->status >= 0 ? statuses[vessel->status] : "");
    ais_put(out, " direction=");
    ais_put(out, vessel->direction >= 0 ? ais_wm_direction_name(vessel->direction) : "");
    put_key(out, " chamber=", vessel->chamber);
    put_key(out, " lockage_type=", vessel->lockage_type);
    ais_put(out, " time=");
    if (times.time != AIS_NO_TIME && moment_is_dated(context->heard->when))
        ais_put_time(out, times.time);
    put_key(out, " wait_min=", times.wait >= 0 ? times.wait / MINUTE : -1);
    put_key(out, " passage=", number ? (int64_t)number : -1);
    ais_put(out, " name=");
    /* tshark -T fields sets a frame's records apart with commas. */
    for (; name && *name; name++)
        ais_put_bytes(out, *name == ',' ? " " : name, 1);
}

static void put_queue(ais_builder *out, const message_context *context)
{
    const ais_wm *wm = context->wm;

    ais_put_int(out, wm->vessel_count);
    ais_put(out, " in queue");
    for (int i = 0; i < wm->record_count; i++) {
        if (wm->vessels[i].status == AIS_WM_IN_LOCK && wm->vessels[i].kind != AIS_WM_NO_VESSELS) {
            ais_put(out, ", ");
            put_party(out, context, i);
            ais_put(out, " in lock");
        }
    }
}

/* A clearance or a schedule: whom it is for. */
static void put_parties(ais_builder *out, const message_context *context)
{
    const ais_wm *wm = context->wm;

    for (int i = 0; i < wm->record_count; i++) {
        ais_put(out, i > 0 ? "; " : "");
        put_party(out, context, i);
        if (wm->vessels[i].chamber > 0)
            put_chamber(out, ", chamber ", wm->vessels[i].chamber);
        if (is_schedule(wm))
            put_clock(out, ", at ", &wm->vessels[i]);
    }
}

static void put_wm_info(ais_builder *out, const message_context *context)
{
    const ais_wm *wm = context->wm;
    const ais_value *description = ais_role_value(context->message, AIS_ROLE_TEXT);
    const naming *named = note_naming(context->note);
    const linked_text *linked = event_text(context->note);
    char text[AIS_MAX_TEXT];

    ais_put(out, "WM ");
    put_wm_heading(out, wm);
    if (!description && named && named->name[0]) {
        ais_put(out, " (");
        ais_put(out, named->name);
        ais_put_char(out, ')');
    }
    if (wm->record_count != 1 ||
        wm->vessels[0].mmsi != ais_role_raw(context->message, AIS_ROLE_DESTINATION))
        put_addressee(out, context);

    if (description) {
        ais_put(out, ": ");
        ais_put(out, ais_value_text(context->message, description, text) > 0 ? text : "no name");
        if (wm->has_position) {
            ais_put(out, " at ");
            ais_put_position(out, wm->lat, wm->lon);
        }
    } else if (wm->record_count > 0) {
        ais_put(out, ": ");
        if (wm->vessel_count == 0)
            put_wm_record(out, context, 0);
        else if (is_queue(wm))
            put_queue(out, context);
        else
            put_parties(out, context);
    }
    if (linked && wm->type == AIS_WM_PROCEED_TO) {
        ais_put(out, ": ");
        ais_put(out, linked->text);
    }
}

static void put_frame(ais_builder *out, const char *relation, uint32_t frame)
{
    ais_put(out, relation);
    ais_put_int(out, frame);
    ais_put_char(out, ']');
}

/* The frame's role in its transmission. */
static void put_part(ais_builder *out, const message_context *context)
{
    const message_note *note = context->note;
    const transmission *told = note->transmission;
    uint32_t own = context->pinfo->num;
    uint32_t submitted = told ? transmission_submitted_in(told) : 0;
    uint32_t sent = told && told->echo_in && told->echo_in <= own ? told->echo_in : submitted;

    if (note->is_repeat)
        put_frame(out, " [Repeat of frame ", note->copy_of);
    else if (note->role == ROLE_SUBMISSION && submitted == own)
        ais_put(out, " [Submission]");
    else if (note->role == ROLE_ECHO && sent == own && submitted && submitted < own)
        put_frame(out, " [Own echo of frame ", submitted);
    else if (note->role == ROLE_ECHO && sent == own)
        ais_put(out, " [Own echo]");
    else if (note->role == ROLE_RECEPTION && sent && sent < own)
        put_frame(out, " [Reception of frame ", sent);
    else if (note->copy_of)
        put_frame(out, " [Copy of frame ", note->copy_of);
}

void put_info(ais_builder *out, const message_context *context)
{
    if (context->wm) {
        put_wm_info(out, context);
    } else {
        put_heading(out, context);
        ais_put_summary(out, context->message, 0, context->message->value_count, ": ");
    }
    put_part(out, context);
}
