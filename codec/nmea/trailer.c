/* The text beside a sentence: Coast Guard trailers and loggers' time stamps.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "record.h"
#include "stamps/choice.h"
#include "stamps/phrase.h"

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

static void add_margin(ais_record *record, ais_span text, const ais_candidate *chosen)
{
    const char *end = text.text + text.length;

    if (chosen && chosen->text.text >= text.text && chosen->text.text < end) {
        add_text(record, ais_span_between(text.text, chosen->text.text));
        ais_record_add(record, record->logger_ambiguous ? AIS_PART_TEXT : AIS_PART_LOGGER_TIME,
                       chosen->text, record->logger_ambiguous ? AIS_NO_TIME : chosen->stamp.time);
        text = ais_span_between(chosen->text.text + chosen->text.length, end);
    }
    add_text(record, text);
}

/* Puts the parts from `first` on before the others. */
static void move_to_front(ais_record *record, size_t first)
{
    ais_part moved[3];
    size_t count = record->part_count - first;

    memcpy(moved, record->parts + first, count * sizeof *moved);
    memmove(record->parts + count, record->parts, first * sizeof *moved);
    memcpy(record->parts, moved, count * sizeof *moved);
    for (size_t i = 0; i < record->finding_count; i++)
        record->findings[i].item += record->findings[i].item >= 0 ? (int)count : 0;
}

/* Whether a run of its letters is made of the words for a level or a count, as in rx_rssi-87 or
 * msgid17. A place such as madrid2 only has one of them inside it. */
static bool names_a_measure(ais_span word)
{
    static const char measures[] =
        "RSSI|RSS|SNR|DBM|DB|SIGNAL|SIG|STRENGTH|LEVEL|LVL|POWER|PWR|PPM|SLOT|COUNTER|COUNT|CNT|"
        "NUMBER|NUM|NO|NR|N|MSG|MESSAGE|PKT|PK|PACKET|FRAGMENT|FRAG|FRAME|PART|SEQUENCE|SEQ|SAMPLE|"
        "SERIAL|INDEX|OFFSET|MMSI|ROW|LINE|KEY|SSC|RECORD|REC|LOG|UNIQUE|UID|ID|";

    while (word.length > 0) {
        bool found = false;

        ais_take_any(&word, "RX|");
        while (ais_take_any(&word, measures))
            found = true;
        if (found && !ais_is_letter(ais_peek(word, 0)))
            return true;
        while (ais_is_letter(ais_peek(word, 0)))
            word = ais_span_from(word, 1);
        word = ais_span_from(word, word.length > 0);
    }
    return false;
}

/* A bare word, such as alton or RX2. A signal level, a counter or a hash is none: it differs from
 * one fragment to the next. */
static bool is_station_name(ais_span word)
{
    size_t letters = 0, digits = 0, hexadecimal = 0;

    for (size_t i = 0; i < word.length; i++) {
        char byte = word.text[i];
        if (ais_is_letter(byte) || (unsigned char)byte >= 0x80)
            letters++;
        else if (i == 0 || !(ais_is_digit(byte) || ais_is_one_of(byte, "-_.")))
            return false;
        digits += ais_is_digit(byte);
        hexadecimal += ais_hex_digit(byte) >= 0 || byte == '-';
    }
    return letters >= 2 && (digits == 0 || ((hexadecimal < word.length || word.length < 6) &&
                                            !names_a_measure(word)));
}

/* Any cell after the sentence could hold a word, so this one only keeps fragments apart. Past an
 * empty cell, which another fragment may fill, there is no telling which word is the station. */
static ais_span station_among(const ais_margins *margins, const ais_candidate *stamp)
{
    ais_cells cells = ais_cells_after(margins, '\0');

    while (ais_cells_next(&cells) && (cells.count == 1 || cells.text.length > 0)) {
        bool in_stamp = stamp && cells.text.text >= stamp->text.text &&
                        cells.text.text < stamp->text.text + stamp->text.length;
        if (!in_stamp && is_station_name(cells.text))
            return cells.text;
    }
    return (ais_span){NULL, 0};
}

void ais_record_read_margins(ais_record *record, ais_span line, ais_span core, ais_scanner *scanner)
{
    size_t inner = record->part_count;
    ais_margins margins;
    bool contested;

    ais_margins_find(&margins, line, core, '\0', 0);

    ais_candidate *chosen = ais_choose_stamp(margins.stamps, margins.count, &contested);
    if (chosen) {
        ais_stamp_settle(&chosen->stamp, scanner);
        record->logger_stamp = chosen->text;
        record->logger_ambiguous = contested || chosen->stamp.time == AIS_NO_TIME;
        record->logger_timed = !record->logger_ambiguous && record->origin.time == AIS_NO_TIME;
        if (record->logger_timed)
            record->origin.time = chosen->stamp.time;
    }
    if (record->count > 1 && record->station.length == 0)
        record->station = station_among(&margins, chosen);
    add_margin(record, margins.before, chosen);
    move_to_front(record, inner);
    add_margin(record, margins.after, chosen);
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

static void add_station(ais_record *record, ais_span name)
{
    ais_record_add(record, AIS_PART_TRAILER_STATION, name, 0);
    record->station = name;
    if (record->tag_source.length == 0)
        record->origin.source = name;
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
        add_station(record, item);
    } else {
        return false;
    }
    return true;
}

static int64_t unix_time_of(ais_span item)
{
    return item.length >= 10 ? ais_stamp_unix(item) : AIS_NO_TIME;
}

const char *ais_record_read_trailer(ais_record *record, ais_span text)
{
    bool known = false;

    while (text.length > 1 && text.text[0] == ',' && ais_record_has_room(record)) {
        ais_span rest = ais_span_from(text, 1);
        ais_span item = ais_span_take(&rest, ',');
        int64_t time = known ? unix_time_of(item) : AIS_NO_TIME;

        if (time != AIS_NO_TIME) {
            ais_record_add(record, AIS_PART_TRAILER_TIME, item, time);
            if (record->origin.time == AIS_NO_TIME)
                record->origin.time = time;
        } else if (read_item(record, item)) {
            known = true;
        } else if (item.length > 1 && item.text[0] >= 'a' && ais_is_digit(item.text[1])) {
            ais_record_add(record, AIS_PART_TRAILER_UNKNOWN, item, 0);
        } else if (record->station.length == 0 && unix_time_of(rest) != AIS_NO_TIME &&
                   is_station_name(item)) {
            /* It stands where the Coast Guard's does. But it does not show that the number is a
             * time and no counter, so that is left to be judged as a logger's stamp. */
            add_station(record, item);
        } else {
            break;
        }
        text = ais_span_from(text, item.length + 1);
    }
    return text.text;
}
