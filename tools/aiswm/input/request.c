/* A JSON message as the encoder's inputs.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "request.h"

#include "codec.h"

#define MAX_KEYS 2048
#define MAX_DEPTH 8
#define VESSEL "ais.wm.vessel."

typedef struct {
    request *wanted;
    ais_error *error;
    GString *name;
    unsigned record;
} walker;

static const char *kept_name(const walker *w)
{
    return g_string_chunk_insert(w->wanted->names, w->name->str);
}

static bool refuse(const walker *w, const char *problem)
{
    w->error->name = kept_name(w);
    w->error->record = w->record;
    g_strlcpy(w->error->text, problem, sizeof w->error->text);
    return false;
}

static bool refuse_value(const walker *w, const json_t *value, const char *allowed)
{
    char *found = json_dumps(value, JSON_ENCODE_ANY | JSON_COMPACT | JSON_ENSURE_ASCII |
                                        JSON_REAL_PRECISION(15));
    char *problem = g_strdup_printf("%.60s is not valid; allowed: %s", found, allowed);

    refuse(w, problem);
    g_free(problem);
    free(found);
    return false;
}

static bool add(const walker *w, ais_input input)
{
    const GArray *inputs = w->wanted->inputs;

    if (inputs->len == MAX_KEYS)
        return refuse(w, "the message has over " G_STRINGIFY(MAX_KEYS) " keys, the limit");
    input.name = input.name ? input.name : kept_name(w);
    input.record = w->record;
    for (unsigned i = inputs->len; i-- > 0;) {
        const ais_input *other = &g_array_index(inputs, ais_input, i);
        if (other->record == input.record && strcmp(other->name, input.name) == 0)
            return refuse(
                w,
                g_str_has_prefix(input.name, VESSEL)
                    ? "is given twice; a vessel takes \"time\", or \"day\", \"hour\" and \"minute\""
                    : "is given twice");
    }
    g_array_append_val(w->wanted->inputs, input);
    return true;
}

static int64_t time_of(const json_t *value)
{
    double seconds = json_number_value(value);

    if (json_is_string(value)) {
        ais_span text = ais_span_of(json_string_value(value));
        return ais_stamp_iso(text) != AIS_NO_TIME      ? ais_stamp_iso(text)
               : strspn(text.text, "0123456789") == 10 ? ais_stamp_unix(text)
                                                       : AIS_NO_TIME;
    }
    return json_is_number(value) && seconds >= 0 && seconds < 1e10 ? (int64_t)(seconds * 1e6 + 0.5)
                                                                   : AIS_NO_TIME;
}

static bool read_time(const walker *w, const json_t *value, int64_t *time)
{
    *time = time_of(value);
    return (*time >= 0 && *time / AIS_SECOND <= UINT32_MAX) ||
           refuse_value(
               w, value,
               "a time from 1970 to 2105, such as \"2024-06-15T12:30:00Z\", or Unix seconds");
}

static bool read_vessel_time(const walker *w, const json_t *value)
{
    int64_t time = time_of(value);

    if (time == AIS_NO_TIME || time % (60 * AIS_SECOND) != 0)
        return refuse_value(w, value, "a time in whole minutes, such as \"2024-06-15T12:05Z\"");

    ais_date date = ais_time_date(time);
    return add(w, (ais_input){.name = VESSEL "day", .number = date.day}) &&
           add(w, (ais_input){.name = VESSEL "hour", .number = date.hour}) &&
           add(w, (ais_input){.name = VESSEL "minute", .number = date.minute});
}

static bool read_text(const walker *w, const json_t *value, const char *pattern,
                      const char *allowed, const char **text)
{
    *text = json_string_value(value);
    return (*text && g_regex_match_simple(pattern, *text, G_REGEX_DOLLAR_ENDONLY, 0)) ||
           refuse_value(w, value, allowed);
}

static bool read_integer(const walker *w, const json_t *value, int most, const char *allowed,
                         int *number)
{
    json_int_t given = json_is_integer(value) ? json_integer_value(value)
                       : json_is_string(value)
                           ? ais_span_number(ais_span_of(json_string_value(value)))
                           : -1;

    *number = (int)given;
    return (given >= 0 && given <= most) || refuse_value(w, value, allowed);
}

static bool read_meb_key(const walker *w, const json_t *value)
{
    ais_meb *meb = &w->wanted->meb;
    const char *name = w->name->str;
    const char *status;

    w->wanted->has_meb_key = true;
    if (strcmp(name, "aivdm.meb.index") == 0)
        return read_integer(w, value, 99, "0 to 99", &meb->index);
    if (strcmp(name, "aivdm.meb.behaviour") == 0)
        return read_integer(w, value, 1, "0 to store and repeat, or 1 to send once",
                            &meb->behaviour);
    if (strcmp(name, "aivdm.meb.status") != 0)
        return refuse(w, "unknown key; allowed here: index, behaviour, status");
    if (!read_text(w, value, "^[CR]$", "\"C\" for a command, or \"R\" for a report", &status))
        return false;
    meb->status = status[0];
    return true;
}

static bool read_sentence_key(const walker *w, const json_t *value)
{
    request *wanted = w->wanted;
    const char *name = w->name->str;

    if (strcmp(name, "aivdm.time") == 0 || strcmp(name, "time") == 0)
        return read_time(w, value, &wanted->time);
    if (strcmp(name, "frame.time") == 0)
        return read_time(w, value, &wanted->frame_time);
    if (strcmp(name, "aivdm.source") == 0)
        return read_text(w, value, "^[^,*\\\\[:cntrl:]]{1,80}$",
                         "1 to 80 characters, none of , * \\", &wanted->source);
    if (strcmp(name, "aivdm.talker") == 0)
        return read_text(w, value, "^[A-Z0-9-]{2}$", "two capitals or digits", &wanted->talker);
    if (strcmp(name, "aivdm.formatter") == 0)
        return read_text(w, value, "^(VDM|VDO|ABM|BBM|MEB)$", "VDM, VDO, ABM, BBM or MEB",
                         &wanted->formatter);
    if (strcmp(name, "aivdm.channel") == 0)
        return read_text(w, value, "^[A-Za-z0-9]?$", "one letter or digit in quotes, or \"\"",
                         &wanted->channel);
    if (strcmp(name, "aivdm.seq_id") == 0)
        return read_integer(w, value, 9, "0 to 9", &wanted->sequence);
    if (g_str_has_prefix(name, "aivdm.meb."))
        return read_meb_key(w, value);
    return refuse(
        w, g_str_has_prefix(name, "aivdm.")
               ? "unknown key; allowed here: time, source, talker, formatter, channel, seq_id, meb"
               : "unknown key; allowed at the top: ais, aivdm, time, frame, findings");
}

/* What the decoder reports about a message, rather than reads from it. */
static bool is_remark(const char *name)
{
    return strcmp(name, "findings") == 0 || strcmp(name, "frame.number") == 0 ||
           strcmp(name, "ais.wm.vessel_count") == 0;
}

static bool walk(walker *w, json_t *value, unsigned depth);

static bool walk_object(walker *w, json_t *object, unsigned depth)
{
    gsize length = w->name->len;
    const char *key;
    json_t *member;

    if (depth == MAX_DEPTH)
        return refuse(w, "is nested deeper than any key");
    json_object_foreach(object, key, member)
    {
        g_string_append_printf(w->name, length > 0 ? ".%s" : "%s", key);
        if (!walk(w, member, depth + 1))
            return false;
        g_string_truncate(w->name, length);
    }
    return true;
}

static bool walk_list(walker *w, json_t *list, unsigned depth)
{
    size_t index;
    json_t *element;

    if (w->record > 0)
        return refuse(w, "is a list within a list, which no message has");
    if (json_array_size(list) == 0)
        return add(w, (ais_input){.type = AIS_INPUT_RECORD});
    json_array_foreach(list, index, element)
    {
        if (!json_is_object(element))
            return refuse_value(w, element, "only objects in a list");
        w->record = (unsigned)index + 1;
        if (!add(w, (ais_input){.type = AIS_INPUT_RECORD}) || !walk_object(w, element, depth))
            return false;
        w->record = 0;
    }
    return true;
}

static bool walk(walker *w, json_t *value, unsigned depth)
{
    const char *name = w->name->str;

    if (is_remark(name) || json_is_null(value))
        return true;
    /* An empty "wm" still says which message this is. */
    if (strcmp(name, "ais.wm") == 0 && json_is_object(value) && json_object_size(value) == 0)
        return add(w, (ais_input){.name = "ais.wm.subtype"});
    if (json_is_object(value))
        return walk_object(w, value, depth);
    if (!g_str_has_prefix(name, "ais."))
        return read_sentence_key(w, value);
    if (json_is_array(value))
        return walk_list(w, value, depth);
    if (strcmp(name, VESSEL "time") == 0)
        return read_vessel_time(w, value);
    if (json_is_string(value))
        return add(w, (ais_input){.type = AIS_INPUT_TEXT, .text = json_string_value(value)});
    return add(w, (ais_input){.number = json_is_true(value) ? 1 : json_number_value(value)});
}

static bool lists_finding(const json_t *object, ais_finding_code code)
{
    const json_t *findings = json_object_get(object, "findings");

    for (size_t i = 0; i < json_array_size(findings); i++) {
        if (g_strcmp0(json_string_value(json_array_get(findings, i)), ais_finding_name(code)) == 0)
            return true;
    }
    return false;
}

bool request_read(request *wanted, json_t *object, ais_error *error)
{
    *wanted = (request){.inputs = g_array_new(FALSE, FALSE, sizeof(ais_input)),
                        .names = g_string_chunk_new(1024),
                        .time = AIS_NO_TIME,
                        .frame_time = AIS_NO_TIME,
                        .sequence = -1,
                        .meb = {.index = 0, .behaviour = 1, .status = 'C'},
                        .was_unusual = lists_finding(object, AIS_FINDING_UNUSUAL)};

    walker w = {wanted, error, g_string_new(NULL), 0};
    bool good = walk_object(&w, object, 0);
    g_string_free(w.name, TRUE);
    return good;
}

void request_clear(request *wanted)
{
    g_array_unref(wanted->inputs);
    g_string_chunk_free(wanted->names);
}
