/* What a sentence is, and which fragments belong together.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "check.h"

#include <stdlib.h>

static ais_feed *feed;
static ais_delivery delivery;
static int abandoned[AIS_ABANDON_ENDED + 1];

static void count_abandoned(void *context, uint32_t id, uint64_t position, ais_abandon_cause cause)
{
    (void)context, (void)id, (void)position;
    abandoned[cause]++;
}

static void start_feed(void)
{
    ais_feed_init(feed, count_abandoned, NULL);
    memset(abandoned, 0, sizeof abandoned);
}

static ais_delivery_status push(uint64_t flow, int64_t second, const char *line)
{
    static uint64_t position;
    ais_arrival arrival = {.flow = flow, .position = ++position, .time = second * AIS_SECOND};

    ais_feed_push(feed, scanned(line), &arrival, &delivery);
    return delivery.status;
}

TEST(a_checksum_is_good_bad_or_absent)
{
    assert_int_equal(scanned("!AIVDM,1,1,,A,803OwSAK`hL=k6WchdNih0048<0,2*2d")->checksum,
                     AIS_CHECKSUM_GOOD);
    assert_int_equal(scanned("!AIVDM,1,1,,A,803OwSAK`hL=k6WchdNih0048<0,2")->checksum,
                     AIS_CHECKSUM_ABSENT);

    const ais_record *record = scanned("!AIVDM,1,1,,A,803OwSAK`hL=k6WchdNih0048<0,2*2E");
    assert_true(record->usable && record->checksum == AIS_CHECKSUM_BAD);
    assert_string_equal(record->findings[0].text, "Checksum is \"2E\"; it should be 2D");
}

TEST(a_fault_names_its_field_and_what_is_allowed)
{
    static const char *const cases[][2] = {
        {"!AIVDM,0,1,,A,80,0", "The fragment count is \"0\"; allowed: 1 to 9"},
        {"!AIVDM,2,3,,A,80,0", "The fragment number is \"3\"; allowed: 1 to 2"},
        {"!AIVDM,1,1,,A,8X,0", "The payload character is \"X\"; allowed: 0 to W, or ` to w"},
        {"!AIVDM,1,1,,A,80,6", "The fill is \"6\"; allowed: 0 to 5"},
        {"!AIVDM,1,1,,A,80", "The sentence ends before its fill field"},
        {"!AIBBM,1,1,0,0,6,80,0", "The message type is \"6\"; allowed: 8, 14, 25 or 26"}};

    for (size_t i = 0; i < COUNT(cases); i++) {
        const ais_record *record = scanned(cases[i][0]);
        assert_false(record->usable);
        assert_int_equal(record->findings[0].code, AIS_FINDING_MALFORMED);
        assert_string_equal(record->findings[0].text, cases[i][1]);
    }
}

TEST(fragments_that_differ_in_any_key_are_not_joined)
{
    static const char *const strangers[] = {"!ABVDM,2,2,1,A,22,0", "!AIVDO,2,2,1,A,22,0",
                                            "!AIVDM,3,2,1,A,22,0", "!AIVDM,2,2,2,A,22,0",
                                            "!AIVDM,2,2,1,B,22,0", "\\s:X\\!AIVDM,2,2,1,A,22,0"};

    start_feed();
    assert_int_equal(push(1, 0, "!AIVDM,2,1,1,A,11,0"), AIS_DELIVERY_STORED);
    for (size_t i = 0; i < COUNT(strangers); i++)
        assert_int_equal(push(1, 0, strangers[i]), AIS_DELIVERY_ORPHAN);
    assert_int_equal(push(2, 0, "!AIVDM,2,2,1,A,22,0"), AIS_DELIVERY_ORPHAN);
    assert_int_equal(push(1, 0, "!AIVDM,2,2,1,A,33,0"), AIS_DELIVERY_JOINED);
    assert_span(delivery.payload, "1133");
}

TEST(sixty_seconds_is_the_longest_gap)
{
    start_feed();
    push(1, 0, "!AIVDM,2,1,1,A,11,0");
    assert_int_equal(push(1, 60, "!AIVDM,2,2,1,A,,0"), AIS_DELIVERY_JOINED);
    push(1, 100, "!AIVDM,2,1,1,A,11,0");
    assert_int_equal(push(1, 161, "!AIVDM,2,2,1,A,22,0"), AIS_DELIVERY_ORPHAN);
    assert_int_equal(abandoned[AIS_ABANDON_BROKEN], 1);
}

TEST(a_damaged_fragment_ends_its_message)
{
    start_feed();
    push(1, 0, "!AIVDM,2,1,1,A,11,0");
    assert_int_equal(push(1, 0, "!AIVDM,2,1,1,A,2X,0"), AIS_DELIVERY_NONE);
    assert_int_equal(push(1, 0, "!AIVDM,2,2,1,A,22,0"), AIS_DELIVERY_ORPHAN);
}

TEST(coast_guard_stations_keep_their_fragments_apart)
{
    start_feed();
    push(1, 0, "!AIVDM,2,1,1,A,11,0,r01,1718452800");
    push(1, 0, "!AIVDM,2,1,1,A,22,0,r02,1718452800");
    assert_int_equal(push(1, 0, "!AIVDM,2,2,1,A,33,0,r01,1718452800"), AIS_DELIVERY_JOINED);
    assert_span(delivery.payload, "1133");
    assert_span(delivery.origin.source, "r01");
    assert_int_equal(delivery.origin.time, NOON);
}

TEST(the_oldest_unfinished_message_gives_way)
{
    start_feed();
    for (uint64_t flow = 0; flow <= AIS_MAX_PENDING; flow++)
        push(flow, 0, "!AIVDM,2,1,1,A,11,0");
    assert_int_equal(abandoned[AIS_ABANDON_CROWDED], 1);
    assert_int_equal(push(0, 0, "!AIVDM,2,2,1,A,22,0"), AIS_DELIVERY_ORPHAN);
    assert_int_equal(push(1, 0, "!AIVDM,2,2,1,A,22,0"), AIS_DELIVERY_JOINED);
    ais_feed_finish(feed);
    assert_int_equal(abandoned[AIS_ABANDON_ENDED], AIS_MAX_PENDING - 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_checksum_is_good_bad_or_absent),
        cmocka_unit_test(a_fault_names_its_field_and_what_is_allowed),
        cmocka_unit_test(fragments_that_differ_in_any_key_are_not_joined),
        cmocka_unit_test(sixty_seconds_is_the_longest_gap),
        cmocka_unit_test(a_damaged_fragment_ends_its_message),
        cmocka_unit_test(coast_guard_stations_keep_their_fragments_apart),
        cmocka_unit_test(the_oldest_unfinished_message_gives_way)};

    feed = malloc(ais_feed_size());
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    free(feed);
    return failed;
}
