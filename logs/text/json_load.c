/* Parses a logger's JSON, which is often not quite what the standard allows.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "json_load.h"

#include <glib.h>

#include "codec.h"

#define FLAGS (JSON_ALLOW_NUL | JSON_DISABLE_EOF_CHECK)

/* Half of a surrogate pair, or a NUL, which no key may hold. */
static bool is_doubtful_escape(const char *at)
{
    return at[1] == 'u' && ais_is_alnum(at[2]) && ais_is_alnum(at[3]) && ais_is_alnum(at[4]) &&
           ais_is_alnum(at[5]) &&
           (memcmp(at + 2, "0000", 4) == 0 ||
            (ais_upper(at[2]) == 'D' && ais_hex_digit(at[3]) >= 8));
}

/* Each of these copies a piece, and returns its end. */
static const char *put_string(GString *out, const char *at)
{
    g_string_append_c(out, *at++);
    while (*at && *at != '"') {
        size_t length = *at == '\\' && at[1] ? 2 : 1;
        if (*at == '\\' && is_doubtful_escape(at)) {
            g_string_append_c(out, '?');
            length = 6;
        } else if (*at == '\t') {
            g_string_append_c(out, ' ');
        } else if ((unsigned char)*at < ' ') {
            g_string_append_printf(out, "\\u%04X", (unsigned)*at);
        } else {
            g_string_append_len(out, at, (gssize)length);
        }
        at += length;
    }
    g_string_append_c(out, '"');
    return at + (*at == '"');
}

static const char *put_word(GString *out, const char *word)
{
    size_t length = strspn(word, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "+-.");
    json_t *value = json_loadb(word, length, JSON_DECODE_ANY, NULL);

    g_string_append_len(out, value ? word : "null", value ? (gssize)length : -1);
    json_decref(value);
    return word + length;
}

json_t *json_load_leniently(ais_span text, json_error_t *error)
{
    json_t *value = json_loadb(text.text, text.length, FLAGS, NULL);

    if (value)
        return value;

    char *valid = g_utf8_make_valid(text.text, (gssize)text.length);
    GString *out = g_string_sized_new(text.length);
    for (const char *at = valid; *at;) {
        if (*at == '"')
            at = put_string(out, at);
        else if (ais_is_alnum(*at) || *at == '-' || *at == '+')
            at = put_word(out, at);
        else if (*at == ',' && strchr("]}", at[1 + strspn(at + 1, " \t\r\n")]))
            at++;
        else
            g_string_append_c(out, *at++);
    }
    value = json_loadb(out->str, out->len, FLAGS, error);
    g_string_free(out, TRUE);
    g_free(valid);
    return value;
}
