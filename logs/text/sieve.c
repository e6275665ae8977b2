/* Passes over lines that hold an unwanted message and bear on no other, without parsing them.
 *
 * Such a line is a well-formed VDM or VDO that is all of its message, with at most a tag block that
 * names no group, and a Coast Guard trailer; or with a logger's stamp that fits a pattern. All that
 * it can leave behind is its time and its checksum. Any other line, and any in doubt, is the
 * scanner's.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "sieve.h"

#include <glib.h>

#include "codec.h"

#define MAX_TAGS 256

/* The end of a text is left to the scanner, so that a log's last time is seen. */
#define LAST_BYTES 192

/* With more of these a record might have no room for a trailer's items, which would then be read as
 * a logger's text. */
#define MAX_TAGS_WITH_TRAILER 48
#define MAX_ITEMS 10
#define MAX_ITEM 23

/* Nothing below tests for the end of the text, since none of it can look further than this. */
G_STATIC_ASSERT(2 * MAX_TAGS + AIS_MAX_PAYLOAD + 64 <= SIEVE_REACH);

void sieve_want_type(sieve *prefilter, int type)
{
    prefilter->types |= UINT64_C(1) << type;
}

/* Types 25 and 26 are rare, and only their tables can tell where the DAC stands. */
void sieve_want_application(sieve *prefilter, int dac, int fi)
{
    int both = dac << 6 | fi;

    prefilter->applications[both / 8] |= (uint8_t)(1 << both % 8);
    sieve_want_type(prefilter, 25);
    sieve_want_type(prefilter, 26);
}

static unsigned code_of(char character)
{
    return ais_armour_codes[(unsigned char)character] % AIS_ARMOUR_VALID;
}

static bool wants_application(const sieve *prefilter, ais_span payload, size_t offset)
{
    size_t end = (offset + 16 + 5) / 6;
    uint32_t both = 0;

    if (payload.length < end)
        return true;
    for (size_t i = offset / 6; i < end; i++)
        both = both << 6 | code_of(payload.text[i]);
    both = both >> (end * 6 - offset - 16) & 0xFFFF;
    return prefilter->applications[both / 8] >> both % 8 & 1;
}

static inline bool wants(const sieve *prefilter, ais_span payload)
{
    unsigned type = code_of(payload.text[0]);

    return prefilter->types >> type & 1 ||
           ((type == 6 || type == 8) && wants_application(prefilter, payload, type == 6 ? 72 : 40));
}

bool sieve_wants(const sieve *prefilter, ais_span payload)
{
    return payload.length == 0 || wants(prefilter, payload);
}

/* ---- Each of these returns the end of its piece, or NULL if the line is not for the sieve ---- */

static inline bool is_capital(char character)
{
    return character >= 'A' && character <= 'Z';
}

static inline bool is_checksum(const char *star)
{
    return star[0] == '*' && (ais_hex_digit(star[1]) | ais_hex_digit(star[2])) >= 0;
}

static inline const char *after_tags(const char *block)
{
    const char *at = block + 1;

    if (at[0] < 'a' || at[0] > 'z' || at[1] != ':')
        return NULL;
    at += ais_run((ais_span){at, MAX_TAGS}, AIS_RUN_TAGS);
    if (is_checksum(at) && at[3] == '\\')
        return at + 4;
    return at[0] == '\\' ? at + 1 : NULL;
}

/* From the "!" to the payload. */
static inline const char *after_heading(const char *at)
{
    if (memcmp(at, "!AIVDM,1,1,", 11) != 0 &&
        (at[0] != '!' || !is_capital(at[1]) || !is_capital(at[2]) ||
         (memcmp(at + 3, "VDM,1,1,", 8) != 0 && memcmp(at + 3, "VDO,1,1,", 8) != 0)))
        return NULL;
    if (at[11] == ',' && is_capital(at[12]) && at[13] == ',')
        return at + 14;
    at += 11 + ais_is_digit(at[11]);
    if (*at++ != ',')
        return NULL;
    at += ais_is_alnum(*at);
    return *at == ',' ? at + 1 : NULL;
}

static inline const char *after_sentence(const sieve *prefilter, const char *sentence)
{
    const char *payload = after_heading(sentence);

    if (!payload)
        return NULL;

    const char *at = payload + ais_run((ais_span){payload, AIS_MAX_PAYLOAD}, AIS_RUN_ARMOUR);
    if (at == payload || at[0] != ',' || at[1] < '0' || at[1] > '5' || !is_checksum(at + 2) ||
        wants(prefilter, ais_span_between(payload, at)))
        return NULL;
    return at + 5;
}

static const char *after_digits(const char *at, size_t most)
{
    for (const char *last = at + most; at < last && ais_is_digit(*at);)
        at++;
    return at;
}

/* The items that codec/nmea/trailer.c knows, in their usual forms. A time follows a station. */
static const char *after_item(const char *item, bool *has_station)
{
    const char *at = item + 1;

    if ((*item == 'r' || *item == 'b' || *item == 'D') && (is_capital(*at) || ais_is_digit(*at))) {
        *has_station = true;
        while (at - item < MAX_ITEM && (ais_is_alnum(*at) || *at == '-' || *at == '_'))
            at++;
        return at;
    }
    if (ais_is_digit(*item)) {
        at = after_digits(item, 13);
        return *has_station && at - item >= 10 ? at : NULL;
    }
    at += *item == 'd' && *at == '-';
    if (!ais_is_digit(*at) || (*item != 'S' && *item != 'T' && (*item < 'a' || *item > 'z')))
        return NULL;
    at = after_digits(at, 9);
    return *at == '.' && (*item == 't' || *item == 'T') ? after_digits(at + 1, 12) : at;
}

static const char *after_trailer(const char *at)
{
    bool has_station = false;

    for (int items = 0; at && *at == ',' && items < MAX_ITEMS; items++)
        at = after_item(at + 1, &has_station);
    return at;
}

/* ---- Lines and datagrams ---- */

static inline bool is_line_end(char character)
{
    return character == '\r' || character == '\n';
}

/* The start of the line after the line end at `at`, or NULL. */
static inline const char *next_line(const char *at, const char *end)
{
    const char *line = at + (*at == '\r' ? 2 : 1);

    return line < end && line[-1] == '\n' ? line : NULL;
}

/* `sealed` is the end of the last one's sentence. */
static void count(sieve *prefilter, uint64_t messages, const char *sealed, uint64_t flow)
{
    if (messages == 0)
        return;
    prefilter->passed += messages;
    prefilter->moved = true;
    prefilter->last_flow = flow;
    prefilter->last_checksum = ais_checksum_written((ais_span){sealed - 2, 2});
}

sieved sieve_pass(sieve *prefilter, ais_span *rest)
{
    const char *start = rest->text;
    const char *limit = start + rest->length;
    const char *taken = start;
    const char *stamped = start;
    const char *last = NULL;
    uint64_t lines = 0;

    for (const char *line; prefilter->reach != SIEVE_NO_LINES && (line = next_line(taken, limit));
         lines++) {
        const char *sentence = *line == '\\' ? after_tags(line) : line;
        const char *sealed = sentence ? after_sentence(prefilter, sentence) : NULL;
        const char *end = sealed;
        bool bare = sentence == line;

        if (end && *end == ',') {
            end = sentence - line <= MAX_TAGS_WITH_TRAILER ? after_trailer(end) : NULL;
            bare = false;
        }
        if (!end || !is_line_end(*end) || limit - end < LAST_BYTES ||
            (!bare && prefilter->reach != SIEVE_ALL_LINES))
            break;
        taken = end;
        last = sealed;
        stamped = bare ? stamped : end;
    }
    count(prefilter, lines, last, 0);
    *rest = ais_span_between(taken, limit);
    return (sieved){lines, ais_span_between(start, stamped)};
}

static inline int minute_of(const char *digits)
{
    return digits[0] * 10 + digits[1];
}

uint64_t sieve_pass_stamped(sieve *prefilter, ais_span *rest, line_pattern *pattern)
{
    const char *limit = rest->text + rest->length;
    const char *taken = rest->text;
    const char *last = NULL;
    const char *last_digits = pattern->last_digits;
    uint64_t lines = 0;

    for (const char *line; prefilter->reach == SIEVE_ALL_LINES && (line = next_line(taken, limit));
         lines++) {
        const char *sealed = pattern_fits(&pattern->before, line)
                                 ? after_sentence(prefilter, line + pattern->before.length)
                                 : NULL;
        if (!sealed || !pattern_fits(&pattern->after, sealed) ||
            !is_line_end(sealed[pattern->after.length]) || limit - sealed < LAST_BYTES)
            break;

        const char *digits = (pattern->digits_after ? sealed : line) + pattern->digits_at;
        if (minute_of(digits) < minute_of(last_digits))
            break;
        taken = sealed + pattern->after.length;
        last = sealed;
        last_digits = digits;
    }
    memmove(pattern->last_digits, last_digits, pattern->digits_length);
    count(prefilter, lines, last, 0);
    *rest = ais_span_between(taken, limit);
    return lines;
}

static inline const char *after_text(const char *at)
{
    return at + ais_run((ais_span){at, MAX_TAGS}, AIS_RUN_TEXT);
}

/* Each frame has a time, so no line of a capture takes another's, and any margin will do. */
bool sieve_pass_datagram(sieve *prefilter, ais_span datagram, uint64_t flow)
{
    const char *at = datagram.text;
    const char *limit = at + datagram.length;
    const char *sealed = NULL;
    uint64_t lines = 0;

    if (prefilter->reach != SIEVE_ALL_LINES)
        return false;
    for (; at < limit; lines++) {
        at = after_text(at);
        at = *at == '\\' ? after_tags(at) : at;
        sealed = at ? after_sentence(prefilter, at) : NULL;
        if (!sealed || sealed >= limit)
            return false;
        at = is_line_end(*sealed) ? sealed : after_text(sealed);
        if (at >= limit || !is_line_end(*at))
            return false;
        while (at < limit && is_line_end(*at))
            at++;
    }
    count(prefilter, lines, sealed, flow);
    return lines > 0;
}
