/* The text beside a sentence: Coast Guard trailers and loggers' time stamps.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "record.h"
#include "stamps/stamp.h"

/* Separators, quotes and bytes of a byte-order mark alone are not worth a field. */
static void add_text(ais_record *record, ais_span text)
{
    for (size_t i = 0; i < text.length; i++) {
        if (!strchr(" \t,;|\"'[]\xEF\xBB\xBF", text.text[i])) {
            ais_record_add(record, AIS_PART_TEXT, text, 0);
            return;
        }
    }
}

static void use_stamp(ais_record *record, ais_candidate *chosen, ais_scanner *scanner)
{
    ais_stamp *stamp = &chosen->stamp;

    ais_stamp_settle(stamp, scanner);

    bool sure = stamp->time != AIS_NO_TIME;
    record->logger_stamp = chosen->text;
    record->logger_ambiguous = !sure;
    ais_record_add(record, sure ? AIS_PART_LOGGER_TIME : AIS_PART_TEXT, chosen->text, stamp->time);
    if (sure && record->origin.time == AIS_NO_TIME) {
        record->origin.time = stamp->time;
        record->logger_timed = true;
    }
}

static void forget_stamp(ais_record *record)
{
    for (size_t i = 0; i < record->part_count; i++) {
        if (record->parts[i].id == AIS_PART_LOGGER_TIME)
            record->parts[i].id = AIS_PART_TEXT;
    }
    if (record->logger_timed)
        record->origin.time = AIS_NO_TIME;
    record->logger_timed = false;
}

/* The stamp that was chosen before the sentence, if there is one. */
static bool recall_stamp(const ais_record *record, ais_candidate *found)
{
    ais_span stamp = record->logger_stamp;
    size_t at = stamp.text ? (size_t)(stamp.text - record->whole.text) : 0;

    return stamp.text &&
           ais_margin_next(record, (ais_span){record->whole.text, at + stamp.length}, &at, found);
}

void ais_record_read_margin(ais_record *record, ais_span text, ais_scanner *scanner)
{
    ais_candidate best;
    ais_candidate next;
    bool found = false;
    bool conflict = false;

    for (size_t at = 0; ais_margin_next(record, text, &at, &next); found = true) {
        if ((!found && !recall_stamp(record, &best)) || ais_candidate_beats(&next, &best)) {
            best = next;
            conflict = false;
        } else {
            conflict |= ais_candidates_conflict(&next, &best);
        }
    }

    bool here = found && best.text.text >= text.text;
    if (here || conflict)
        forget_stamp(record);
    if (here) {
        if (conflict)
            best.stamp.time = AIS_NO_TIME;
        add_text(record, ais_span_between(text.text, best.text.text));
        use_stamp(record, &best, scanner);
        text = ais_span_between(best.text.text + best.text.length, text.text + text.length);
    }
    add_text(record, text);
}

/* Digits with a point, and perhaps an exponent such as E-4. */
static bool is_decimal(ais_span text)
{
    for (size_t i = 0; i < text.length; i++) {
        if (!strchr("0123456789.E-", text.text[i]))
            return false;
    }
    return text.length > 0 && text.length < 24 && ais_is_digit(text.text[0]);
}

/* False if the item is none of a Coast Guard trailer's. */
static bool read_item(ais_record *record, ais_span item)
{
    if (item.length < 2)
        return false;

    ais_span value = ais_span_from(item, 1);
    bool negative = value.text[0] == '-';
    int64_t number = ais_span_number(ais_span_from(value, negative));
    bool integer = number >= 0 && number <= INT32_MAX;

    if (item.text[0] == 's' && integer && !negative) {
        ais_record_add(record, AIS_PART_TRAILER_SIGNAL, value, number);
    } else if (item.text[0] == 'S' && integer && !negative) {
        ais_record_add(record, AIS_PART_TRAILER_SLOT, value, number);
    } else if (item.text[0] == 'd' && integer) {
        ais_record_add(record, AIS_PART_TRAILER_DBM, value, negative ? -number : number);
    } else if (item.text[0] == 't' && is_decimal(value)) {
        ais_record_add(record, AIS_PART_TRAILER_TIME_OF_DAY, value, 0);
    } else if (item.text[0] == 'T' && is_decimal(value)) {
        ais_record_add(record, AIS_PART_TRAILER_SECOND, value, 0);
    } else if (strchr("rbD", item.text[0]) && ais_upper(value.text[0]) == value.text[0]) {
        /* The letter tells a receiver from a base station, so it stays in the name. */
        ais_record_add(record, AIS_PART_TRAILER_STATION, item, 0);
        record->station = item;
        if (record->tag_source.length == 0)
            record->origin.source = item;
    } else {
        return false;
    }
    return true;
}

void ais_record_read_trailer(ais_record *record, ais_span text, ais_scanner *scanner)
{
    bool known = false;

    while (text.length > 0 && (text.text[text.length - 1] == ' ' || //
                               text.text[text.length - 1] == '\t'))
        text.length--;
    while (text.length > 1 && text.text[0] == ',' && ais_record_has_room(record)) {
        ais_span rest = ais_span_from(text, 1);
        ais_span item = ais_span_take(&rest, ',');
        int64_t time = known && item.length >= 10 ? ais_stamp_unix(item) : AIS_NO_TIME;

        if (time != AIS_NO_TIME) {
            ais_record_add(record, AIS_PART_TRAILER_TIME, item, time);
            if (record->origin.time == AIS_NO_TIME || record->logger_timed)
                record->origin.time = time;
            record->logger_timed = false;
        } else if (read_item(record, item)) {
            known = true;
        } else if (item.length > 1 && item.text[0] >= 'a' && ais_is_digit(item.text[1])) {
            ais_record_add(record, AIS_PART_TRAILER_UNKNOWN, item, 0);
        } else {
            break;
        }
        text = ais_span_from(text, item.length + 1);
    }
    ais_record_read_margin(record, text, scanner);
}
