/* What a sentence is, and which fragments belong together.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "check.h"

#include <stdio.h>
#include <stdlib.h>

#include "codec.h"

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
        {"!AIVDM,1,1,,A,803OwSAK`h1", "The sentence ends before its fill field"},
        {"!AIVDM,1,1,,A,803OwSAK`h1,", "The fill is \"\"; allowed: 0 to 5"},
        {"!AIMEB,1,1,0,0,993661234,,0,1,,1,C,80,0",
         "The message type is \"\"; allowed: 6, 8, 12, 14, 25 or 26"},
        {"!AIMEB,1,1,0,0,993661234,6,0,1,,1,C,80,0",
         "The destination MMSI is \"\"; allowed: 0 to 1073741823"},
        {"!AIBBM,1,1,0,0,6,80,0", "The message type is \"6\"; allowed: 8, 14, 25 or 26"}};

    for (size_t i = 0; i < COUNT(cases); i++) {
        const ais_record *record = scanned(cases[i][0]);
        assert_false(record->usable);
        assert_int_equal(record->findings[0].code, AIS_FINDING_MALFORMED);
        assert_string_equal(record->findings[0].text, cases[i][1]);
    }
}

#define REPORT "15Mwr9@P0bISDoPF?MT3Q?vt0000"

/* Scans the fields as a sentence, whose checksum is good if `error` is 0. */
static const ais_record *sealed(const char *body, unsigned error)
{
    static char line[200];

    (void)snprintf(line, sizeof line, "!%s*%02X", body, ais_checksum(ais_span_of(body)) ^ error);
    return scanned(line);
}

TEST(a_payload_beyond_doubt_is_read_with_a_note)
{
    static const char *const cases[][2] = {
        {"AIVDM,1,1,,Y," REPORT ",0", "channel is \"Y\"; the standard allows A, B, 1, 2 or empty"},
        {"AIVDM,1,1,,b," REPORT ",0", "channel is \"b\""},
        {"AIVDM,1,1,,87B," REPORT ",0", "channel is \"87B\""},
        {"AIVDM,1,1,," REPORT ",0", "channel field is missing"},
        {"AIVDM,1,1,4711,A," REPORT ",0", "ID is \"4711\"; the standard allows 0 to 9"},
        {"AIVDM,1,1,-1,A," REPORT ",0", "ID is \"-1\""},
        {"AIVDM,0,1,,A," REPORT ",0", "count is \"0\""},
        {"AIVDM,,1,,A," REPORT ",0", "count is \"\""},
        {"AIVDM,1,0,,A," REPORT ",0", "number is \"0\""},
        {"AIVDM,1,1,,A,," REPORT ",0", "before the payload is \"\""},
        {"AIVDM,1,1,,,A," REPORT ",0", "before the payload is \"A\""},
        {"AIVDM,1,1,,A," REPORT ",4,0", "before the fill is \"4\""},
        {"AIVDM,1,1,,A," REPORT ",,0", "before the fill is \"\""},
        {"AIVDM,1,1,,A," REPORT ",0,", "after the fill is \"\""},
        {"AIVDM,1,1,,A," REPORT ",0,-97,1718452800", "after the fill is \"-97,1718452800\""},
        {"AIVDM,1,1,,A," REPORT ",", "fill is \"\""},
        {"AIVDM,1,1,,A," REPORT, "fill is missing"},
        {"AIVDM,1,1,,A," REPORT "r,6", "fill is \"6\""},
        {"AIABM,1,1,4,367001230,0,6," REPORT ",0", "ID is \"4\"; the standard allows 0 to 3"},
        {"AIBBM,1,1,0,A,8," REPORT ",0", "channel is \"A\""},
        {"AIMEB,1,1,0,0,993661234,8,0,7,,1,C," REPORT ",0", "behaviour is \"7\""}};

    for (size_t i = 0; i < COUNT(cases); i++) {
        const ais_record *record = sealed(cases[i][0], 0);
        assert_true(record->usable && record->count == 1 && record->number == 1);
        assert_span(record->payload, REPORT);
        assert_int_equal(record->fill, 0);
        assert_int_equal(record->finding_count, 1);
        assert_int_equal(record->findings[0].code, AIS_FINDING_UNUSUAL);
        assert_non_null(strstr(record->findings[0].text, cases[i][1]));
    }
}

TEST(a_payload_in_doubt_is_not_read)
{
    static const char *const whatever_the_checksum[] = {"AIVDM,1,1,,A," REPORT "," REPORT ",0",
                                                        "AIVDM,1,1,,A,15Mwr9@P,1,,B," REPORT ",0",
                                                        "AIVDM,0,1,,A,803OwSAK`h1hEowr>NhD9P,4",
                                                        "AIVDM,1,2,,A," REPORT ",0",
                                                        "AIVDM,1,1,,A," REPORT ",6",
                                                        "AIVDM,1,1,,A," REPORT ",x,y",
                                                        "AIVDM,1,1,,A,0"};
    static const char *const with_a_bad_checksum[] = {
        "AIVDM,1,1,,A," REPORT, "AIVDM,1,1,,A," REPORT ",", "AIVDM,1,1,," REPORT ",0",
        "AIVDM,1,1,,A,15Mwr9@P,0000,2", "AIVDM,1,1,,A,," REPORT ",0"};

    for (size_t i = 0; i < COUNT(whatever_the_checksum); i++) {
        assert_false(sealed(whatever_the_checksum[i], 0)->usable);
        assert_false(sealed(whatever_the_checksum[i], 1)->usable);
    }
    for (size_t i = 0; i < COUNT(with_a_bad_checksum); i++)
        assert_false(sealed(with_a_bad_checksum[i], 1)->usable);
}

TEST(a_checksum_may_lack_only_a_leading_zero)
{
    assert_int_equal(scanned("!AIVDM,2,2,2,A,00000000000,2*2")->checksum, AIS_CHECKSUM_BAD);
    assert_int_equal(scanned("!AIVDM,2,2,2,A,00000000000,2*6")->checksum, AIS_CHECKSUM_BAD);

    const ais_record *record = scanned("!AIVDM,1,1,,A,13HOI:0P0000VOHLCnHQKwvL05IP,0*3");
    assert_int_equal(record->checksum, AIS_CHECKSUM_GOOD);
    assert_int_equal(record->findings[0].code, AIS_FINDING_UNUSUAL);
}

TEST(unusual_ids_and_channels_keep_fragments_apart)
{
    static const char *const pairs[][2] = {{"10,A", "0,A"}, {"10,A", "266,A"}, {"x,A", "y,A"},
                                           {"x,A", ",A"},   {"1,Y", "1,C"},    {"1,87B", "1,88B"},
                                           {"1,87B", "1,"}};
    char line[64];

    for (size_t i = 0; i < COUNT(pairs); i++) {
        start_feed();
        (void)snprintf(line, sizeof line, "!AIVDM,2,1,%s,11,0", pairs[i][0]);
        assert_int_equal(push(1, 0, line), AIS_DELIVERY_STORED);
        (void)snprintf(line, sizeof line, "!AIVDM,2,2,%s,22,0", pairs[i][1]);
        assert_int_equal(push(1, 0, line), AIS_DELIVERY_ORPHAN);
        (void)snprintf(line, sizeof line, "!AIVDM,2,2,%s,33,0", pairs[i][0]);
        assert_int_equal(push(1, 0, line), AIS_DELIVERY_JOINED);
        assert_span(delivery.payload, "1133");
    }
}

TEST(a_fragment_with_empty_fields_takes_the_first_one_s)
{
    static ais_message message;
    const ais_record *last;

    start_feed();
    push(1, 0, "!AIMEB,2,1,1,2,993661234,6,3,1,367001230,1,C,11,0");
    assert_int_equal(push(1, 0, "!AIMEB,2,2,1,,993669999,,,,,,C,22,0"), AIS_DELIVERY_ORPHAN);
    last = scanned("!AIMEB,2,2,1,,,,,,,,C,33,0");
    ais_feed_push(feed, last, &(ais_arrival){.flow = 1}, &delivery);
    last = ais_feed_complete(feed, last);
    assert_true(ais_decode_record(&message, last, delivery.payload));
    assert_span(delivery.payload, "1133");
    assert_int_equal(last->envelope.channel, '2');
    assert_int_equal(ais_find(&message, "ais.type")->raw, 6);
    assert_int_equal(ais_find(&message, "ais.src_mmsi")->raw, 993661234);
    assert_int_equal(ais_find(&message, "ais.dst_mmsi")->raw, 367001230);
}

TEST(a_fragment_that_two_messages_could_take_joins_neither)
{
    start_feed();
    push(1, 0, "!AIMEB,2,1,1,,993661234,8,1,0,,1,C,11,0");
    push(1, 0, "!AIMEB,2,1,1,,993669999,8,1,0,,1,C,22,0");
    assert_int_equal(push(1, 0, "!AIMEB,2,2,1,,,,,,,,C,33,0"), AIS_DELIVERY_ORPHAN);
    assert_int_equal(abandoned[AIS_ABANDON_BROKEN], 2);
}

TEST(a_shore_station_s_sentence_is_still_other_nmea)
{
    const ais_record *record = scanned("$ABALR,113817.00,038,A,V,DGNSS input failed");

    assert_int_equal(record->envelope.kind, AIS_RECORD_NMEA);
    assert_int_equal(record->finding_count, 0);
    assert_int_equal(record->parts[2].id, AIS_PART_FIELDS);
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
        cmocka_unit_test(a_payload_beyond_doubt_is_read_with_a_note),
        cmocka_unit_test(a_payload_in_doubt_is_not_read),
        cmocka_unit_test(a_checksum_may_lack_only_a_leading_zero),
        cmocka_unit_test(unusual_ids_and_channels_keep_fragments_apart),
        cmocka_unit_test(a_fragment_with_empty_fields_takes_the_first_one_s),
        cmocka_unit_test(a_fragment_that_two_messages_could_take_joins_neither),
        cmocka_unit_test(a_shore_station_s_sentence_is_still_other_nmea),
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
