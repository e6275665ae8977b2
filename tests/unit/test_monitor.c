/* What aiswm watch says and shows as time passes, on clocks that the test sets.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "check.h"

#include "output/time_words.h"
#include "watch/board.h"

/* MEL PRICE L&D, and its queue: 367001230 entered at 12:05, and a boat checked in at 12:20. */
#define NAME "!AIVDM,1,1,,A,803OwSAK`hJ1k6WchdNihFPlDj118T<F0jH@,0*35"
#define QUEUE "!AIVDM,1,1,,A,803OwSAK`hJhEowr>NhD9fqc:0GdDA0,2*76"
#define HALF_PAST (NOON + 30 * MINUTE)
#define YEAR (365 * DAY)

static monitor *on;
static char told[400];
static int64_t real_start;

static clocks after(int64_t elapsed)
{
    return (clocks){real_start + elapsed, 777 + elapsed};
}

static void note(void *context G_GNUC_UNUSED, const happening *what)
{
    ais_builder text = {told, strlen(told), sizeof told};

    if (what->kind != HAPPENED_SILENT && what->kind != HAPPENED_HEARD)
        return;
    ais_put_format(&text, "%s %s ", what->feature ? what->feature : "all",
                   what->kind == HAPPENED_SILENT ? "silent" : "heard");
    put_time_of_day(&text, what->time);
    ais_put(&text, ";");
}

static void begin(int64_t real)
{
    g_clear_pointer(&on, monitor_free);
    real_start = real;
    on = monitor_new(&(monitor_options){ALL_TIME, 15 * MINUTE, note, NULL, NULL}, after(0));
}

/* `time` is the line's own. */
static void hear(const char *line, int64_t time, int64_t elapsed)
{
    static ais_message message;
    const ais_record *record = scanned(line);
    ais_delivery delivery = {.status = AIS_DELIVERY_WHOLE, .origin = {.time = time}};
    traffic_place place = {.name = "test", .position = 1, .frame_time = time, .time = time};
    ais_wm wm;

    assert_true(ais_decode_record(&message, record, record->payload) && ais_wm_read(&message, &wm));
    assert_true(monitor_message(on, &place, &(decoded){record, NULL, &delivery, &message, &wm, 0},
                                after(elapsed)));
}

static void hear_lock(int64_t time, int64_t elapsed)
{
    hear(NAME, time, elapsed);
    hear(QUEUE, time, elapsed);
}

static void assert_told_by(int64_t elapsed, const char *expected)
{
    monitor_tick(on, after(elapsed));
    assert_string_equal(told, expected);
    told[0] = '\0';
}

static void assert_board(int64_t elapsed, const char *expected)
{
    g_autoptr(GString) text = g_string_new(NULL);

    monitor_tick(on, after(elapsed));
    put_board(text, monitor_see(on), &(server_state){0}, (board_shape){46, 7, false});
    assert_string_equal(strstr(text->str, "\n\n") + 2, expected);
    told[0] = '\0';
}

TEST(a_line_with_no_time_takes_the_clocks_and_a_silence_is_told_once)
{
    begin(HALF_PAST);
    hear_lock(AIS_NO_TIME, MINUTE);
    assert_told_by(16 * MINUTE, "");
    assert_told_by(16 * MINUTE + AIS_SECOND, "MEL PRICE L&D silent 12:46;");
    hear(NAME, AIS_NO_TIME, 20 * MINUTE);
    assert_told_by(25 * MINUTE, "");
    hear(QUEUE, AIS_NO_TIME, 29 * MINUTE);
    assert_told_by(40 * MINUTE, "MEL PRICE L&D heard 12:59;");
}

TEST(old_times_in_a_live_feed_are_no_silence)
{
    begin(NOON + YEAR);
    hear_lock(HALF_PAST, 0);
    assert_told_by(14 * MINUTE, "");
    hear(QUEUE, HALF_PAST + MINUTE, 14 * MINUTE);
    assert_told_by(28 * MINUTE, "");
    assert_told_by(30 * MINUTE, "MEL PRICE L&D silent 12:46;");
}

TEST(a_feed_that_never_begins_is_silent_too)
{
    begin(NOON);
    assert_told_by(15 * MINUTE, "");
    assert_told_by(16 * MINUTE, "all silent 12:15;");
    assert_told_by(29 * MINUTE, "");
    hear_lock(AIS_NO_TIME, 30 * MINUTE);
    assert_told_by(31 * MINUTE, "all heard 12:30;");
}

TEST(the_clock_recovers_from_a_line_of_next_year)
{
    begin(HALF_PAST);
    hear_lock(HALF_PAST, 0);
    hear(NAME, HALF_PAST + YEAR, MINUTE);
    assert_told_by(MINUTE, "MEL PRICE L&D silent 12:45;");
    hear(QUEUE, HALF_PAST + 5 * MINUTE, 5 * MINUTE);
    assert_told_by(19 * MINUTE, "MEL PRICE L&D heard 12:35;");
}

TEST(waits_run_on_the_board_until_the_lock_is_silent)
{
    begin(HALF_PAST);
    hear_lock(HALF_PAST, 0);
    assert_board(4 * MINUTE, "MEL PRICE L&D                 heard 4 min ago\n"
                             " in lock 367001230             up      29 min\n"
                             " waiting no AIS              down      14 min\n");
    assert_board(95 * MINUTE, "MEL PRICE L&D           SILENT for 1 h 35 min\n"
                              " in lock 367001230             up\n"
                              " waiting no AIS              down\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_line_with_no_time_takes_the_clocks_and_a_silence_is_told_once),
        cmocka_unit_test(old_times_in_a_live_feed_are_no_silence),
        cmocka_unit_test(a_feed_that_never_begins_is_silent_too),
        cmocka_unit_test(the_clock_recovers_from_a_line_of_next_year),
        cmocka_unit_test(waits_run_on_the_board_until_the_lock_is_silent)};

    return cmocka_run_group_tests(tests, NULL, NULL);
}
