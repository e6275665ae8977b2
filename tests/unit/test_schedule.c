/* When a replay's sentences are due.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "check.h"
#include "tools/aiswm/replay/schedule.h"

#define NONE (-999999)

/* Pairs of the input's time, after noon, and when it is due; both in seconds. */
#define assert_due(plan, ...)                                                                      \
    check_due(plan, (const int[][2]){__VA_ARGS__}, COUNT(((const int[][2]){__VA_ARGS__})))

static void check_due(schedule plan, const int (*pairs)[2], size_t count)
{
    for (size_t i = 0; i < count; i++) {
        int64_t time = pairs[i][0] == NONE ? AIS_NO_TIME : NOON + pairs[i][0] * AIS_SECOND;
        assert_int_equal(schedule_next(&plan, time), pairs[i][1] * AIS_SECOND);
    }
}

static const schedule own_pace = {.speed = 1};

TEST(gaps_are_kept_and_divided_by_the_speed)
{
    assert_due(own_pace, {0, 0}, {0, 0}, {7, 7}, {86400, 86400});
    assert_due((schedule){.speed = 60}, {30, 0}, {90, 1}, {3630, 60});
    assert_due((schedule){.speed = 0.5}, {0, 0}, {3, 6});
}

TEST(many_small_steps_do_not_drift)
{
    schedule plan = {.speed = 7};
    int64_t due = 0;

    for (int64_t step = 0; step <= 7000000; step += 5)
        due = schedule_next(&plan, NOON + step);
    assert_int_equal(due, 1000000);
}

TEST(one_with_no_time_goes_with_the_one_before)
{
    assert_due(own_pace, {NONE, 0}, {50, 0}, {55, 5}, {NONE, 5}, {60, 10});
}

TEST(a_late_receiver_adds_no_time)
{
    assert_due(own_pace, {0, 0}, {-360, 0}, {10, 10}, {-350, 10}, {20, 20});
}

TEST(a_log_that_begins_anew_keeps_its_own_pace)
{
    assert_due(own_pace, {0, 0}, {7200, 7200}, {0, 7200}, {10, 7210}, {3610, 10810});
}

TEST(clocks_that_are_hours_apart_cost_one_wait_at_most)
{
    assert_due(own_pace, {3600, 0}, {1, 0}, {3602, 2}, {4, 3}, {3610, 10}, {12, 11});
    assert_due(own_pace, {0, 0}, {3600, 3600}, {1, 3600}, {3602, 3602}, {4, 3603});
}

TEST(a_stray_time_far_back_costs_nothing)
{
    assert_due(own_pace, {0, 0}, {-500000000, 0}, {5, 5}, {4000, 4000});
}

TEST(a_long_gap_can_be_shortened)
{
    schedule plan = {.speed = 2, .max_gap = 10 * AIS_SECOND};

    assert_due(plan, {0, 0}, {8, 4}, {5000, 9}, {5004, 11});
    assert_due(plan, {0, 0}, {500000000, 5}, {2, 5}, {6, 7});
}

TEST(more_clocks_than_it_holds_never_turn_time_back)
{
    schedule plan = own_pace;

    for (int64_t i = 0; i < (int64_t)3 * SCHEDULE_CLOCKS; i++) {
        assert_int_equal(schedule_next(&plan, NOON - i * 5 * HOUR), i * AIS_SECOND);
        assert_int_equal(schedule_next(&plan, NOON - i * 5 * HOUR + AIS_SECOND),
                         (i + 1) * AIS_SECOND);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gaps_are_kept_and_divided_by_the_speed),
        cmocka_unit_test(many_small_steps_do_not_drift),
        cmocka_unit_test(one_with_no_time_goes_with_the_one_before),
        cmocka_unit_test(a_late_receiver_adds_no_time),
        cmocka_unit_test(a_log_that_begins_anew_keeps_its_own_pace),
        cmocka_unit_test(clocks_that_are_hours_apart_cost_one_wait_at_most),
        cmocka_unit_test(a_stray_time_far_back_costs_nothing),
        cmocka_unit_test(a_long_gap_can_be_shortened),
        cmocka_unit_test(more_clocks_than_it_holds_never_turn_time_back)};

    return cmocka_run_group_tests(tests, NULL, NULL);
}
