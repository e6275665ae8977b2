/* Messages in words. tshark wants every frame's Info line, so nothing here uses printf.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "info.h"

#include "user_names.h"
#include "wm_info.h"
#include "words.h"

void add_info(frame_context *frame, const char *line)
{
    /* Appending copies, at the cost of a third of the line's making. To set the column does not,
     * and so needs a text that lasts, as the column's own does, until the next frame. */
    static char first[INFO_SIZE];
    column_info *columns = frame->pinfo->cinfo;
    const char *before = col_get_text(columns, COL_INFO);

    if (before && !before[0]) {
        ais_builder text = AIS_BUILDER(first);
        ais_put(&text, line);
        col_set_str(columns, COL_INFO, first);
    } else {
        /* The column may start with a note of TCP's, which is no message. */
        col_append_fstr(columns, COL_INFO, "%s%s", frame->has_message ? " | " : "", line);
    }
    frame->has_message = true;
}

static void put_addressee(ais_builder *out, const message_context *context)
{
    int64_t addressee = ais_role_raw(context->message, AIS_ROLE_DESTINATION);

    if (addressee >= 0) {
        ais_put(out, " to ");
        put_vessel(out, context->pinfo, (uint32_t)addressee, BY_MMSI_AND_NAME);
    }
}

static bool has_user_name(uint32_t mmsi)
{
    return user_names() && g_hash_table_contains(user_names(), GUINT_TO_POINTER(mmsi));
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
        if (name && !has_user_name((uint32_t)source) && ais_value_text(message, name, text) > 0) {
            ais_put_int(out, source);
            ais_put_char(out, ' ');
            ais_put(out, text);
        } else {
            put_vessel(out, context->pinfo, (uint32_t)source, BY_MMSI_AND_NAME);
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

void put_wm_record(ais_builder *out, const message_context *context, int index)
{
    const ais_wm_vessel *vessel = &context->wm->vessels[index];
    int64_t wait = note_times(context->heard, context->note, index).wait;
    const char *lockage =
        vessel->lockage_type > 0 ? ais_wm_lockage_name(vessel->lockage_type) : NULL;
    bool in_lock = vessel->status == AIS_WM_IN_LOCK && !is_schedule(context->wm);

    put_record_party(out, context, index, BY_MMSI_AND_NAME);
    if (vessel->kind == AIS_WM_NO_VESSELS)
        put_clock(out, " as of ", vessel->hour, vessel->minute);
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
    put_clock(out,
              in_lock                    ? " since "
              : is_schedule(context->wm) ? ", arrival "
                                         : " ",
              vessel->hour, vessel->minute);
    put_wait(out, in_lock ? ", waited " : ", waiting ", wait);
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

static void put_frame(ais_builder *out, const char *relation, uint32_t frame)
{
    ais_put(out, relation);
    ais_put_int(out, frame);
    ais_put_char(out, ']');
}

/* The frame before this one that shows the message on its way, or 0. */
static uint32_t stage_before(const transmission *told, uint32_t own)
{
    uint32_t sent = told->echo_in && told->echo_in < own ? told->echo_in : told->submitted_in;

    return sent < own ? sent : 0;
}

frame_role role_shown(const message_context *context)
{
    const message_note *note = context->note;
    const transmission *told = note->transmission;
    uint32_t own = context->pinfo->num;

    if (!told || note->is_repeat)
        return ROLE_NONE;
    if (note->role == ROLE_SUBMISSION)
        return told->submitted_in == own ? ROLE_SUBMISSION : ROLE_NONE;
    if (note->role == ROLE_ECHO)
        return told->echo_in == own ? ROLE_ECHO : ROLE_NONE;
    return note->role == ROLE_RECEPTION && stage_before(told, own) ? ROLE_RECEPTION : ROLE_NONE;
}

static void put_role(ais_builder *out, const message_context *context)
{
    const message_note *note = context->note;
    frame_role role = role_shown(context);
    uint32_t before = role == ROLE_NONE ? 0 : stage_before(note->transmission, context->pinfo->num);

    if (role == ROLE_SUBMISSION)
        ais_put(out, " [Submission]");
    else if (role == ROLE_ECHO && !before)
        ais_put(out, " [Own echo]");
    else if (before)
        put_frame(out, role == ROLE_ECHO ? " [Own echo of frame " : " [Reception of frame ",
                  before);
    else if (note->copy_of)
        put_frame(out, note->is_repeat ? " [Repeat of frame " : " [Copy of frame ", note->copy_of);
}

void put_info(ais_builder *out, const message_context *context)
{
    if (context->wm) {
        put_wm_info(out, context);
    } else {
        put_heading(out, context);
        ais_put_summary(out, context->message, 0, context->message->value_count, ": ");
    }
    put_role(out, context);

    /* A line that is too long must not end in the middle of a character of a user's name. */
    const char *end;
    if (out->length + 1 == out->size && !g_utf8_validate(out->text, -1, &end))
        ais_builder_end_at(out, out->text + (end - out->text));
}
