/* The sentences in a JSON object, each after its time of reception.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "json_object.h"

#include "json_load.h"

#define MAX_DEPTH 8

typedef struct {
    ais_key_meaning key; /* AIS_KEY_OTHER if there is no time */
    bool doubted;        /* it stands among decoded fields, so it may be the message's own */
    bool gpsd_name;      /* under the name that decoders give to any clock in a message */
    char text[80];
    ais_stamp stamp;
} reception;

/* A Unix time becomes a date, so that nobody takes it for a counter. False if it is no stamp. */
static bool read_value(const json_t *value, unsigned loose_forms, reception *time)
{
    ais_builder text = AIS_BUILDER(time->text);
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    ais_stamp *stamp = &time->stamp;

    if (json_is_number(value) && json_number_value(value) < 1e9)
        return false;
    if (json_is_integer(value))
        ais_put_int(&text, json_integer_value(value));
    else if (json_is_real(value))
        ais_put(&text, g_ascii_formatd(digits, sizeof digits, "%.6f", json_real_value(value)));
    else if (json_is_string(value))
        ais_put(&text, json_string_value(value));
    text.length = strcspn(time->text, "\r\n!$\\");
    time->text[text.length] = '\0';

    /* The name of the day may be in any language. */
    ais_span all = {time->text, text.length};
    ais_span dayless = all;
    if (!ais_stamp_parse(all, stamp) && !ais_stamp_parse_loose(all, loose_forms, stamp) &&
        (ais_span_take(&dayless, ' ').length == all.length || !ais_stamp_parse(dayless, stamp) ||
         stamp->unit > 0))
        return false;
    if (stamp->unit > 0) {
        text = AIS_BUILDER(time->text);
        ais_put_time(&text, stamp->time);
        ais_stamp_parse((ais_span){text.text, text.length}, stamp);
    }
    return true;
}

static const known_key *look_up(json_output *to, const char *name)
{
    ais_span text = ais_span_of(name);
    uint64_t hash = ais_hash_bytes(0, text.text, text.length);
    known_key *key = &to->keys[(hash >> 32) % G_N_ELEMENTS(to->keys)];

    if (key->hash != hash)
        *key = (known_key){hash, ais_key_means(text), ais_key_is_decoded(text)};
    return key;
}

static bool is_decoded(json_output *to, json_t *object)
{
    const char *name;
    json_t *value;

    json_object_foreach(object, name, value)
    {
        if (look_up(to, name)->decoded || (strcmp(name, "type") == 0 && json_is_integer(value)))
            return true;
    }
    return false;
}

static bool is_named(const char *name, const char *const *names)
{
    while (*names && g_ascii_strcasecmp(name, *names) != 0)
        names++;
    return *names != NULL;
}

/* The object's own time, or else that of an object in it such as "meta". */
static void find_time(json_output *to, json_t *object, bool own, reception *best)
{
    static const char *const about[] = {"meta", "metadata", "header", "rx", "reception", NULL};
    bool decoded = is_decoded(to, object);
    reception times[AIS_MAX_STAMPS];
    ais_candidate stamps[AIS_MAX_STAMPS];
    size_t count = 0;
    bool contested;
    const char *name;
    json_t *value;

    json_object_foreach(object, name, value)
    {
        reception time = {0};
        if (own && json_is_object(value)) {
            find_time(to, value, false, &time);
            if (time.key == AIS_KEY_TIME && !is_named(name, about))
                continue;
        } else if (read_value(value, to->loose_forms, &time)) {
            time.key = look_up(to, name)->meaning;
            time.doubted = decoded && time.key == AIS_KEY_TIME;
            time.gpsd_name = g_ascii_strcasecmp(name, "timestamp") == 0;
            if (time.key == AIS_KEY_OTHER && !to->unused_key[0])
                g_strlcpy(to->unused_key, name, sizeof to->unused_key);
        } else if (time.text[0] && !to->unread_key[0] &&
                   look_up(to, name)->meaning >= (decoded ? AIS_KEY_RECEPTION : AIS_KEY_TIME)) {
            g_strlcpy(to->unread_key, name, sizeof to->unread_key);
        }
        if (time.key >= AIS_KEY_TIME && count < AIS_MAX_STAMPS) {
            stamps[count] =
                (ais_candidate){.stamp = time.stamp,
                                .key = time.key,
                                .standing = 2 * (int)time.key - (time.gpsd_name && time.doubted)};
            times[count++] = time;
        }
    }
    if (count > 0)
        *best = times[ais_choose_stamp(stamps, count, &contested) - stamps];
}

/* Types 4 and 11 give a date and time, and so may a binary message. */
static bool may_be_content(const reception *time, char type)
{
    return time->doubted &&
           (type == '4' || type == ';' || (time->gpsd_name && type && strchr("68IJ", type)));
}

/* The first payload character of the line's message; `before` if this is a later fragment. */
static char type_of(ais_span line, char before)
{
    ais_record record;

    if (!ais_scan(&(ais_scanner){0}, &line, &record) || record.number != 1 ||
        record.payload.length == 0)
        return before;
    return record.payload.text[0];
}

static bool put_lines(json_output *to, const json_t *string, const reception *time, char *type)
{
    const char *at = json_string_value(string);
    const char *end = at + json_string_length(string);
    bool found = false;

    for (size_t length; at < end; at += length + 1) {
        length = strcspn(at, "\r\n");
        if (length < 4 || strcspn(at, "!$\\\r\n") == length ||
            !ais_holds_sentence((ais_span){at, length}))
            continue;
        if (time->doubted)
            *type = type_of((ais_span){at, length}, *type);
        if (to->has_sentence)
            g_string_append_c(to->out, '\0');
        if (time->key >= AIS_KEY_TIME && !may_be_content(time, *type)) {
            g_string_append(to->out, to->shares_line && !to->has_sentence ? " received=" : "");
            g_string_append(to->out, time->text);
            g_string_append_c(to->out, ' ');
        }
        g_string_append_len(to->out, at, (gssize)length);
        found = to->has_sentence = true;
    }
    return found;
}

static bool put_value(json_output *to, json_t *value, reception time, int depth, char *type);

static bool put_members(json_output *to, json_t *object, reception time, int depth)
{
    /* What a sender wrote stays text, even if it reads like a sentence. */
    static const char *const from_the_air[] = {"text",        "shipname",    "name",
                                               "destination", "description", NULL};
    bool decoded = is_decoded(to, object);
    bool found = false;
    reception own = {0};
    char type = '\0';
    const char *name;
    json_t *value;

    find_time(to, object, true, &own);
    if (own.key >= AIS_KEY_TIME && (!own.doubted || time.key < AIS_KEY_TIME))
        time = own;
    json_object_foreach(object, name, value)
    {
        if (!decoded || !is_named(name, from_the_air))
            found |= put_value(to, value, time, depth + 1, &type);
    }
    return found;
}

static bool put_value(json_output *to, json_t *value, reception time, int depth, char *type)
{
    bool found = false;

    if (depth > MAX_DEPTH)
        return false;
    if (json_is_object(value))
        return put_members(to, value, time, depth);
    for (size_t i = 0; i < json_array_size(value); i++)
        found |= put_value(to, json_array_get(value, i), time, depth + 1, type);
    if (!json_is_string(value))
        return found;

    /* A container's log holds a program's JSON as a string. */
    ais_span text = {json_string_value(value), json_string_length(value)};
    json_t *inner = text.text[0] == '{' ? json_load_leniently(text, NULL) : NULL;
    found = inner ? put_value(to, inner, time, depth + 1, type) : put_lines(to, value, &time, type);
    json_decref(inner);
    return found;
}

bool json_object_put(json_output *to, ais_span text)
{
    json_error_t error;
    json_t *object = json_load_leniently(text, &error);
    bool found = object && put_members(to, object, (reception){0}, 0);

    if (!object && !to->fault[0] && g_strstr_len(text.text, (gssize)text.length, "VDM,"))
        g_strlcpy(to->fault, error.text, sizeof to->fault);
    json_decref(object);
    return found;
}
