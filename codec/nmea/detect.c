/* Tells AIS from other traffic.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "detect.h"

#include "record.h"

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

static bool finds_sentence(ais_span bytes, char opener, const ais_scanner *options)
{
    const char *end = bytes.text + bytes.length;
    const char *checked = bytes.text;

    for (const char *at = bytes.text; (at = memchr(at, opener, (size_t)(end - at))); at++) {
        /* VDM, VDO, ABM, ABK, BBM and MEB all have a B, a D or an E in the middle. */
        if (end - at < 12 || at[6] != ',' || (at[4] != 'D' && at[4] != 'B' && at[4] != 'E'))
            continue;
        if (!is_text(checked, at))
            return false;
        checked = at;

        ais_scanner scanner = *options;
        ais_span rest = ais_span_between(at, end);
        ais_record record;
        if (ais_scan(&scanner, &rest, &record) && record.envelope.kind >= AIS_RECORD_ABK &&
            (record.usable || (scanner.truncated && rest.length == 0 && record.number > 0)))
            return true;
    }
    return false;
}

bool ais_holds_ais(ais_span bytes, ais_scanner scanner)
{
    return bytes.length > 0 &&
           (finds_sentence(bytes, '!', &scanner) || finds_sentence(bytes, '$', &scanner));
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
