/* Finds where a JSON object ends, in a text that comes piece by piece.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "json_splitter.h"

#include "codec.h"

/* False if the byte shows that this is no JSON. Among text, only an object whose brace ends its
 * line, as pretty printers write it, may have more lines: a line that was cut must not hold up a
 * feed. */
static bool take(json_splitter *s, char byte)
{
    if (byte == '\n' || byte == '\r') {
        s->multi_line |= !s->has_key || !s->among_text;
        return s->multi_line && !s->in_string;
    }
    if (s->in_string) {
        s->in_string = s->escaped || byte != '"';
        s->escaped = !s->escaped && byte == '\\';
        return true;
    }
    if (s->among_text && s->depth > 0 &&
        (byte == '!' || byte == '$' || byte == '\\' ||
         (!s->has_key && byte != '"' && byte != ' ' && byte != '\t')))
        return false;
    s->has_key |= s->in_string = byte == '"';
    s->depth += byte == '{';
    s->depth -= byte == '}';
    return true;
}

json_status json_split(json_splitter *s, ais_span *text)
{
    size_t most = MIN(text->length, s->limit - s->object->len);
    size_t count = 0;

    if (s->object->len == 0)
        *s = (json_splitter){.object = s->object, .limit = s->limit, .among_text = s->among_text};
    while (count < most && take(s, text->text[count])) {
        count++;
        if (s->depth == 0)
            break;
    }
    g_string_append_len(s->object, text->text, (gssize)count);
    *text = ais_span_from(*text, count);
    return s->depth == 0      ? JSON_WHOLE
           : count < most     ? JSON_BROKEN
           : text->length > 0 ? JSON_TOO_LONG
                              : JSON_OPEN;
}
