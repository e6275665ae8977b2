/* Tells AIS from other traffic.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "detect.h"

#include "escapes.h"
#include "record.h"

#define MAX_ESCAPED 1024 /* bytes of a sentence with its escapes */

static bool is_text(const char *at, const char *end)
{
    for (; at < end; at++) {
        if ((unsigned char)*at < ' ' && *at != '\0' && *at != '\r' && *at != '\n' && *at != '\t')
            return false;
    }
    return true;
}

bool ais_starts_as_text(ais_span bytes)
{
    return is_text(bytes.text, bytes.text + (bytes.length < 32 ? bytes.length : 32));
}

/* Whether the bytes start with a well-formed AIS sentence. */
static bool is_ais(ais_span bytes, ais_scanner scanner, bool needs_checksum)
{
    char plain[MAX_ESCAPED];
    ais_span head = {bytes.text, bytes.length < sizeof plain ? bytes.length : sizeof plain};
    ais_record record;

    if (ais_has_escapes(head))
        bytes = (ais_span){plain, ais_unescape(memcpy(plain, head.text, head.length), head.length)};
    if (!ais_scan(&scanner, &bytes, &record) || record.envelope.kind < AIS_RECORD_ABK)
        return false;
    if (needs_checksum)
        return record.usable && record.checksum == AIS_CHECKSUM_GOOD;
    return record.usable || (scanner.truncated && bytes.length == 0 && record.number > 0);
}

static const char *find_after(char opener, ais_span bytes, ais_scanner scanner, size_t reach)
{
    const char *end = bytes.text + bytes.length;
    const char *checked = bytes.text;
    bool text = true;

    for (const char *at = bytes.text; (at = memchr(at, opener, (size_t)(end - at))); at++) {
        /* VDM, VDO, ABM, ABK, BBM and MEB all have a B, a D or an E in the middle. */
        if (end - at < 12 || at[6] != ',' || (at[4] != 'D' && at[4] != 'B' && at[4] != 'E'))
            continue;
        text = text && is_text(checked, at);
        checked = at;
        if (!text && (size_t)(at - bytes.text) > reach)
            break;
        if (is_ais(ais_span_between(at, end), scanner, !text))
            return at;
    }
    return NULL;
}

const char *ais_find_ais(ais_span bytes, ais_scanner scanner, size_t reach)
{
    if (bytes.length == 0)
        return NULL;

    const char *found = find_after('!', bytes, scanner, reach);
    return found ? found : find_after('$', bytes, scanner, reach);
}

bool ais_may_be_feed(ais_span datagram, size_t reach)
{
    return ais_starts_as_text(datagram) || ais_find_ais(datagram, (ais_scanner){0}, reach);
}

bool ais_holds_sentence(ais_span text)
{
    ais_scanner scanner = {0};
    ais_record record;

    while (ais_scan(&scanner, &text, &record)) {
        ais_record_kind kind = record.envelope.kind;
        if (kind >= AIS_RECORD_PGHP || record.checksum == AIS_CHECKSUM_GOOD ||
            (record.checksum == AIS_CHECKSUM_BAD && ais_record_has(&record, AIS_PART_FIELDS)) ||
            (kind == AIS_RECORD_TAGS && record.whole.text[0] == '\\'))
            return true;
    }
    return false;
}
