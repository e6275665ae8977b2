/* The tracker on its own. Each test runs twice: keeping notes, and streaming.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "check.h"

#include "hearings.h"

#define ADA 367001230
#define DAWN 366998870
#define BOAT 1000000001
#define WAITS(mmsi, minute)                                                                        \
    {                                                                                              \
        mmsi, minute, AIS_WM_CHECKED_IN, 0, 1                                                      \
    }
#define ENTERS(mmsi, minute)                                                                       \
    {                                                                                              \
        mmsi, minute, AIS_WM_IN_LOCK, 0, 1                                                         \
    }
#define QUEUE(linkage, minute, ...)                                                                \
    hear_queue(linkage, minute, (listed[]){__VA_ARGS__}, COUNT(((listed[]){__VA_ARGS__})))

static bool keeps_notes;
static tracker *river;

static bool want_all(void *context G_GNUC_UNUSED, const passage *trip G_GNUC_UNUSED)
{
    return true;
}

static int begin(void **state G_GNUC_UNUSED)
{
    river = tracker_new(&(tracker_options){.keeps_notes = keeps_notes, .wanted = want_all});
    return 0;
}

static int end(void **state G_GNUC_UNUSED)
{
    tracker_free(river);
    return 0;
}

static const message_note *hear(ais_bits bits, double minute)
{
    return tracker_hear(river,
                        hearing_of(bits, AIS_RECORD_VDM, NOON + (int64_t)(minute * MINUTE), 1));
}

static const message_note *hear_queue(uint32_t linkage, double minute, const listed *vessels,
                                      size_t count)
{
    ais_bits bits = lock_message(linkage, AIS_WM_AWAITING_LOCKAGE, AIS_WM_SEQUENCE);

    for (size_t i = 0; i < count; i++)
        pack_record(&bits, vessels[i]);
    return hear(bits, minute);
}

static void collect(void *all, const passage *trip)
{
    g_ptr_array_add(all, ais_lent(trip));
}

/* Each passage's wait in minutes, or a dash, in the order of time. */
static void assert_waits(const char *expected)
{
    GPtrArray *all = g_ptr_array_new();
    char found[200];
    ais_builder text = AIS_BUILDER(found);

    tracker_each_passage(river, collect, all);
    g_ptr_array_sort(all, passages_by_time);
    for (unsigned i = 0; i < all->len; i++) {
        int64_t wait = ((const passage *)all->pdata[i])->facts.wait;
        ais_put(&text, i > 0 ? " " : "");
        if (wait >= 0)
            ais_put_int(&text, wait / MINUTE);
        else
            ais_put_char(&text, '-');
    }
    g_ptr_array_unref(all);
    assert_string_equal(found, expected);
}

TEST(a_place_within_fifty_metres_is_one_feature)
{
    uint32_t first = event_feature(hear(lock_name(1, 0, 'A'), 0)->event)->serial;

    assert_int_equal(event_feature(hear(lock_name(2, 260, 'B'), 1)->event)->serial, first);
    assert_string_equal(event_feature(hear(lock_name(1, 0, 'C'), 2)->event)->name, "C");

    const event *moved = hear(lock_name(1, 280, 'C'), 3)->event;
    assert_int_not_equal(event_feature(moved)->serial, first);
    assert_true(moved->shares_id);
}

TEST(an_unnamed_event_joins_the_feature_that_lists_its_vessel)
{
    hear(lock_name(1, 0, 'A'), 0);
    QUEUE(1, 5, WAITS(ADA, 0));
    assert_string_equal(note_naming(QUEUE(2, 10, WAITS(ADA, 0)))->name, "A");
    QUEUE(2, 15, ENTERS(ADA, 12));
    assert_waits("12");
}

TEST(two_hours_of_silence_part_a_check_in_from_an_entry)
{
    QUEUE(1, 5, WAITS(ADA, 0), WAITS(DAWN, 1));
    QUEUE(1, 130, ENTERS(ADA, 125), ENTERS(DAWN, 126));
    assert_waits("125 - -");
}

TEST(a_vessel_behind_a_full_list_waits_for_days)
{
    QUEUE(1, 5, WAITS(ADA, 0));
    for (int minute = 60; minute <= 3000; minute += 60)
        QUEUE(1, minute, WAITS(1, 9), WAITS(2, 9), WAITS(3, 9), WAITS(4, 9), WAITS(5, 9),
              WAITS(6, 9), WAITS(7, 9));
    QUEUE(1, 3010, ENTERS(ADA, 3005));
    assert_waits("3005 - - - - - - -");
}

TEST(a_wait_of_three_weeks_stays_in_its_month)
{
    for (int minute = -20000; minute < 10000; minute += 100)
        QUEUE(1, minute, WAITS(ADA, -20000));
    QUEUE(1, 10000, ENTERS(ADA, 10000));
    assert_waits("30000");
}

TEST(a_vessel_that_gave_up_does_not_lend_its_check_in)
{
    QUEUE(1, 5, ENTERS(DAWN, 2), WAITS(ADA, 0));
    QUEUE(1, 10, ENTERS(DAWN, 2), WAITS(ADA, 0));
    assert_int_equal(QUEUE(1, 30, ENTERS(DAWN, 2))->queue->entries[1].change, CHANGE_GONE);
    QUEUE(1, 60, ENTERS(ADA, 58));
    assert_waits("- - -");
}

TEST(a_changed_check_in_is_a_correction)
{
    QUEUE(1, 20, WAITS(ADA, 15), WAITS(BOAT, 16));
    QUEUE(1, 25, WAITS(ADA, 3), WAITS(BOAT, 6));
    QUEUE(1, 35, ENTERS(ADA, 33), ENTERS(BOAT, 33));
    assert_waits("30 27");
}

TEST(a_check_in_that_changes_and_changes_back_in_one_instant_is_one_passage)
{
    QUEUE(1, 20, WAITS(ADA, 0));
    QUEUE(1, 20, WAITS(ADA, 8));
    QUEUE(1, 20, WAITS(ADA, 0), WAITS(DAWN, 8));
    assert_waits("- -");
}

TEST(a_boat_that_still_waits_is_not_the_one_that_entered)
{
    QUEUE(1, 5, WAITS(BOAT, 0), WAITS(BOAT, 4));
    QUEUE(1, 10, ENTERS(BOAT, 9), WAITS(BOAT, 0));
    QUEUE(1, 15, WAITS(BOAT, 0));
    QUEUE(1, 20, ENTERS(BOAT, 18));
    assert_waits("18 5");
}

TEST(an_entry_may_be_read_before_its_check_in)
{
    QUEUE(1, 65, ENTERS(ADA, 62), ENTERS(BOAT, 63));
    QUEUE(1, 5, WAITS(ADA, 0));
    QUEUE(1, 60, WAITS(ADA, 0), WAITS(BOAT, 50));
    assert_waits("62 13");
}

TEST(a_transmitters_input_and_output_are_one_event)
{
    tracker_hear(river, hearing_of(lock_name(1, 0, 'A'), AIS_RECORD_BBM, NOON, 2));
    assert_int_not_equal(hear(lock_name(1, 0, 'A'), 0.02)->copy_of, 0);

    const message_note *next =
        tracker_hear(river, hearing_of(lock_name(1, 0, 'A'), AIS_RECORD_BBM, NOON + HOUR, 2));
    assert_string_equal(event_of(next)->id, "3669901/1");
    assert_int_equal(tracker_event_count(river), 1);
}

/* The sanitizers see the fault: a stream freed the feature while the station still held it. */
TEST(a_feature_that_an_echo_hands_to_a_station_may_be_merged)
{
    ais_bits queue = lock_message(1, AIS_WM_AWAITING_LOCKAGE, AIS_WM_SEQUENCE);
    ais_bits text = lock_message(1, 0, 0);

    pack_record(&queue, (listed)WAITS(ADA, 0));
    ais_bits_write(&text, 40, 16, 1 << 6 | 29); /* DAC and FI */
    hear(lock_name(2, 0, 'A'), 0);
    tracker_hear(river, hearing_of(queue, AIS_RECORD_BBM, NOON + MINUTE, 2));
    tracker_hear(river, hearing_of(text, AIS_RECORD_BBM, NOON + 5 * MINUTE, 2));
    hear(text, 5);
    QUEUE(1, 10, WAITS(ADA, 0));
    hear(lock_name(1, 0, 'A'), 10);
    QUEUE(3, 15, WAITS(DAWN, 12));
    assert_waits("- -");
}

static void count_passage(void *count, const passage *trip G_GNUC_UNUSED)
{
    ++*(unsigned *)count;
}

TEST(a_stream_forgets_the_passages_that_nobody_wants)
{
    unsigned held = 0;

    tracker_free(river);
    river = tracker_new(&(tracker_options){.keeps_notes = keeps_notes});
    for (int i = 0; i < 1000; i++)
        QUEUE(1, 20 * i, ENTERS(1000 + (uint32_t)i, 20 * i), WAITS(1001 + (uint32_t)i, 20 * i));
    tracker_each_passage(river, count_passage, &held);
    assert_in_range(held, keeps_notes ? 1001 : 2, keeps_notes ? 1001 : 300);
}

TEST(spans_of_time_join_in_any_order)
{
    coverage *heard = coverage_new(10);
    const int64_t times[] = {40, 0, 20, 51, 10, 30};

    for (size_t i = 0; i < COUNT(times); i++)
        coverage_add(heard, (heard_span){times[i], times[i], .last.position = i});
    assert_int_equal(heard->spans->len, 2);
    assert_int_equal(g_array_index(heard->spans, heard_span, 0).end, 40);
    assert_int_equal(g_array_index(heard->spans, heard_span, 0).last.position, 0);
    coverage_free(heard);
}

int main(void)
{
#define CASE(name) cmocka_unit_test_setup_teardown(name, begin, end)
    const struct CMUnitTest tests[] = {
        CASE(a_place_within_fifty_metres_is_one_feature),
        CASE(an_unnamed_event_joins_the_feature_that_lists_its_vessel),
        CASE(two_hours_of_silence_part_a_check_in_from_an_entry),
        CASE(a_vessel_behind_a_full_list_waits_for_days),
        CASE(a_wait_of_three_weeks_stays_in_its_month),
        CASE(a_vessel_that_gave_up_does_not_lend_its_check_in),
        CASE(a_changed_check_in_is_a_correction),
        CASE(a_check_in_that_changes_and_changes_back_in_one_instant_is_one_passage),
        CASE(a_boat_that_still_waits_is_not_the_one_that_entered),
        CASE(an_entry_may_be_read_before_its_check_in),
        CASE(a_transmitters_input_and_output_are_one_event),
        CASE(a_feature_that_an_echo_hands_to_a_station_may_be_merged),
        CASE(a_stream_forgets_the_passages_that_nobody_wants),
        CASE(spans_of_time_join_in_any_order),
    };
    int failed = cmocka_run_group_tests_name("streaming", tests, NULL, NULL);

    keeps_notes = true;
    return failed + cmocka_run_group_tests_name("keeping notes", tests, NULL, NULL);
}
