/* Dates, loggers' time stamps, and the times in a queue.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "check.h"

#include <time.h>

#include "base/calendar.h"
#include "stamps/stamp.h"

static int64_t iso(const char *text)
{
    int64_t time = ais_stamp_iso(ais_span_of(text));

    assert_true(time != AIS_NO_TIME);
    return time;
}

TEST(dates_agree_with_the_c_library)
{
    for (time_t seconds = 0; seconds < INT32_MAX - 86399; seconds += 86399) {
        const struct tm *utc = gmtime(&seconds);
        ais_date expected = {utc->tm_year + 1900,
                             utc->tm_mon + 1,
                             utc->tm_mday,
                             utc->tm_hour,
                             utc->tm_min,
                             utc->tm_sec,
                             0};
        ais_date found = ais_time_date(seconds * AIS_SECOND);
        assert_memory_equal(&found, &expected, sizeof found);
        assert_int_equal(ais_date_time(&expected), seconds * AIS_SECOND);
    }
}

TEST(a_queue_time_takes_the_nearest_date)
{
    static const struct {
        int day;
        const char *near, *expected;
    } cases[] = {{15, "2024-06-15T00:00Z", "2024-06-15T23:50Z"},
                 {30, "2024-07-01T00:10Z", "2024-06-30T23:50Z"},
                 {1, "2024-06-30T23:00Z", "2024-07-01T23:50Z"},
                 {31, "2025-01-01T00:10Z", "2024-12-31T23:50Z"},
                 {29, "2024-03-01T00:10Z", "2024-02-29T23:50Z"},
                 {29, "2023-03-01T00:10Z", "2023-03-29T23:50Z"},
                 {31, "2024-06-30T12:00Z", "2024-05-31T23:50Z"}};

    for (size_t i = 0; i < COUNT(cases); i++)
        assert_int_equal(ais_resolve_time(cases[i].day, 23, 50, iso(cases[i].near)),
                         iso(cases[i].expected));
}

TEST(a_part_that_is_not_available_leaves_no_time)
{
    static const int parts[][3] = {
        {0, 12, 0}, {15, 24, 0}, {15, 31, 0}, {15, 12, 60}, {15, 12, 63}};

    for (size_t i = 0; i < COUNT(parts); i++)
        assert_true(ais_resolve_time(parts[i][0], parts[i][1], parts[i][2], NOON) == AIS_NO_TIME);
}

TEST(stamps_in_many_spellings_give_the_same_time)
{
    static const char *const spellings[] = {"2024-06-15T12:00:00Z",
                                            "2024-06-15 12:00:00",
                                            "2024-06-15T07:00:00-05:00",
                                            "2024-06-15 14:00 +0200",
                                            "2024-06-15 09:00:00 -03",
                                            "2024-06-15T07:00:00,000000000-05:00",
                                            "2024-06-15 14:00:00 GMT+2",
                                            "2024-06-15 17:30:00 UTC+5:30",
                                            "2024-06-15 07:00:00 UTC\u221205:00",
                                            "2024-06-15 07:00:00 (CDT)",
                                            "2024-06-15 07:00:00 CDT -0500",
                                            "2024-06-15 07:00:00CDT",
                                            "20240615T120000Z",
                                            "20240615120000",
                                            "20240615120000000",
                                            "2024-06-15_12-00-00",
                                            "2024/06/15 12:00:00,000",
                                            "2024-06-15 12:00:00:000",
                                            "15.06.2024 12:00:00",
                                            "15.6.2024 klo 12.00.00",
                                            "2024. 06. 15. 12:00:00",
                                            "2024-06-15 08 h 00 min 00 s HAE",
                                            "6/15/2024 12:00 PM",
                                            "6/15/2024, 1:00:00\u202FPM BST",
                                            "6/15/2024 1:00:00?PM BST",
                                            "15/6/2024, 2:00:00 p.\u00A0m. CEST",
                                            "15-Jun-2024 12:00:00 UTC",
                                            "June 15, 2024 12:00:00",
                                            "Saturday, June 15th, 2024 at 8:00 AM EDT",
                                            "Sat Jun 15 12:00:00 2024",
                                            "Sat Jun 15 07:00:00 AM CDT 2024",
                                            "Sat 15 Jun 13:00:00 BST 2024",
                                            "Sat Jun 15 02:00:00 -10 2024",
                                            "Sat Jun 15 07:00:00 2024 -0500",
                                            "Sat Jun 15 12:00:00.000000 2024",
                                            "Sat, 15 Jun 2024 12:00:00 GMT",
                                            "Sat Jun 15 2024 07:00:00 GMT-0500",
                                            "15/Jun/2024:07:00:00 -0500",
                                            "15. Juni 2024 um 14:00 Uhr MESZ",
                                            "15 juin 2024 \u00E0 14:00:00 UTC+2",
                                            "15 de junio de 2024, 12:00:00",
                                            "15 giu 2024, 14:00:00, CEST",
                                            "2024\u5E746\u670815\u65E5 12:00:00",
                                            "12:00:00 15/06/2024",
                                            "2024-06-15,12:00:00",
                                            "1718452800",
                                            "1718452800.000",
                                            "1718452800000",
                                            "1718452800000000",
                                            "1718452800000000999"};

    for (size_t i = 0; i < COUNT(spellings); i++) {
        ais_stamp stamp;
        if (!ais_stamp_read(ais_span_of(spellings[i]), &(ais_scanner){0}, &stamp) ||
            stamp.time != NOON || stamp.length != strlen(spellings[i]))
            fail_msg("%s", spellings[i]);
    }
}

TEST(a_word_or_a_level_after_a_stamp_is_no_zone)
{
    static const char *const tails[] = {
        " INFO",   " RX",    " AIS",         " OUT",   " UART",  " LOCK26",
        " west",   ",WEST",  " CET-gateway", " -12",   " -85",   " -100",
        " -09 dB", ",-1200", ",367001230",   " [412]", " AMBER", "-98"};

    for (size_t i = 0; i < COUNT(tails); i++) {
        char line[60];
        ais_builder text = AIS_BUILDER(line);
        ais_stamp stamp;
        ais_put_format(&text, "2024-06-15 12:00:00%s", tails[i]);
        if (!ais_stamp_read(ais_span_of(line), &(ais_scanner){0}, &stamp) || stamp.time != NOON ||
            stamp.length != 19)
            fail_msg("%s", line);
    }
}

TEST(a_stamp_with_a_part_in_doubt_has_no_time)
{
    static const char *const texts[] = {
        "Jun 15 12:00:00",        "2024-06-15 12:00:00 IST",      "2024-06-15 12:00:00+15:00",
        "2024-06-15 12:00 CET+1", "Sat Jun 15 12:00:00 FOO 2024", "2024-06-15 12:00 Asia/Tokyo"};
    ais_stamp stamp;

    for (size_t i = 0; i < COUNT(texts); i++) {
        assert_true(ais_stamp_read(ais_span_of(texts[i]), &(ais_scanner){0}, &stamp));
        assert_true(stamp.time == AIS_NO_TIME && stamp.length == strlen(texts[i]));
    }
}

TEST(an_ambiguous_date_is_not_guessed)
{
    ais_span text = ais_span_of("03/04/2024 12:00");
    ais_stamp stamp;

    assert_true(ais_stamp_read(text, &(ais_scanner){0}, &stamp));
    assert_true(stamp.ambiguous && stamp.time == AIS_NO_TIME);
    assert_true(ais_stamp_read(text, &(ais_scanner){.date_order = AIS_DATE_DMY}, &stamp));
    assert_int_equal(stamp.time, iso("2024-04-03T12:00Z"));
}

TEST(other_numbers_are_no_stamps)
{
    static const char *const texts[] = {"367001230",
                                        "2024-02-30 12:00",
                                        "2024-06-15",
                                        "12:00:00",
                                        "2024-06-15 13:00 AM",
                                        "7 Jun 15 2024 12:00",
                                        "15 marraskuuta 2024 12:00"};
    ais_stamp stamp;

    for (size_t i = 0; i < COUNT(texts); i++)
        assert_false(ais_stamp_read(ais_span_of(texts[i]), &(ais_scanner){0}, &stamp));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dates_agree_with_the_c_library),
        cmocka_unit_test(a_queue_time_takes_the_nearest_date),
        cmocka_unit_test(a_part_that_is_not_available_leaves_no_time),
        cmocka_unit_test(stamps_in_many_spellings_give_the_same_time),
        cmocka_unit_test(a_word_or_a_level_after_a_stamp_is_no_zone),
        cmocka_unit_test(a_stamp_with_a_part_in_doubt_has_no_time),
        cmocka_unit_test(an_ambiguous_date_is_not_guessed),
        cmocka_unit_test(other_numbers_are_no_stamps)};

    return cmocka_run_group_tests(tests, NULL, NULL);
}
