/* Passes over lines that hold an unwanted message and bear on no other, without parsing them.
 *
 * Such a line is a well-formed VDM or VDO that is all of its message, with at most a tag block that
 * names no group, and a Coast Guard trailer. All that it can leave behind is its time. Any other
 * line, and any in doubt, is the scanner's: a fragment, a logger's stamp, damage.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "sieve.h"

#include "codec.h"

#define MAX_TAGS 256

/* With more of these a record might have no room for a trailer's items, which would then be read as
 * a logger's text. */
#define MAX_TAGS_WITH_TRAILER 48
#define MAX_ITEMS 10
#define MAX_ITEM 23

/* No line is looked at further than this, so nothing below need test for the end of the text. */
#define REACH (MAX_TAGS + AIS_MAX_PAYLOAD + MAX_ITEMS * (MAX_ITEM + 2) + 64)

void sieve_want_type(sieve *mesh, int type)
{
    mesh->types |= UINT64_C(1) << type;
}

/* Types 25 and 26 are rare, and only their tables can tell where the DAC stands. */
void sieve_want_application(sieve *mesh, int dac, int fi)
{
    int both = dac << 6 | fi;

    mesh->applications[both / 8] |= (uint8_t)(1 << both % 8);
    sieve_want_type(mesh, 25);
    sieve_want_type(mesh, 26);
}

static unsigned code_of(char character)
{
    return ais_armour_codes[(unsigned char)character] % AIS_ARMOUR_VALID;
}

static bool wants_application(const sieve *mesh, ais_span payload, size_t offset)
{
    size_t end = (offset + 16 + 5) / 6;
    uint32_t both = 0;

    if (payload.length < end)
        return true;
    for (size_t i = offset / 6; i < end; i++)
        both = both << 6 | code_of(payload.text[i]);
    both = both >> (end * 6 - offset - 16) & 0xFFFF;
    return mesh->applications[both / 8] >> both % 8 & 1;
}

static inline bool wants(const sieve *mesh, ais_span payload)
{
    unsigned type = code_of(payload.text[0]);

    return mesh->types >> type & 1 ||
           ((type == 6 || type == 8) && wants_application(mesh, payload, type == 6 ? 72 : 40));
}

bool sieve_wants(const sieve *mesh, ais_span payload)
{
    return payload.length == 0 || wants(mesh, payload);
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

static inline const char *after_sentence(const sieve *mesh, const char *sentence)
{
    const char *payload = after_heading(sentence);

    if (!payload)
        return NULL;

    const char *at = payload + ais_run((ais_span){payload, AIS_MAX_PAYLOAD}, AIS_RUN_ARMOUR);
    if (at == payload || at[0] != ',' || at[1] < '0' || at[1] > '5' || !is_checksum(at + 2) ||
        wants(mesh, ais_span_between(payload, at)))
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

sieved sieve_pass(sieve *mesh, ais_span *rest)
{
    const char *start = rest->text;
    const char *taken = start;
    const char *stamped = start;
    const char *checksum = NULL;
    uint64_t lines = 0;

    if (mesh->reach == SIEVE_NO_LINES || rest->length < REACH)
        return (sieved){0};
    for (const char *last = start + rest->length - REACH; taken <= last; lines++) {
        const char *line = taken + (taken[0] == '\r' ? 2 : 1);
        const char *sentence = *line == '\\' ? after_tags(line) : line;
        const char *end = sentence && line[-1] == '\n' ? after_sentence(mesh, sentence) : NULL;
        const char *sealed = end;
        bool bare = sentence == line;

        if (end && *end == ',') {
            end = sentence - line <= MAX_TAGS_WITH_TRAILER ? after_trailer(end) : NULL;
            bare = false;
        }
        if (!end || (*end != '\r' && *end != '\n') || (!bare && mesh->reach != SIEVE_ALL_LINES))
            break;
        taken = end;
        checksum = sealed - 2;
        stamped = bare ? stamped : end;
    }
    mesh->passed += lines;
    if (checksum) {
        mesh->last_checksum = ais_checksum_written((ais_span){checksum, 2});
        mesh->moved = true;
    }
    *rest = ais_span_from(*rest, (size_t)(taken - start));
    return (sieved){lines, ais_span_between(start, stamped)};
}
