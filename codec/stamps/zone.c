/* The zone that a time stamp names: an offset, an abbreviation or a place.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "zone.h"

#include "phrase.h"

#define UNIVERSAL "UTC|GMT|UT|Z|ZULU|"
#define LAST_LETTERS "TCZUAERPKBD"         /* of all the names below */
#define MOSCOW "\xD0\x9C\xD0\xA1\xD0\x9A|" /* MSK in Cyrillic */

/* North America and Europe. IST is left out: it is more often India's or Israel's than Ireland's.
 */
static const struct {
    const char *names;
    int minutes, elsewhere[2];
} known[] = {
    {UNIVERSAL "WET|WEZ|", 0, {0}},
    {"NST|HNT|", -210, {0}},
    {"NDT|", -150, {0}},
    {"AST|HNA|", -240, {180}},
    {"ADT|HAA|", -180, {240}},
    {"EST|HNE|", -300, {600}},
    {"EDT|HAE|", -240, {660}},
    {"CST|HNC|", -360, {480, -300}},
    {"CDT|HAC|", -300, {-240}},
    {"MST|HNR|", -420, {480, 390}},
    {"MDT|HAR|", -360, {0}},
    {"PST|HNP|", -480, {480, 300}},
    {"PDT|HAP|", -420, {0}},
    {"AKST|", -540, {0}},
    {"AKDT|", -480, {0}},
    {"HST|HAST|", -600, {0}},
    {"HDT|HADT|", -540, {0}},
    {"BST|", 60, {360}},
    {"WEST|WESZ|CET|MET|MEZ|", 60, {0}},
    {"CEST|CEDT|MEST|MESZ|EET|OEZ|", 120, {0}},
    {"EEST|OESZ|MSK|TRT|", 180, {0}},
};

static const char foreign[] =
    "IST|IDT|JST|KST|HKT|SGT|MYT|PHT|PKT|NPT|ICT|WIB|WITA|WIT|AEST|AEDT|ACST|ACDT|AWST|NZST|NZDT|"
    "CHST|SST|SAST|CAT|EAT|WAT|GST|IRST|BRT|BRST|ART|CLT|CLST|COT|PET|VET|UYT|MSD|";

/* Zones that are also words, and so may be a host or a site. */
static const char words[] = "WEST|WET|MET|CAT|EAT|ART|COT|PET|VET|WIT|Z|UT|ZULU|HAP|HAR|";

/* Words of loggers that have the shape of a zone's abbreviation. */
static const char no_zones[] = "OUT|GET|PUT|SET|NET|SAT|GOT|NOT|TXT|EXT|INT|ANT|ALT|LAT|DAT|"
                               "UART|MQTT|PORT|TEXT|TEST|HOST|POST|MAST|EAST|LAST|LIST|BOAT|UNIT|"
                               "CRIT|SENT|XMIT|INIT|STAT|ROOT|LEFT|FORT|SLOT|WAIT|EXIT|FAST|"
                               "FIRST|BURST|COAST|CREST|GUEST|";

typedef enum {
    ATTACHED,
    SPACED,
    IN_NEXT_CELL
} placing;

static bool ends_word(ais_span text)
{
    return !ais_is_alnum(ais_peek(text, 0)) &&
           !(ais_is_one_of(ais_peek(text, 0), "-_.") && ais_is_alnum(ais_peek(text, 1)));
}

/* `expected`: nothing but a zone can stand here. */
static bool take_offset(ais_span *text, placing place, bool expected, ais_zone *zone)
{
    ais_span rest = *text;
    bool east = ais_take_one_of(&rest, "+");

    if (!east && !ais_take_any(&rest, "-|\xE2\x88\x92|"))
        return false;

    size_t digits = ais_count_digits(rest);
    int hours = ais_take_digits(&rest, 1, digits == 3 ? 1 : 2);
    bool colon = digits <= 2 && ais_is_digit(ais_peek(rest, 1)) && ais_take_one_of(&rest, ":");
    int past = colon || digits > 2 ? ais_take_digits(&rest, 2, 2) : 0;
    bool valid = hours >= 0 && hours <= 14 && past >= 0 && past <= 59 && digits <= 4 &&
                 (colon || past % 15 == 0);
    ais_span unit = rest;

    /* Apart from the time, "-12" or "-100" is more likely a signal level than a zone. */
    ais_take_spaces(&unit);
    bool level = !ends_word(rest) || ais_take_any(&unit, "DB|PPM|HZ|");
    bool plain = colon || (place != IN_NEXT_CELL && digits == 4) ||
                 (place == SPACED && digits == 2 && hours < 10) ||
                 (place == ATTACHED && digits == 2);
    bool sure = valid && (plain || (expected && (digits < 3 || place == ATTACHED)));
    bool suspect = valid && east && digits == 2 && place == SPACED;
    if (hours < 0 || (place != ATTACHED && (level || !(sure || suspect))) ||
        (!sure && !east && !colon && !(valid && digits == 1)))
        return false;
    *zone = (ais_zone){sure ? AIS_ZONE_KNOWN : AIS_ZONE_SUSPECT,
                       (east ? 1 : -1) * (hours * 60 + past),
                       {0},
                       ais_span_between(text->text, rest.text)};
    *text = rest;
    return true;
}

static bool take_place(ais_span *text)
{
    if (!ais_take_any(text, "AMERICA/|EUROPE/|ASIA/|AFRICA/|AUSTRALIA/|PACIFIC/|ATLANTIC/|INDIAN/|"
                            "ARCTIC/|ANTARCTICA/|US/|CANADA/|ETC/|"))
        return false;
    while (ais_is_alnum(ais_peek(*text, 0)) || ais_is_one_of(ais_peek(*text, 0), "/_+-"))
        *text = ais_span_from(*text, 1);
    return true;
}

/* "Central Daylight Time". Windows writes "Central Standard Time" in summer too. */
static bool take_long_name(ais_span *text)
{
    ais_span rest = *text;

    for (int count = 0; count < 4 && ais_peek(rest, 0) >= 'A' && ais_peek(rest, 0) <= 'Z';
         count++) {
        while (ais_is_letter(ais_peek(rest, 0)) || ais_peek(rest, 0) == '.')
            rest = ais_span_from(rest, 1);
        if (!ais_take_one_of(&rest, " "))
            return false;
        if (ais_peek(rest, 1) == 'i' && ais_take_any(&rest, "TIME|")) {
            *text = rest;
            return ends_word(rest);
        }
    }
    return false;
}

static void look_up(ais_span word, placing place, bool expected, ais_zone *zone)
{
    bool capitals = true;

    if (!ais_is_one_of(ais_upper(word.text[word.length - 1]), LAST_LETTERS))
        return;
    for (size_t i = 0; i < word.length; i++)
        capitals &= word.text[i] <= 'Z';
    if (place != ATTACHED && (!capitals || place == IN_NEXT_CELL) && ais_is_any(word, words))
        return;
    for (size_t i = 0; i < sizeof known / sizeof *known; i++) {
        if (ais_is_any(word, known[i].names)) {
            *zone = (ais_zone){AIS_ZONE_KNOWN,
                               known[i].minutes,
                               {known[i].elsewhere[0], known[i].elsewhere[1]},
                               word};
            return;
        }
    }
    if (ais_is_any(word, foreign) && (capitals || !ais_is_any(word, "PKT|")))
        zone->kind = AIS_ZONE_FOREIGN;
    else if (capitals && place != IN_NEXT_CELL && !ais_is_any(word, no_zones) &&
             (word.length == 2
                  ? ais_is_any(word, "ET|CT|MT|PT|LT|")
                  : word.length > 2 && word.text[word.length - 1] == 'T' &&
                        (word.length <= 4 || expected || ais_is_one_of(word.text[3], "DS"))))
        zone->kind = AIS_ZONE_SUSPECT;
}

/* GMT+2, "CDT -0500", EST5EDT. */
static void take_offset_after_name(ais_span *text, ais_zone *zone)
{
    ais_span rest = *text;
    bool universal = ais_is_any(zone->name, UNIVERSAL);
    bool spaced = ais_take_spaces(&rest);
    ais_zone offset;

    if (spaced && zone->name.length == 1)
        return;
    if (take_offset(&rest, spaced ? SPACED : ATTACHED,
                    !spaced || (universal && ais_peek(rest, 0) == '+'), &offset)) {
        zone->kind = universal || spaced ? offset.kind : AIS_ZONE_SUSPECT;
        zone->minutes = offset.minutes;
    } else if (!spaced && !universal && ais_count_digits(rest) == 1 && ais_peek(rest, 3) == 'T') {
        zone->kind = AIS_ZONE_SUSPECT;
        rest = ais_span_from(rest, 4);
    } else {
        return;
    }
    zone->elsewhere[0] = zone->elsewhere[1] = 0;
    *text = rest;
}

static bool take_name(ais_span *text, placing place, bool expected, ais_zone *zone)
{
    ais_span rest = *text;
    ais_span word = {text->text, 0};
    ais_zone found = {0};

    while (ais_is_letter(ais_peek(*text, word.length)))
        word.length++;
    if (ais_take_any(&rest, MOSCOW)) {
        *zone = (ais_zone){AIS_ZONE_KNOWN, 180, {0}, ais_span_between(text->text, rest.text)};
        *text = rest;
        return true;
    }
    if (word.length == 0)
        return false;
    if (ais_peek(*text, word.length) == '/' && take_place(&rest)) {
        found.kind = AIS_ZONE_PLACE;
    } else if (word.length <= 5) {
        rest = ais_span_from(rest, word.length);
        look_up(word, place, expected, &found);
        found.name = word;
        if (found.kind != AIS_ZONE_NONE)
            take_offset_after_name(&rest, &found);
        /* WEST PIER */
        if (found.kind == AIS_ZONE_KNOWN && !expected && ais_is_any(word, "WEST|WET|MET|") &&
            ais_peek(rest, 0) == ' ' && ais_peek(rest, 1) >= 'A' && ais_peek(rest, 1) <= 'Z')
            found.kind = AIS_ZONE_SUSPECT;
        if (!ends_word(rest) && place != ATTACHED)
            return false;
    }
    if (found.kind == AIS_ZONE_NONE) {
        rest = *text;
        if (!take_long_name(&rest))
            return false;
        bool universal = ais_is_any(ais_span_between(text->text, rest.text),
                                    "COORDINATED UNIVERSAL TIME|GREENWICH MEAN TIME|");
        found.kind = universal ? AIS_ZONE_KNOWN : AIS_ZONE_SUSPECT;
    }
    found.name = ais_span_between(text->text, rest.text);
    *zone = found;
    *text = rest;
    return true;
}

bool ais_zone_take(ais_span *text, bool expected, ais_zone *zone)
{
    /* The commonest by far. */
    if (ais_peek(*text, 0) == 'Z' && ais_is_one_of(ais_peek(*text, 1), " \t,;\"]")) {
        *zone = (ais_zone){.kind = AIS_ZONE_KNOWN, .name = {text->text, 1}};
        *text = ais_span_from(*text, 1);
        return true;
    }

    ais_span rest = *text;
    placing place = ais_take_spaces(&rest) ? SPACED : ATTACHED;
    bool bracket = ais_take_one_of(&rest, "([");

    if (bracket)
        place = SPACED;
    else if ((place == SPACED && ais_take_any(&rest, "- |")) || ais_take_cell_border(&rest))
        place = IN_NEXT_CELL;
    if (rest.length == 0)
        return false;
    if (!take_offset(&rest, place, expected, zone) && !take_name(&rest, place, expected, zone))
        return false;
    if (bracket)
        ais_take_one_of(&rest, ")]");
    *text = rest;
    return true;
}
