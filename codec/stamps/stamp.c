/* Time stamps as loggers, spreadsheets and people write them. One is read whole or not at all.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "stamp.h"

#include "base/calendar.h"
#include "month.h"
#include "phrase.h"

#define LEAP_YEAR 2000

/* The characters for year, month and day that Chinese and Japanese put after the numbers. */
#define YEAR_SIGN "\xE5\xB9\xB4|"
#define MONTH_SIGN "\xE6\x9C\x88|"
#define DAY_SIGN "\xE6\x97\xA5|"

/* Also in German, Czech, Finnish, Afrikaans, Greek, Arabic, Chinese, Japanese, Korean. */
static const char mornings[] =
    "AM|A.M.|A. "
    "M.|A.\xC2\xA0M.|A.\xE2\x80\xAFM.|A.\xA0M.|A.M|VORM.|DOP.|AP.|VM.|\xCF\x80.\xCE\xBC.|"
    "\xCF\x80\xCE\xBC|\xD8\xB5|\xE4\xB8\x8A\xE5\x8D\x88|\xE5\x8D\x88\xE5\x89\x8D|"
    "\xEC\x98\xA4\xEC\xA0\x84|";
static const char afternoons[] =
    "PM|P.M.|P. "
    "M.|P.\xC2\xA0M.|P.\xE2\x80\xAFM.|P.\xA0M.|P.M|NACHM.|ODP.|IP.|NM.|\xCE\xBC.\xCE\xBC.|"
    "\xCE\xBC\xCE\xBC|\xD9\x85|\xE4\xB8\x8B\xE5\x8D\x88|\xE5\x8D\x88\xE5\xBE\x8C|"
    "\xEC\x98\xA4\xED\x9B\x84|";

/* ---- The time of day ---- */

/* In microseconds, from the digits after a point. */
static int take_fraction(ais_span *text)
{
    size_t digits = ais_count_digits(*text);
    int fraction = 0;

    for (size_t i = 0; i < 6; i++)
        fraction = fraction * 10 + (i < digits ? text->text[i] - '0' : 0);
    *text = ais_span_from(*text, digits);
    return fraction;
}

/* Returns the hours that it adds to a clock of twelve, or -1. */
static int take_half_of_day(ais_span *text)
{
    ais_span rest = *text;

    ais_take_spaces(&rest);
    ais_take_cell_border(&rest);
    if (!ais_is_one_of(ais_upper(ais_peek(rest, 0)), "APVNDOI") &&
        (unsigned char)ais_peek(rest, 0) < 0x80)
        return -1;

    int hours = ais_take_any(&rest, afternoons) ? 12 : ais_take_any(&rest, mornings) ? 0 : -1;
    if (hours < 0 || ais_is_alnum(ais_peek(rest, 0)))
        return -1;
    *text = rest;
    return hours;
}

/* 2024-06, which would also pass for a fraction, or for 20:24, with an offset. */
static bool is_year_and_month(ais_span text)
{
    return ais_peek(text, 4) == '-' && ais_count_digits(text) == 4 &&
           ais_count_digits(ais_span_from(text, 5)) <= 2 && ais_peek(text, 7) != ':' &&
           ais_take_any(&text, "19|20|");
}

/* A comma or a colon may also start the next field, so what follows must look like a fraction. */
static bool fraction_follows(ais_span text)
{
    char point = ais_peek(text, 0);
    size_t digits = ais_is_one_of(point, ".,:") ? ais_count_digits(ais_span_from(text, 1)) : 0;
    ais_zone zone;

    if (digits == 0 || (point == ',' && is_year_and_month(ais_span_from(text, 1))))
        return false;
    text = ais_span_from(text, digits + 1);
    if (point == '.' || digits == 3 || (digits == 6 && ais_is_one_of(ais_peek(text, 0), " ]")))
        return true;
    return digits <= 9 && !ais_is_one_of(ais_peek(text, 0), ",;\t\"|") &&
           (take_half_of_day(&text) >= 0 || ais_zone_take(&text, false, &zone)) &&
           !ais_is_within_word(text);
}

/* Takes a separator only if a number follows it. */
static bool take_before_digit(ais_span *text, const char *separators)
{
    ais_span rest = *text;

    if (!ais_take_any(&rest, separators) || !ais_is_digit(ais_peek(rest, 0)))
        return false;
    *text = rest;
    return true;
}

/* `compact`: it may be written as 123000. */
static bool take_time_of_day(ais_span *text, bool compact, ais_stamp *stamp)
{
    size_t digits = ais_count_digits(*text);
    int hour = ais_take_digits(text, 1, 2);
    char separator = ais_peek(*text, 0);
    int second = 0;
    int fraction = 0;

    compact &= digits >= 4;
    if (hour < 0 || (!compact && !take_before_digit(text, ":|.|-|H| H |")))
        return false;

    bool unpadded = separator == ':' && ais_peek(*text, 1) == ':';
    stamp->minutes = text->text;
    int minute = ais_take_digits(text, unpadded ? 1 : 2, 2);
    if (compact ? digits > 4 : take_before_digit(text, separator == '-' ? "-|" : ":|.|M| MIN |")) {
        second = ais_take_digits(text, separator == ':' ? 1 : 2, 2);
        if (compact && digits == 9) {
            fraction = take_fraction(text);
        } else if (fraction_follows(*text)) {
            *text = ais_span_from(*text, 1);
            fraction = take_fraction(text);
        }
        if (!compact && ais_is_one_of(separator, "hH "))
            ais_take_any(text, "S| S|");
    } else if (separator == '-') {
        return false;
    }
    if (ais_peek(*text, 0) == ' ')
        ais_take_any(text, " UHR| UUR| HRS|");

    int half = take_half_of_day(text);
    if (half >= 0 && hour <= 12)
        hour = hour % 12 + half;
    stamp->time_of_day = (hour * 3600 + minute * 60 + second) * AIS_SECOND + fraction;
    return hour <= 23 && (half != 0 || hour < 12) && minute >= 0 && minute <= 59 && second >= 0 &&
           second <= 60;
}

/* ---- The date ---- */

static bool take_weekday(ais_span *text)
{
    ais_span rest = *text;

    if (!ais_is_one_of(ais_upper(ais_peek(rest, 0)), "MTWFS") ||
        !ais_take_any(&rest, "MON|TUE|WED|THU|FRI|SAT|SUN|"))
        return false;
    ais_take_any(&rest, "DAY|SDAY|NESDAY|RSDAY|URDAY|");
    ais_take_one_of(&rest, ",");
    if (!ais_take_spaces(&rest))
        return false;
    *text = rest;
    return true;
}

static bool take_date_separator(ais_span *text)
{
    if (ais_take_one_of(text, "-/") || take_before_digit(text, " |.|"))
        return true;
    if (ais_is_one_of(ais_peek(*text, 0), ":;[]\"") || text->length == 0)
        return false;

    size_t before = text->length;
    ais_take_any(text, "ST|ND|RD|TH|ER|" YEAR_SIGN MONTH_SIGN);
    ais_take_any(text, "., |, |.| DE | OF |");
    ais_take_spaces(text);
    ais_take_any(text, "DE |");
    return text->length < before;
}

/* Takes `count` numbers or names. A name's width is 0. */
static bool take_date_parts(ais_span *text, int count, ais_stamp *stamp, size_t widths[3])
{
    int names = 0;

    for (int i = 0; i < count; i++) {
        bool joined = i > 0 && !take_date_separator(text);
        widths[i] = ais_count_digits(*text);
        stamp->numbers[i] = widths[i] > 0 ? ais_take_digits(text, 1, 4) : ais_month_take(text);
        names += widths[i] == 0;
        if (stamp->numbers[i] < 0 || widths[i] == 3 || widths[i] > 4 ||
            (joined && (widths[i] > 0) == (widths[i - 1] > 0)))
            return false;
    }
    stamp->order = widths[0] == 4   ? AIS_DATE_YMD
                   : widths[0] == 0 ? AIS_DATE_MDY
                   : widths[1] == 0 ? AIS_DATE_DMY
                                    : AIS_DATE_UNKNOWN;
    return names <= 1 && (count == 3 ? widths[2] > 0 : names == 1 && widths[0] != 4);
}

static bool take_date(ais_span *text, ais_stamp *stamp)
{
    size_t widths[3];

    if (ais_count_digits(*text) >= 8) {
        stamp->order = AIS_DATE_YMD;
        for (size_t i = 0; i < 3; i++)
            stamp->numbers[i] = ais_take_digits(text, 2, i == 0 ? 4 : 2);
        return true;
    }
    if (!take_date_parts(text, 3, stamp, widths))
        return false;
    stamp->short_year = widths[0] != 4 && widths[2] != 4;
    return !stamp->short_year || widths[2] == 2 || stamp->order == AIS_DATE_UNKNOWN;
}

/* A spreadsheet may hold the date and the time in cells of their own. */
static bool take_date_end(ais_span *text, const ais_stamp *stamp)
{
    size_t before = text->length;

    /* After two digits these would cut into a time: Jun 15 12:10:00. */
    if (take_before_digit(text, stamp->short_year ? " |T|" : " |T|:|-|/|@|"))
        return true;
    ais_take_any(text, ". |" DAY_SIGN);
    ais_take_cell_border(text);
    ais_take_spaces(text);
    ais_take_any(text,
                 "T |T|- |@ |AT |UM |OM |KL. |KLO |A LAS |ALLE ORE |\xC3\xA0 |\xC3\xA0S |\xE0 |");
    ais_take_spaces(text);
    return text->length < before;
}

/* The year that ctime and `date` put last. */
static int take_last_year(ais_span *text)
{
    ais_span rest = *text;

    if (!ais_take_spaces(&rest) || ais_count_digits(rest) != 4)
        return -1;

    int year = ais_take_digits(&rest, 4, 4);
    if (year < 1970 || year > 2105 || ais_is_alnum(ais_peek(rest, 0)) ||
        (ais_is_one_of(ais_peek(rest, 0), "-./") && ais_is_alnum(ais_peek(rest, 1))))
        return -1;
    *text = rest;
    return year;
}

/* ---- The forms ---- */

/* 2024-06-15T12:30:00Z, 15/Jun/2024:07:30:00 -0500, 6/15/2024, 2:30 PM */
static bool take_date_first(ais_span *text, bool weekday, ais_stamp *stamp)
{
    size_t digits = ais_count_digits(*text);

    if (!take_date(text, stamp) || (digits != 14 && digits != 17 && !take_date_end(text, stamp)))
        return false;

    if (text->text[-1] != 'T' && is_year_and_month(*text))
        return false;

    /* In "7 Jun 15 2024" and "7 Jun 15 12:30 2024", the 7 is some other number. */
    bool shifts = stamp->short_year && stamp->order == AIS_DATE_DMY;
    if (!take_time_of_day(text, !shifts || ais_count_digits(*text) > 4, stamp))
        return false;
    ais_zone_take(text, weekday, &stamp->zone);

    ais_span rest = *text;
    return !shifts || take_last_year(&rest) < 0;
}

/* Jun 15 12:30:00, Sat Jun 15 07:30:00 CDT 2024 */
static bool take_year_last(ais_span *text, bool weekday, ais_stamp *stamp)
{
    size_t widths[3];

    if (!take_date_parts(text, 2, stamp, widths))
        return false;
    ais_take_one_of(text, ".");
    if (!ais_take_cell_border(text) || !take_time_of_day(text, false, stamp))
        return false;

    /* Before a year, any word is a zone. */
    ais_span rest = *text;
    if (!ais_zone_take(text, weekday, &stamp->zone) && ais_take_spaces(&rest)) {
        ais_span word = {rest.text, 0};
        while (ais_peek(rest, word.length) >= 'A' && ais_peek(rest, word.length) <= 'Z')
            word.length++;

        ais_span after = rest = ais_span_from(rest, word.length);
        if (word.length > 0 && take_last_year(&after) > 0) {
            stamp->zone = (ais_zone){.kind = AIS_ZONE_SUSPECT, .name = word};
            *text = rest;
        }
    }
    stamp->numbers[2] = take_last_year(text);
    stamp->no_year = stamp->numbers[2] < 0;
    if (!stamp->no_year && stamp->zone.kind == AIS_ZONE_NONE)
        ais_zone_take(text, false, &stamp->zone);
    return true;
}

/* 12:30:00 15/06/2024 */
static bool take_time_first(ais_span *text, bool weekday, ais_stamp *stamp)
{
    ais_stamp other = {0};

    if (ais_peek(*text, ais_count_digits(*text)) != ':' || !take_time_of_day(text, false, stamp))
        return false;

    bool zoned = ais_zone_take(text, false, &stamp->zone);
    if (!ais_take_cell_border(text))
        return false;
    take_weekday(text);

    /* A date with a time of its own is not this one's. */
    ais_span rest = *text;
    if ((take_date_first(&rest, weekday, &other) && !ais_is_within_word(rest)) ||
        !take_date(text, stamp))
        return false;
    if (!zoned)
        ais_zone_take(text, false, &stamp->zone);
    return !stamp->short_year;
}

static int64_t take_unix_time(ais_span *text, int64_t *unit)
{
    size_t digits = 0;
    int64_t number = 0;

    /* Nanoseconds lose their last three digits. */
    for (size_t most = text->length < 16 ? text->length : 16;
         digits < most && ais_is_digit(text->text[digits]); digits++)
        number = number * 10 + (text->text[digits] - '0');
    if (digits == 16)
        digits = ais_count_digits(*text);
    if (digits == 0 || (digits > 13 && digits != 16 && digits != 19))
        return AIS_NO_TIME;
    *text = ais_span_from(*text, digits);
    *unit = digits <= 10 ? AIS_SECOND : digits <= 13 ? 1000 : 1;
    number *= *unit;
    if (text->length > 0 && take_before_digit(text, ".|")) {
        number += take_fraction(text) * *unit / AIS_SECOND;
        *unit = 1;
    }
    return number;
}

/* ---- From what is written to a time ---- */

static int64_t in_order(const ais_stamp *stamp, ais_date_order order, int year)
{
    const int *numbers = stamp->numbers;

    if (order == AIS_DATE_YMD && stamp->order != AIS_DATE_YMD && !stamp->short_year)
        return AIS_NO_TIME;
    if (!stamp->no_year)
        year = numbers[order == AIS_DATE_YMD ? 0 : 2] + (stamp->short_year ? 2000 : 0);

    int64_t midnight = ais_date_time(&(ais_date){.year = year,
                                                 .month = numbers[order == AIS_DATE_MDY ? 0 : 1],
                                                 .day = numbers[order == AIS_DATE_DMY   ? 0
                                                                : order == AIS_DATE_MDY ? 1
                                                                                        : 2]});
    return midnight == AIS_NO_TIME ? AIS_NO_TIME : midnight + stamp->time_of_day;
}

int64_t ais_stamp_local(ais_stamp *stamp, ais_scanner *scanner, int year)
{
    ais_date_order known = stamp->order          ? stamp->order
                           : scanner->date_order ? scanner->date_order
                                                 : scanner->date_order_seen;
    ais_date_order fitting = AIS_DATE_UNKNOWN;
    int64_t local = AIS_NO_TIME;
    int fits = 0;

    stamp->ambiguous = false;
    if (known != AIS_DATE_UNKNOWN) {
        local = in_order(stamp, known, year);
        /* A date that contradicts the order of the others puts them all in doubt. */
        stamp->ambiguous = local == AIS_NO_TIME && !stamp->order;
        return local;
    }
    for (ais_date_order order = AIS_DATE_DMY; order <= AIS_DATE_YMD; order++) {
        int64_t time = in_order(stamp, order, year);
        if (time == AIS_NO_TIME)
            continue;
        stamp->ambiguous |= fits++ > 0 && time != local;
        local = time;
        fitting = order;
    }
    if (fits == 1)
        scanner->date_order_seen = fitting;
    return stamp->ambiguous ? AIS_NO_TIME : local;
}

void ais_stamp_settle(ais_stamp *stamp, ais_scanner *scanner)
{
    if (stamp->unit > 0 || stamp->no_year)
        return;

    int64_t local = ais_stamp_local(stamp, scanner, 0);
    int minutes = scanner->utc_offset;
    if (stamp->zone.kind == AIS_ZONE_KNOWN)
        minutes = ais_zone_minutes(&stamp->zone, minutes);
    else if (stamp->zone.kind != AIS_ZONE_NONE && minutes == 0)
        local = AIS_NO_TIME;
    stamp->time = local == AIS_NO_TIME ? AIS_NO_TIME : local - AIS_SECOND * 60 * minutes;
}

static bool is_a_date(const ais_stamp *stamp)
{
    if (stamp->order != AIS_DATE_UNKNOWN)
        return in_order(stamp, stamp->order, LEAP_YEAR) != AIS_NO_TIME;
    for (ais_date_order order = AIS_DATE_DMY; order <= AIS_DATE_YMD; order++) {
        if (in_order(stamp, order, LEAP_YEAR) != AIS_NO_TIME)
            return true;
    }
    return false;
}

static bool ends_stamp(ais_span text, ais_span rest, ais_stamp *stamp)
{
    stamp->length = text.length - rest.length;
    return !ais_is_alnum(ais_peek(rest, 0)) && ais_peek(rest, 0) != '*';
}

bool ais_stamp_parse(ais_span text, ais_stamp *stamp)
{
    static bool (*const forms[])(ais_span *, bool, ais_stamp *) = {take_date_first, take_year_last,
                                                                   take_time_first};
    ais_span start = text;
    size_t digits = ais_count_digits(text);

    /* Other lengths of number are MMSIs, counters and the like. */
    if (digits >= 10 && digits <= 19 && digits % 3 == 1) {
        *stamp = (ais_stamp){0};
        stamp->time = take_unix_time(&start, &stamp->unit);
        return text.text[0] != '0' && ends_stamp(text, start, stamp);
    }

    bool weekday = digits == 0 && take_weekday(&start);
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        ais_span rest = start;
        *stamp = (ais_stamp){.time = AIS_NO_TIME};
        if (forms[i](&rest, weekday, stamp) && is_a_date(stamp))
            return ends_stamp(text, rest, stamp);
    }
    return false;
}

bool ais_stamp_parse_loose(ais_span text, unsigned forms, ais_stamp *stamp)
{
    size_t digits = ais_count_digits(text);
    ais_span rest = text;

    *stamp = (ais_stamp){.time = AIS_NO_TIME, .loose = true};
    stamp->short_year = forms & AIS_LOOSE_SHORT_DATE && (digits == 6 || digits == 12);
    stamp->no_date = forms & AIS_LOOSE_NO_DATE && digits <= 2 && ais_peek(text, digits) == ':';
    if (stamp->short_year) {
        for (size_t i = 0; i < 3; i++)
            stamp->numbers[i] = ais_take_digits(&rest, 2, 2);
        if (!is_a_date(stamp) || (digits == 6 && !take_before_digit(&rest, "_|-|T| |,|;|")))
            return false;
    }
    if ((!stamp->short_year && !stamp->no_date) ||
        !take_time_of_day(&rest, stamp->short_year, stamp))
        return false;
    ais_zone_take(&rest, false, &stamp->zone);

    /* What follows a time of day may be a date that was not understood. */
    ais_span next = rest;
    ais_take_one_of(&next, ":");
    ais_take_cell_border(&next);
    take_weekday(&next);
    return ends_stamp(text, rest, stamp) &&
           (!stamp->no_date || (!ais_is_digit(ais_peek(next, 0)) && ais_month_take(&next) < 0));
}

bool ais_stamp_read(ais_span text, ais_scanner *scanner, ais_stamp *stamp)
{
    if (!ais_stamp_parse(text, stamp))
        return false;
    ais_stamp_settle(stamp, scanner);
    return true;
}

int64_t ais_stamp_unix(ais_span text)
{
    int64_t unit;
    int64_t time = take_unix_time(&text, &unit);

    return text.length == 0 ? time : AIS_NO_TIME;
}

int64_t ais_stamp_iso(ais_span text)
{
    ais_stamp stamp;

    if (ais_count_digits(text) < 4 || !ais_stamp_read(text, &(ais_scanner){0}, &stamp) ||
        stamp.unit > 0 || stamp.length < text.length)
        return AIS_NO_TIME;
    return stamp.time;
}

bool ais_stamp_zone(ais_span text, int *minutes)
{
    ais_zone zone;

    if (!ais_zone_take(&text, true, &zone) || zone.kind != AIS_ZONE_KNOWN || text.length > 0)
        return false;
    *minutes = zone.minutes;
    return true;
}
