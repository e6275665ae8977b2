/* Finds the stamps in the text beside a sentence.
 *
 * That text is split into cells first. A stamp may go on into the next cells, since a date, a time
 * and a zone may each have their own, and since a comma also stands within some stamps. But it
 * takes no part of another number or stamp there.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "margin.h"

#include "phrase.h"

#define MAX_KEY 40
#define ESTIMATES "ETA|ETD|RTA|"

/* A key is cut into these words. Where one begins another, the longer is first. */
static const char time_words[] = "TIME|STAMP|DATE|DATUM|ZEIT|HEURE|FECHA|HORA|TIJD|UTC|GMT|UNIX|UX|"
                                 "EPOCH|WHEN|TS|DT|";
static const char reception_words[] = "RECEIVED|RECEPTION|RECEIPT|RECVD|RCVD|TOA|LOGGED|CAPTURED|"
                                      "HEARD|INGESTED|RECORDED|REALTIME|";
static const char receiver_words[] = "RECEIVER|RECEIVE|RECV|RCV|RX|LOGGER|LOG|CAPTURE|INGESTION|"
                                     "INGEST|TAGBLOCK|";
static const char small_words[] = "MILLISECONDS|MILLIS|MICROS|NANOS|SECONDS|SECS|SEC|MESSAGE|MSG|"
                                  "LOCAL|ISO|BASE|SOURCE|MS|US|NS|AT|ON|OF|S|";

/* rx_time, rxTime and "RX Time" are one name. */
static ais_span letters_of(ais_span name, char letters[MAX_KEY])
{
    size_t length = 0;

    for (size_t i = 0; i < name.length && length < MAX_KEY; i++) {
        if (ais_is_letter(name.text[i]))
            letters[length++] = ais_upper(name.text[i]);
    }
    return (ais_span){letters, length};
}

ais_key_meaning ais_key_means(ais_span name)
{
    char letters[MAX_KEY];
    ais_span key = letters_of(name, letters);
    ais_span rest = key;
    bool time = ais_is_any(key, "T|");
    bool reception = false;
    bool receiver = false;

    if (time)
        return AIS_KEY_TIME;
    for (bool more = true; more;) {
        if (ais_take_any(&rest, reception_words))
            reception = true;
        else if (ais_take_any(&rest, time_words))
            time = true;
        else if (ais_take_any(&rest, receiver_words))
            receiver = true;
        else
            more = ais_take_any(&rest, small_words);
    }
    if (rest.length == 0 && (reception || time))
        return reception || receiver ? AIS_KEY_RECEPTION : AIS_KEY_TIME;

    rest = key;
    ais_take_any(&rest, ESTIMATES);
    if ((rest.length < key.length && (rest.length == 0 || ais_take_any(&rest, time_words))) ||
        ais_holds_any(key, "CHECKIN|EXPIR|"))
        return AIS_KEY_CONTENT;
    if (ais_is_any(key, "N|NO|NR|ROW|LINE|KEY|PK|SSC|") ||
        ais_holds_any(key, "COUNT|SEQ|SAMPLE|SERIAL|INDEX|NUMBER|OFFSET|MMSI|") ||
        (key.length >= 2 && ais_is_any(ais_span_from(key, key.length - 2), "ID|")))
        return AIS_KEY_COUNTER;
    return AIS_KEY_OTHER;
}

bool ais_key_is_decoded(ais_span name)
{
    char letters[MAX_KEY];

    return ais_is_any(letters_of(name, letters),
                      "MMSI|USERID|CLASS|MSGTYPE|MESSAGEID|REPEAT|EPFD|DECODED|");
}

/* The word before `end`, and whether it is in quotes. */
static ais_span word_before(ais_span text, size_t end, bool *quoted)
{
    *quoted = end > 0 && ais_is_one_of(text.text[end - 1], "\"'");
    end -= *quoted;

    size_t start = end;
    while (start > 0 && end - start < MAX_KEY &&
           (ais_is_alnum(text.text[start - 1]) || ais_is_one_of(text.text[start - 1], "_-")))
        start--;
    return (ais_span){text.text + start, end - start};
}

static bool has_decoded_fields(ais_span line)
{
    for (size_t i = 0; i < line.length; i++) {
        bool quoted;
        if (line.text[i] == ':' && ais_key_is_decoded(word_before(line, i, &quoted)) && quoted)
            return true;
    }
    return false;
}

/* False if what stands before the stamp says that it is something else. */
static bool read_key(ais_span line, ais_span margin, size_t at, ais_candidate *found)
{
    bool quoted;

    at -= at > 0 && ais_is_one_of(margin.text[at - 1], "\"'");
    while (at > 0 && margin.text[at - 1] == ' ')
        at--;

    bool assigned = at > 0 && ais_is_one_of(margin.text[at - 1], ":=");
    for (at -= assigned; assigned && at > 0 && margin.text[at - 1] == ' ';)
        at--;

    ais_span name = word_before(margin, at, &quoted);
    ais_key_meaning key = found->key = assigned ? ais_key_means(name) : AIS_KEY_OTHER;
    if (!assigned)
        return name.length != 3 || !ais_is_any(name, ESTIMATES);
    if (quoted)
        return key == AIS_KEY_RECEPTION || (key == AIS_KEY_TIME && !has_decoded_fields(line));
    return key != AIS_KEY_CONTENT && (key != AIS_KEY_COUNTER || found->stamp.unit == 0);
}

static bool is_in_range(const ais_stamp *stamp)
{
    int year = stamp->numbers[stamp->order == AIS_DATE_YMD ? 0 : 2];

    if (stamp->unit > 0)
        return stamp->time / AIS_SECOND <= UINT32_MAX;
    return stamp->short_year || stamp->no_year || stamp->no_date || (year >= 1970 && year <= 2105);
}

/* A number before a loose stamp could be a date of unknown form. */
static bool has_digit(ais_span text)
{
    while (text.length > 0 && !ais_is_digit(text.text[text.length - 1]))
        text.length--;
    return text.length > 0;
}

/* Whether a stamp that ends at `end`, within this cell, has taken a part of something else. */
static bool cuts_into(ais_span cell, const char *end)
{
    ais_stamp own;

    if (end >= cell.text + cell.length)
        return false;
    return ais_is_within_word(ais_span_between(end, cell.text + cell.length)) ||
           (ais_stamp_parse(cell, &own) && cell.text + own.length > end);
}

/* `text` starts in the current cell, and runs to the end of the margin. */
static bool read_stamp(ais_span text, const ais_cells *cells, unsigned loose_forms,
                       ais_stamp *stamp)
{
    for (;;) {
        bool found = ais_stamp_parse(text, stamp) ||
                     (loose_forms && ais_stamp_parse_loose(text, loose_forms, stamp));
        const char *end = text.text + stamp->length;
        if (end <= cells->rest.text)
            return found;

        ais_cells last = *cells;
        const char *border;
        do
            border = last.rest.text;
        while (ais_cells_next(&last) && last.rest.text < end);
        if (!cuts_into(last.text, end))
            return found;
        text = ais_span_between(text.text, border);
    }
}

static void find_stamps(ais_margins *all, ais_span line, ais_span margin, ais_cells *cells,
                        unsigned loose_forms)
{
    const char *text = margin.text;
    size_t explained = 0;

    for (size_t i = 0; i < margin.length && all->count < AIS_MAX_STAMPS; i++) {
        ais_candidate *found = &all->stamps[all->count];

        /* What follows belongs to the next object, and so to its sentence. */
        if (text[i] == '}' && text > line.text &&
            memchr(text + i, '{', margin.length - i < 4 ? margin.length - i : 4))
            break;
        if (!ais_is_alnum(text[i]) || (i > 0 && ais_is_alnum(text[i - 1])))
            continue;

        bool after_colon = i > 0 && text[i - 1] == ':';
        if (i > 0 && !after_colon && !ais_is_one_of(text[i - 1], " \t,;|\"'[(=<>{\xBF"))
            continue;
        while (cells->rest.text <= text + i && ais_cells_next(cells))
            continue;

        bool loose = loose_forms && !has_digit(ais_span_between(text + explained, text + i));
        if (!read_stamp(ais_span_from(margin, i), cells, loose ? loose_forms : 0, &found->stamp))
            continue;
        found->cell = cells->count - 1;
        found->text = (ais_span){text + i, found->stamp.length};
        found->barred = found->constant = false;
        found->standing = 0;

        bool usable = is_in_range(&found->stamp) && read_key(line, margin, i, found);
        /* A colon may also be within a time, or a tag block that lost its end. */
        if (usable && after_colon && found->key < AIS_KEY_TIME &&
            (found->stamp.unit > 0 ||
             (i > 1 && ais_is_digit(text[i - 2]) && ais_is_digit(text[i]) &&
              found->stamp.order != AIS_DATE_YMD)))
            continue;
        explained = i += found->stamp.length;
        all->count += usable;
    }
}

void ais_margins_find(ais_margins *found, ais_span line, ais_span core, char separator,
                      unsigned loose_forms)
{
    found->before = ais_span_between(line.text, core.text);
    found->after = ais_span_between(core.text + core.length, line.text + line.length);
    found->count = 0;

    ais_cells cells = {.rest = found->before, .separator = separator};
    find_stamps(found, line, found->before, &cells, loose_forms);

    size_t first = found->count;
    cells = ais_cells_after(found, separator);
    find_stamps(found, line, found->after, &cells, loose_forms);
    while (found->count > first && ais_cells_next(&cells))
        continue;
    for (size_t i = first; i < found->count; i++)
        found->stamps[i].cell = cells.count - 1 - found->stamps[i].cell;
}
