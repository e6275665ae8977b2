/* Finds the JSON objects in a log's text, and puts their sentences in their place.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "json_text.h"

#include "codec.h"
#include "colour.h"

#define MAX_OBJECT 65536

void json_text_init(json_text *json, GString *out)
{
    *json = (json_text){
        .to.out = out,
        .splitter = {.object = g_string_new(NULL), .limit = MAX_OBJECT, .among_text = true},
        .credit = INT64_C(4) * MAX_OBJECT};
}

void json_text_clear(json_text *json)
{
    g_string_free(json->splitter.object, TRUE);
}

static bool is_line_end(char byte)
{
    return byte == '\n' || byte == '\r';
}

/* Notes where in its line the text ends. */
static void passed(json_text *json, ais_span text)
{
    for (size_t i = text.length; i > 0; i--) {
        if (is_line_end(text.text[i - 1])) {
            json->to.has_sentence = false;
            json->to.shares_line = i < text.length;
            return;
        }
    }
    json->to.shares_line |= text.length > 0;
}

static void pass(json_text *json, ais_span text)
{
    g_string_append_len(json->to.out, text.text, (gssize)text.length);
    passed(json, text);
}

static void give_up(json_text *json)
{
    pass(json, (ais_span){json->splitter.object->str, json->splitter.object->len});
    g_string_truncate(json->splitter.object, 0);
}

static void finish_object(json_text *json)
{
    GString *out = json->to.out;
    GString *object = json->splitter.object;
    size_t start = out->len;
    colour_state colour = COLOUR_TEXT;

    if (!json_object_put(&json->to, (ais_span){object->str, object->len})) {
        give_up(json);
        return;
    }
    g_string_truncate(out, start + colour_strip(&colour, out->str + start, out->len - start));
    for (size_t i = 0; json->splitter.multi_line && i < object->len; i++) {
        if (is_line_end(object->str[i]))
            pass(json, (ais_span){object->str + i, 1});
    }
    g_string_truncate(object, 0);
}

static void take_text(json_text *json, GString *text)
{
    GString *object = json->splitter.object;

    for (ais_span rest = {text->str, text->len}; rest.length > 0;) {
        if (object->len == 0) {
            const char *brace = memchr(rest.text, '{', rest.length);
            size_t length = brace ? (size_t)(brace - rest.text) : rest.length;
            pass(json, (ais_span){rest.text, length});
            rest = ais_span_from(rest, length);
            if (!brace)
                return;
        }

        json_status status = json_split(&json->splitter, &rest);
        if (status == JSON_TOO_LONG && json->credit >= MAX_OBJECT) {
            /* It may be a list of many messages, so look for objects within it. */
            size_t at = text->len - rest.length;
            json->credit -= MAX_OBJECT;
            g_string_insert_len(text, (gssize)at, object->str + 1, MAX_OBJECT - 1);
            rest = (ais_span){text->str + at, text->len - at};
            g_string_truncate(object, 1);
        }
        if (status == JSON_WHOLE)
            finish_object(json);
        else if (status != JSON_OPEN)
            give_up(json);
    }
}

void json_text_take(json_text *json, size_t start, bool last)
{
    GString *out = json->to.out;
    ais_span added = {out->str + start, out->len - start};

    if (json->splitter.object->len == 0 && !memchr(added.text, '{', added.length)) {
        passed(json, added);
        return;
    }

    GString *text = g_string_new_len(added.text, (gssize)added.length);
    json->credit += (int64_t)added.length;
    g_string_truncate(out, start);
    take_text(json, text);
    g_string_free(text, TRUE);
    if (last)
        give_up(json);
}
