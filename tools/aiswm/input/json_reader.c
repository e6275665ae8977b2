/* Reads a file of JSON messages, with its comments, and knows their lines.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "json_reader.h"

#include "codec.h"
#include "console/command_line.h"

typedef struct {
    input *in;
    const json_sink *sink;
    json_splitter json;
    uint64_t line, first_line, array_line;
    char previous;
    bool in_comment;
} reader;

static bool refuse(const reader *s, uint64_t line, const char *problem)
{
    complain("%s:%" G_GUINT64_FORMAT ": %s", input_name(s->in), line, problem);
    return false;
}

static bool deliver(reader *s)
{
    json_error_t error;
    json_message message = {
        input_name(s->in), s->json.object->str, s->first_line,
        json_loadb(s->json.object->str, s->json.object->len, JSON_REJECT_DUPLICATES, &error)};

    if (!message.object) {
        char *valid = g_utf8_make_valid(error.text, -1);
        char *problem = g_strconcat(json_error_code(&error) == json_error_invalid_utf8
                                        ? "not UTF-8; save the file as UTF-8 or UTF-16: "
                                        : "not valid JSON: ",
                                    valid, NULL);
        refuse(s, s->first_line + (uint64_t)MAX(error.line, 1) - 1, problem);
        g_free(problem);
        g_free(valid);
        return false;
    }

    bool go_on = s->sink->message(s->sink->context, &message);
    json_decref(message.object);
    g_string_truncate(s->json.object, 0);
    return go_on;
}

static bool take_between_objects(reader *s, char byte)
{
    if (byte == '[' && !s->array_line) {
        s->array_line = s->line;
    } else if (byte == ']' && s->array_line) {
        s->array_line = 0;
    } else if (!g_ascii_isspace(byte) && byte != ',' && byte != '\x1A' &&
               !(byte && strchr("\xEF\xBB\xBF", byte))) {
        char problem[128];
        ais_builder text = AIS_BUILDER(problem);
        ais_put_quoted(&text, (ais_span){&byte, 1});
        ais_put(&text, " cannot start a message; allowed: a JSON object, or an array of them");
        return refuse(s, s->line, problem);
    }
    return true;
}

static bool take(reader *s, char byte)
{
    bool line_end = byte == '\n' || byte == '\r';
    bool second_half = byte == '\n' && s->previous == '\r';
    bool second_slash = byte == '/' && s->previous == '/';

    s->previous = byte;
    if (second_half)
        return true;
    if (line_end) {
        byte = '\n';
        s->line++;
        s->in_comment = false;
    } else if (!s->json.in_string && !s->in_comment && (byte == '#' || second_slash)) {
        s->in_comment = true;
        if (second_slash && s->json.depth > 0)
            g_string_truncate(s->json.object, s->json.object->len - 1);
    }
    if (s->in_comment || (s->json.depth == 0 && byte == '/'))
        return true;
    if (s->json.depth == 0 && byte != '{')
        return take_between_objects(s, byte);

    if (s->json.depth == 0)
        s->first_line = s->line;

    json_status status = json_split(&s->json, &(ais_span){&byte, 1});
    if (status == JSON_TOO_LONG)
        return refuse(s, s->first_line,
                      "this message runs on for over 1 MiB, the limit; is a } missing?");
    if (status == JSON_BROKEN)
        g_string_append_c(s->json.object, byte); /* Jansson words the error */
    return status == JSON_OPEN || deliver(s);
}

bool read_json(input *in, const json_sink *sink)
{
    reader s = {.in = in,
                .sink = sink,
                .json = {.object = g_string_new(NULL), .limit = MAX_JSON_MESSAGE},
                .line = 1};
    char buffer[1 << 14];
    bool good = input_as_text(in);

    for (size_t count = 1; good && count > 0;) {
        if (!input_is_ready(in))
            sink->idle(sink->context);
        count = input_read(in, buffer, sizeof buffer);
        for (size_t i = 0; good && i < count; i++)
            good = take(&s, buffer[i]);
    }
    if (good && s.json.depth > 0)
        good = deliver(&s);
    if (good && s.array_line)
        good = refuse(&s, s.array_line, "not valid JSON: this [ is never closed");
    g_string_free(s.json.object, TRUE);
    return good;
}

static const char *string_end(const char *at)
{
    for (at++; *at != '"'; at++)
        at += *at == '\\';
    return at;
}

/* Jansson keeps no positions, so this walks the text, which is known to be valid, once more. */
static uint64_t line_of(const json_message *message, const char *name, unsigned record)
{
    GString *path = g_string_new(NULL);
    GArray *starts = g_array_new(FALSE, FALSE, sizeof(gsize)); /* of each open object's keys */
    uint64_t line = message->line;
    uint64_t found = 0;
    unsigned list_depth = 0;
    unsigned index = 0;

    for (const char *at = message->text; *at && !found; at++) {
        line += *at == '\n';
        if (*at == '{') {
            index += list_depth == starts->len && list_depth > 0;
            g_string_append(
                path,
                starts->len > 0 && path->len > 0 && path->str[path->len - 1] != '.' ? "." : "");
            g_array_append_val(starts, path->len);
        } else if (*at == '}') {
            g_string_truncate(path, g_array_index(starts, gsize, starts->len - 1));
            g_array_set_size(starts, starts->len - 1);
        } else if (*at == '[' || *at == ']') {
            list_depth = *at == '[' ? starts->len : 0;
            index = 0;
        } else if (*at == '"') {
            const char *end = string_end(at);
            if (end[1 + strspn(end + 1, " \t\n")] == ':') {
                g_string_truncate(path, g_array_index(starts, gsize, starts->len - 1));
                g_string_append_len(path, at + 1, end - at - 1);
                found = index == record && strcmp(path->str, name) == 0 ? line : 0;
            }
            at = end;
        }
    }
    g_array_unref(starts);
    g_string_free(path, TRUE);
    return found ? found : message->line;
}

void json_complain(const json_message *message, const ais_error *error, const char *advice)
{
    g_autofree char *key = g_strescape(error->name, NULL);
    g_autofree char *place =
        error->record ? g_strdup_printf(" (entry %u)", error->record) : g_strdup("");

    complain("%s:%" G_GUINT64_FORMAT ": %s%s: %s%s", message->file,
             line_of(message, error->name, error->record), key, place, error->text, advice);
}
