/* Finds the JSON objects in a log's text, and puts their sentences in their place.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "json_splitter.h"

#include "codec.h"
#include "colour.h"

void json_splitter_init(json_splitter *u, GString *out)
{
    *u = (json_splitter){
        .to.out = out, .held = g_string_new(NULL), .credit = INT64_C(4) * MAX_JSON_OBJECT};
}

void json_splitter_clear(json_splitter *u)
{
    g_string_free(u->held, TRUE);
}

static bool is_line_end(char byte)
{
    return byte == '\n' || byte == '\r';
}

/* Notes where in its line the text ends. */
static void passed(json_splitter *u, ais_span text)
{
    for (size_t i = text.length; i > 0; i--) {
        if (is_line_end(text.text[i - 1])) {
            u->to.has_sentence = false;
            u->to.shares_line = i < text.length;
            return;
        }
    }
    u->to.shares_line |= text.length > 0;
}

static void pass(json_splitter *u, ais_span text)
{
    g_string_append_len(u->to.out, text.text, (gssize)text.length);
    passed(u, text);
}

static void give_up(json_splitter *u)
{
    pass(u, (ais_span){u->held->str, u->held->len});
    g_string_truncate(u->held, 0);
}

static void finish_object(json_splitter *u)
{
    GString *out = u->to.out;
    size_t start = out->len;
    colour_state colour = COLOUR_TEXT;

    if (!json_object_put(&u->to, (ais_span){u->held->str, u->held->len})) {
        give_up(u);
        return;
    }
    g_string_truncate(out, start + colour_strip(&colour, out->str + start, out->len - start));
    for (size_t i = 0; u->multi_line && i < u->held->len; i++) {
        if (is_line_end(u->held->str[i]))
            pass(u, (ais_span){u->held->str + i, 1});
    }
    g_string_truncate(u->held, 0);
}

/* False if the byte shows that this is no JSON. Only an object whose brace ends its line, as
 * pretty printers write it, may have more lines: a line that was cut must not hold up a feed. */
static bool take(json_splitter *u, char byte)
{
    if (is_line_end(byte)) {
        u->multi_line |= !u->has_key;
        return u->multi_line && !u->in_string;
    }
    if (u->in_string) {
        u->in_string = u->escaped || byte != '"';
        u->escaped = !u->escaped && byte == '\\';
        return true;
    }
    if (byte == '!' || byte == '$' || byte == '\\' ||
        (!u->has_key && byte != '"' && byte != ' ' && byte != '\t'))
        return false;
    u->has_key |= u->in_string = byte == '"';
    u->depth += byte == '{';
    u->depth -= byte == '}';
    return true;
}

/* Returns how many bytes it took. */
static size_t take_object(json_splitter *u, ais_span text)
{
    size_t most = MIN(text.length, MAX_JSON_OBJECT - u->held->len);
    size_t count = 0;

    while (count < most && u->depth > 0 && take(u, text.text[count]))
        count++;
    g_string_append_len(u->held, text.text, (gssize)count);
    if (u->depth == 0)
        finish_object(u);
    else if (count < most)
        give_up(u);
    return count;
}

static void take_text(json_splitter *u, GString *text)
{
    for (size_t at = 0; at < text->len;) {
        ais_span rest = {text->str + at, text->len - at};
        if (u->held->len == MAX_JSON_OBJECT && u->credit < MAX_JSON_OBJECT) {
            give_up(u);
        } else if (u->held->len == MAX_JSON_OBJECT) {
            /* It may be a list of many messages, so look for objects within it. */
            u->credit -= MAX_JSON_OBJECT;
            g_string_insert_len(text, (gssize)at, u->held->str + 1, MAX_JSON_OBJECT - 1);
            g_string_truncate(u->held, 1);
            give_up(u);
        } else if (u->held->len > 0) {
            at += take_object(u, rest);
        } else {
            const char *brace = memchr(rest.text, '{', rest.length);
            rest.length = brace ? (size_t)(brace - rest.text) : rest.length;
            pass(u, rest);
            at += rest.length + 1;
            g_string_append_len(u->held, "{", brace ? 1 : 0);
            u->depth = 1;
            u->in_string = u->escaped = u->has_key = u->multi_line = false;
        }
    }
}

void json_split(json_splitter *u, size_t start, bool last)
{
    GString *out = u->to.out;
    ais_span added = {out->str + start, out->len - start};

    if (u->held->len == 0 && !memchr(added.text, '{', added.length)) {
        passed(u, added);
        return;
    }

    GString *text = g_string_new_len(added.text, (gssize)added.length);
    u->credit += (int64_t)added.length;
    g_string_truncate(out, start);
    take_text(u, text);
    g_string_free(text, TRUE);
    if (last)
        give_up(u);
}
