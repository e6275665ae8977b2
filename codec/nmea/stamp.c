/* Time stamps as loggers, spreadsheets and people write them.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "stamp.h"

#include "base/calendar.h"
#include "base/span.h"

static size_t count_digits(ais_span text)
{
    size_t count = 0;

    while (count < text.length && ais_is_digit(text.text[count]))
        count++;
    return count;
}

/* Takes `least` to `most` digits; -1 if there are fewer. */
static int take_digits(ais_span *text, size_t least, size_t most)
{
    size_t count = count_digits((ais_span){text->text, text->length < most ? text->length : most});
    ais_span digits = {text->text, count};

    if (count < least)
        return -1;
    *text = ais_span_from(*text, count);
    return (int)ais_span_number(digits);
}

/* `word` is in capitals; the text may be in either case. */
static bool take_word(ais_span *text, const char *word)
{
    size_t length = strlen(word);

    for (size_t i = 0; i < length; i++) {
        if (i >= text->length || ais_upper(text->text[i]) != word[i])
            return false;
    }
    *text = ais_span_from(*text, length);
    return true;
}

static bool take_one_of(ais_span *text, const char *set)
{
    if (text->length == 0 || text->text[0] == '\0' || !strchr(set, text->text[0]))
        return false;
    *text = ais_span_from(*text, 1);
    return true;
}

/* In microseconds. A comma counts as the point only before exactly three digits. */
static int take_fraction(ais_span *text)
{
    ais_span rest = *text;
    int fraction = 0;

    if (!take_one_of(&rest, ".,") || count_digits(rest) == 0 ||
        (text->text[0] == ',' && count_digits(rest) != 3))
        return 0;
    size_t digits = count_digits(rest);
    for (size_t i = 0; i < 6; i++)
        fraction = fraction * 10 + (i < digits ? rest.text[i] - '0' : 0);
    *text = ais_span_from(rest, digits);
    return fraction;
}

static bool take_offset(ais_span *text, int *minutes)
{
    ais_span rest = *text;

    if (!take_one_of(&rest, "+-"))
        return false;
    int hours = take_digits(&rest, 2, 2);
    take_word(&rest, ":");
    int past = count_digits(rest) > 0 ? take_digits(&rest, 2, 2) : 0;
    if (hours < 0 || hours > 14 || past < 0 || past > 59)
        return false;
    *minutes = (text->text[0] == '-' ? -1 : 1) * (hours * 60 + past);
    *text = rest;
    return true;
}

static bool take_zone(ais_span *text, int *minutes)
{
    ais_span rest = *text;
    bool spaced = take_word(&rest, " ");

    if (take_word(&rest, "UTC") || take_word(&rest, "GMT") || (!spaced && take_word(&rest, "Z"))) {
        *minutes = 0;
        take_offset(&rest, minutes);
    } else {
        /* After a space, "-12" is more likely a signal level than a zone. */
        size_t before = rest.length;
        int offset;
        if (!take_offset(&rest, &offset) || (spaced && before - rest.length < 5))
            return false;
        *minutes = offset;
    }
    *text = rest;
    return true;
}

static int take_month_name(ais_span *text)
{
    static const char *const names[] = {"JAN", "FEB", "MAR", "APR", "MAY", "JUN",
                                        "JUL", "AUG", "SEP", "OCT", "NOV", "DEC"};

    for (int month = 1; month <= 12; month++) {
        if (take_word(text, names[month - 1])) {
            while (text->length > 0 && ais_is_alnum(text->text[0]) && !ais_is_digit(text->text[0]))
                *text = ais_span_from(*text, 1);
            return month;
        }
    }
    return -1;
}

typedef struct {
    int numbers[3];
    ais_date_order order; /* if the form alone gives it */
    bool short_year;
} written_date;

static bool take_date(ais_span *text, written_date *date)
{
    size_t widths[3];
    int named = -1;

    *date = (written_date){.order = AIS_DATE_YMD};
    if (count_digits(*text) >= 8) {
        for (size_t i = 0; i < 3; i++)
            date->numbers[i] = take_digits(text, 2, i == 0 ? 4 : 2);
        return true;
    }
    for (int i = 0; i < 3; i++) {
        if (i > 0 && !take_word(text, ", ") && !take_one_of(text, "-/. "))
            return false;
        widths[i] = count_digits(*text);
        if (widths[i] == 0)
            named = i;
        date->numbers[i] = widths[i] > 0 ? take_digits(text, 1, 4) : take_month_name(text);
        if (date->numbers[i] < 0 || widths[i] == 3)
            return false;
    }
    if (widths[0] == 4)
        return true;
    date->short_year = widths[2] != 4;
    date->order = named == 0 ? AIS_DATE_MDY : named == 1 ? AIS_DATE_DMY : AIS_DATE_UNKNOWN;
    return true;
}

static bool take_time_of_day(ais_span *text, ais_date *date)
{
    bool compact = count_digits(*text) >= 4;

    date->hour = take_digits(text, 1, 2);
    if (!compact && !take_one_of(text, ":."))
        return false;
    date->minute = take_digits(text, 2, 2);
    if (compact ? count_digits(*text) > 0 : take_one_of(text, ":.")) {
        date->second = take_digits(text, 2, 2);
        date->microsecond = take_fraction(text);
    }

    ais_span rest = *text;
    take_word(&rest, " ");
    bool afternoon = take_word(&rest, "PM");
    if ((afternoon || take_word(&rest, "AM")) && date->hour >= 1 && date->hour <= 12 &&
        (rest.length == 0 || !ais_is_alnum(rest.text[0]))) {
        date->hour = date->hour % 12 + (afternoon ? 12 : 0);
        *text = rest;
    }
    return true;
}

static int64_t in_order(const written_date *written, ais_date_order order, ais_date date)
{
    if (order == AIS_DATE_YMD && written->order != AIS_DATE_YMD && !written->short_year)
        return AIS_NO_TIME;
    date.year = written->numbers[order == AIS_DATE_YMD ? 0 : 2] + (written->short_year ? 2000 : 0);
    date.month = written->numbers[order == AIS_DATE_MDY ? 0 : 1];
    date.day = written->numbers[order == AIS_DATE_DMY ? 0 : order == AIS_DATE_MDY ? 1 : 2];
    return ais_date_time(&date);
}

/* Tries the orders that remain open. False if none gives a date. */
static bool settle(const written_date *written, const ais_date *date, ais_scanner *scanner,
                   ais_stamp *stamp)
{
    ais_date_order known = written->order        ? written->order
                           : scanner->date_order ? scanner->date_order
                                                 : scanner->date_order_seen;
    ais_date_order fitting = AIS_DATE_UNKNOWN;
    int fits = 0;

    if (known != AIS_DATE_UNKNOWN) {
        stamp->time = in_order(written, known, *date);
        /* A date that contradicts the order of the others puts them all in doubt. */
        stamp->ambiguous = stamp->time == AIS_NO_TIME && !written->order;
        return stamp->time != AIS_NO_TIME || stamp->ambiguous;
    }
    for (ais_date_order order = AIS_DATE_DMY; order <= AIS_DATE_YMD; order++) {
        int64_t time = in_order(written, order, *date);
        if (time == AIS_NO_TIME)
            continue;
        stamp->ambiguous |= fits++ > 0 && time != stamp->time;
        stamp->time = time;
        fitting = order;
    }
    if (fits == 1)
        scanner->date_order_seen = fitting;
    if (stamp->ambiguous)
        stamp->time = AIS_NO_TIME;
    return fits > 0;
}

static bool take_calendar_time(ais_span *text, ais_scanner *scanner, ais_stamp *stamp)
{
    bool run_together = count_digits(*text) == 14;
    written_date written;
    ais_date date = {0};
    int zone = scanner->utc_offset;

    if (!take_date(text, &written))
        return false;
    /* A spreadsheet may hold the date and the time in cells of their own. */
    size_t separators = 0;
    while (separators < 3 && take_one_of(text, "Tt _,;\t\""))
        separators++;
    if ((separators == 0 && !run_together) || !take_time_of_day(text, &date))
        return false;
    take_zone(text, &zone);
    if (!settle(&written, &date, scanner, stamp))
        return false;
    if (!stamp->ambiguous)
        stamp->time -= AIS_SECOND * 60 * zone;
    return true;
}

static int64_t take_unix_time(ais_span *text)
{
    size_t digits = count_digits(*text);
    int64_t number = ais_span_number((ais_span){text->text, digits});

    if (digits == 0 || digits > 13)
        return AIS_NO_TIME;
    *text = ais_span_from(*text, digits);
    if (digits > 10)
        return number * 1000;
    bool fraction = text->length > 0 && text->text[0] == '.';
    return number * AIS_SECOND + (fraction ? take_fraction(text) : 0);
}

bool ais_stamp_read(ais_span text, ais_scanner *scanner, ais_stamp *stamp)
{
    ais_span rest = text;
    size_t digits = count_digits(text);

    *stamp = (ais_stamp){0, AIS_NO_TIME, false};
    /* Other lengths of number are MMSIs, counters and the like. */
    if ((digits == 10 || digits == 13) && text.text[0] != '0')
        stamp->time = take_unix_time(&rest);
    else if (!take_calendar_time(&rest, scanner, stamp))
        return false;
    stamp->length = text.length - rest.length;
    return rest.length == 0 || !(ais_is_alnum(rest.text[0]) || rest.text[0] == '*');
}

int64_t ais_stamp_unix(ais_span text)
{
    int64_t time = take_unix_time(&text);

    return text.length == 0 ? time : AIS_NO_TIME;
}

int64_t ais_stamp_iso(ais_span text)
{
    ais_scanner utc = {0};
    ais_stamp stamp = {0, AIS_NO_TIME, false};

    if (count_digits(text) < 4 || !take_calendar_time(&text, &utc, &stamp) || text.length > 0)
        return AIS_NO_TIME;
    return stamp.time;
}

bool ais_stamp_zone(ais_span text, int *minutes)
{
    return take_zone(&text, minutes) && text.length == 0;
}
