/* Which message a VSI is tied to.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "check.h"

#include <stdio.h>
#include <stdlib.h>

#include "tracker/stations/receptions.h"

/* Position reports from MMSI 367000101 and 367000102. */
#define ONE ",A,15Mwr9@P0bISDoPF?MT3Q?vt0000,0"
#define TWO ",A,15Mwr9PP0bISDoPF?MT3Q?vt0000,0"
#define HEARD ",120000.5,19,-97,32"

static ais_feed *feed;
static ais_delivery delivery;
static receptions *awaited;
static ais_arrival arrival;
static reception how;

static void start(void)
{
    ais_feed_init(feed, NULL, NULL);
    receptions_free(awaited);
    awaited = receptions_new();
    arrival = (ais_arrival){.time = NOON};
}

/* Returns the number, from 1, of the line that this one is tied to; or 0. */
static uint64_t take(const char *line)
{
    const ais_record *record = scanned(line);
    ais_shore shore;
    uint64_t position;

    arrival.position++;
    ais_feed_push(feed, record, &arrival, &delivery);
    if (receptions_want(record))
        receptions_note(awaited, record, &delivery, &arrival);
    return ais_shore_read(record, &shore) &&
                   receptions_tie(awaited, record, &shore, &arrival, &how, &position)
               ? position
               : 0;
}

static void take_links(int first, int last)
{
    char line[80];

    for (int link = first; link <= last; link++) {
        (void)snprintf(line, sizeof line, "!ABVDM,1,1,%d" TWO, link);
        take(line);
    }
}

TEST(a_link_ties_across_other_lines_and_only_once)
{
    start();
    take("!ABVDM,1,1,7" ONE);
    take("!ABVDM,1,1,8" TWO);
    assert_int_equal(take("$ABVSI,LOCK,7" HEARD), 1);
    assert_true(how.mmsi == 367000101 && how.dbm == -97 && how.slot == 19);
    assert_int_equal(take("$ABVSI,LOCK,8,246060,9999,,129"), 2);
    assert_true(how.mmsi == 367000102 && how.dbm == 0 && how.slot == -1);
    assert_int_equal(take("$ABVSI,LOCK,7" HEARD), 0);
}

TEST(adjacency_ties_nothing)
{
    start();
    take("!AIVDM,1,1," ONE);
    assert_int_equal(take("$AIVSI,,120000.28,0057,-079,0"), 0);
    take("!AIVDM,1,1,3" ONE);
    assert_int_equal(take("$AIVSI,LOCK," HEARD), 0);
    assert_int_equal(take("$AIVSI,LOCK,4" HEARD), 0);
    assert_int_equal(take("$AIVSI,LOCK,3" HEARD "*00"), 0);
    arrival.flow++;
    assert_int_equal(take("$AIVSI,LOCK,3" HEARD), 0);
}

TEST(a_group_ties_with_no_link_and_to_the_last_fragment)
{
    start();
    take("\\g:1-3-5,s:LOCK\\!AIVDM,2,1,,A,15Mwr9@P0b,0");
    take("\\g:2-3-5\\!AIVDM,2,2,,A,ISDoPF?MT3Q?vt0000,0");
    assert_int_equal(take("\\g:3-3-6\\$ARVSI,LOCK," HEARD), 0);
    assert_int_equal(take("\\g:3-3-5\\$ARVSI,LOCK," HEARD), 2);
    assert_int_equal(how.mmsi, 367000101);
}

TEST(stations_that_share_an_id_are_told_apart_by_name)
{
    start();
    take("\\g:1-2-5,s:UP\\!SAVDM,1,1,1" ONE);
    take("\\g:1-2-5,s:DOWN\\!SAVDM,1,1,1" TWO);
    assert_int_equal(take("\\g:2-2-5\\$SAVSI,UP,1" HEARD), 1);
    assert_int_equal(take("\\g:2-2-5\\$SAVSI,DAM,1" HEARD), 0);
    assert_int_equal(take("\\g:2-2-5\\$SAVSI,DOWN,1" HEARD), 2);

    start();
    take("\\s:UP\\!SAVDM,1,1,1" ONE);
    take("\\s:DOWN\\!SAVDM,1,1,1" TWO);
    assert_int_equal(take("\\s:DAM\\$SAVSI,,1" HEARD), 0);
    assert_int_equal(take("\\s:UP\\$SAVSI,,1" HEARD), 1);
    assert_int_equal(take("$SAVSI,DOWN,1" HEARD), 2);
}

TEST(two_messages_that_could_be_meant_both_go_without)
{
    start();
    take("!ABVDM,1,1,1" ONE);
    take("!ABVDM,1,1,1" TWO);
    assert_int_equal(take("$ABVSI,UP,1" HEARD), 0);
    assert_int_equal(take("$ABVSI,DOWN,1" HEARD), 0);
    take("!ABVDM,1,1,1" ONE);
    assert_int_equal(take("$ABVSI,UP,1" HEARD), 5);
}

TEST(a_mirrored_port_s_copies_are_no_rivals)
{
    start();
    take("!ABVDM,1,1,1" ONE);
    take("!ABVDM,1,1,1" ONE);
    assert_int_equal(take("$ABVSI,LOCK,1" HEARD), 1);
    assert_int_equal(take("$ABVSI,LOCK,1" HEARD), 2);
}

TEST(a_link_that_has_come_round_does_not_reach_the_old_message)
{
    start();
    take("!ABVDM,1,1,0" ONE);
    take_links(1, 9);
    assert_int_equal(take("$ABVSI,LOCK,0" HEARD), 0);
    take_links(0, 0);
    assert_int_equal(take("$ABVSI,LOCK,0" HEARD), 12);

    start();
    take("\\s:LOCK\\!ABVDM,1,1,0" ONE);
    take("\\s:LOCK\\!ABVDM,1,1,0" TWO);
    assert_int_equal(take("$ABVSI,LOCK,0" HEARD), 2);
    assert_int_equal(take("$ABVSI,LOCK,0" HEARD), 0);

    start();
    take("!ABVDM,1,1,0" ONE);
    arrival.time += 6 * AIS_SECOND;
    assert_int_equal(take("$ABVSI,LOCK,0" HEARD), 0);

    start();
    take("\\c:1718452800\\!ABVDM,1,1,0" ONE);
    assert_int_equal(take("$ABVSI,LOCK,0,120100,0,-97,32"), 0);
    take("\\g:1-2-5,n:100\\!ABVDM,1,1,0" ONE);
    assert_int_equal(take("\\g:2-2-5,n:301\\$ABVSI,LOCK,0" HEARD), 0);
}

TEST(a_trailer_gives_what_is_in_range)
{
    const char *line = "!AIVDM,1,1," ONE ",d-111,S9999,r14xkaa1,1718452800";

    start();
    take(line);
    assert_true(reception_of_trailer(scanned(line), &delivery, &how));
    assert_true(how.mmsi == 367000101 && how.dbm == -111 && how.slot == -1);
    assert_false(reception_of_trailer(scanned("!AIVDM,1,1," ONE ",s2345,r1"), &delivery, &how));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_link_ties_across_other_lines_and_only_once),
        cmocka_unit_test(adjacency_ties_nothing),
        cmocka_unit_test(a_group_ties_with_no_link_and_to_the_last_fragment),
        cmocka_unit_test(stations_that_share_an_id_are_told_apart_by_name),
        cmocka_unit_test(two_messages_that_could_be_meant_both_go_without),
        cmocka_unit_test(a_mirrored_port_s_copies_are_no_rivals),
        cmocka_unit_test(a_link_that_has_come_round_does_not_reach_the_old_message),
        cmocka_unit_test(a_trailer_gives_what_is_in_range)};

    feed = malloc(ais_feed_size());
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    receptions_free(awaited);
    free(feed);
    return failed;
}
