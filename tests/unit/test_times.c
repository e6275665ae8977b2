/* Dates, loggers' time stamps, and the times in a queue.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "check.h"

#include <time.h>

#include "base/calendar.h"
#include "nmea/stamp.h"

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
                                            "20240615T120000Z",
                                            "20240615120000",
                                            "2024/06/15 12:00:00,000",
                                            "15.06.2024 12:00:00",
                                            "6/15/2024 12:00 PM",
                                            "15-Jun-2024 12:00:00 UTC",
                                            "June 15, 2024 12:00:00",
                                            "2024-06-15,12:00:00",
                                            "1718452800",
                                            "1718452800.000",
                                            "1718452800000"};

    for (size_t i = 0; i < COUNT(spellings); i++) {
        ais_stamp stamp;
        assert_true(ais_stamp_read(ais_span_of(spellings[i]), &(ais_scanner){0}, &stamp));
        assert_int_equal(stamp.time, NOON);
        assert_int_equal(stamp.length, strlen(spellings[i]));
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
    static const char *const texts[] = {"367001230", "2024-02-30 12:00", "2024-06-15", "12:00:00"};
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
        cmocka_unit_test(an_ambiguous_date_is_not_guessed),
        cmocka_unit_test(other_numbers_are_no_stamps)};

    return cmocka_run_group_tests(tests, NULL, NULL);
}
