/* The worked examples, which an independent encoder made, through the public header.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "check.h"

static ais_message message;
static ais_wm wm;

static void decode(const char *payload, int fill, size_t bits)
{
    assert_true(ais_decode(&message, ais_span_of(payload), fill, NULL));
    assert_int_equal(message.bits.length, bits);
    assert_int_equal(message.finding_count, 0);
    assert_int_equal(ais_find(&message, "ais.src_mmsi")->raw, 3669901);
}

static void decode_wm(const char *payload, int fill, size_t bits, int linkage_id, int type)
{
    decode(payload, fill, bits);
    assert_true(ais_wm_read(&message, &wm));
    assert_string_equal(ais_title(&message), "Waterways Management");
    assert_int_equal(wm.linkage_id, linkage_id);
    assert_int_equal(wm.type, type);
}

static void assert_text(const char *name, const char *expected)
{
    char text[AIS_MAX_TEXT];

    ais_value_text(&message, ais_find(&message, name), text);
    assert_string_equal(text, expected);
}

static void assert_vessel(const ais_wm_vessel *vessel, const int expected[8])
{
    const int found[] = {(int)vessel->mmsi, vessel->day,         vessel->hour,
                         vessel->minute,    vessel->status,      vessel->chamber,
                         vessel->direction, vessel->lockage_type};

    assert_memory_equal(found, expected, sizeof found);
}

static const int records[7][8] = {
    {367001230, 15, 12, 5, 0, 1, 0, 6},  {1000000000, 15, 12, 5, 1, 1, 0, 6},
    {366998870, 15, 11, 48, 1, 2, 1, 4}, {1000000001, 15, 12, 20, 1, 0, 1, 0},
    {1000000002, 0, 24, 60, 0, 1, 1, 0}, {1000000003, 15, 12, 26, 1, 1, 0, 9},
    {368112240, 15, 12, 29, 1, 1, 0, 2}};

TEST(a_names_a_lock)
{
    decode_wm("803OwSAK`hJ1k6WchdNih7llDj118T<F0jH@", 0, 216, 26, 0);
    assert_true(wm.has_position && wm.lon == -90.1535 && wm.lat == 38.868);
    assert_int_equal(ais_find(&message, "ais.wm.orientation")->raw, 125);
    assert_text("ais.wm.description", "MEL PRICE L&D");
}

TEST(b_is_a_queue_of_seven)
{
    static const ais_wm_kind kinds[] = {
        AIS_WM_VESSEL, AIS_WM_FURTHER_LOCKAGE, AIS_WM_VESSEL, AIS_WM_NO_AIS,
        AIS_WM_ICE,    AIS_WM_UNKNOWN_MMSI,    AIS_WM_VESSEL};

    decode_wm("803OwSAK`hJhEowr>NhD9fqc:07d5BIGOuEIrt5DsVd`1NiA4>qc:0PHt33fJjP=s6TaEt?9hNim8P", 4,
              464, 26, 12);
    assert_int_equal(wm.vessel_count, 7);
    for (int i = 0; i < 7; i++) {
        assert_vessel(&wm.vessels[i], records[i]);
        assert_int_equal(wm.vessels[i].kind, kinds[i]);
        assert_int_equal(wm.vessels[i].owner, i == 1 ? 0 : -1);
    }
}

TEST(c_clears_one_vessel)
{
    decode_wm("603OwSEGOw`pFr<6p5MwvSWd52H", 2, 160, 27, 8);
    assert_int_equal(ais_find(&message, "ais.dst_mmsi")->raw, 367001230);
    assert_int_equal(ais_find(&message, "ais.seq")->raw, 1);
    assert_int_equal(wm.record_count, 1);
    assert_vessel(&wm.vessels[0], records[0]);
}

TEST(d_has_no_position)
{
    decode_wm("603OwSEGOw`pFr<6rFNAc0J2@`5`@95B", 0, 192, 27, 10);
    assert_false(wm.has_position);
    assert_false(ais_find(&message, "ais.wm.orientation")->available);
    assert_text("ais.wm.description", "PIER");
}

TEST(e_is_an_empty_queue)
{
    decode_wm("803OwSAK`hJh00000Nip00", 4, 128, 26, 12);
    assert_int_equal(wm.vessel_count, 0);
    assert_int_equal(wm.vessels[0].kind, AIS_WM_NO_VESSELS);
    assert_vessel(&wm.vessels[0], (const int[]){0, 15, 12, 30, 0, 0, 0, 0});
}

TEST(f_has_six_spare_bits)
{
    decode_wm("803OwSAK`hL=k6WchdNih0048<0", 2, 160, 28, 3);
    assert_int_equal(ais_find(&message, "ais.wm.orientation")->raw, 0);
    assert_text("ais.wm.description", "ABC");
}

TEST(g_is_a_linked_text)
{
    decode("803OwS@0G@JE>;>?G>PD?GP9CP=9CCP1410", 2, 208);
    assert_false(ais_wm_read(&message, &wm));
    assert_int_equal(ais_find(&message, "ais.text.linkage_id")->raw, 26);
    assert_text("ais.text.text", "UNKNOWN TOW IS MISS ADA");
}

TEST(e_encodes_from_its_values)
{
    ais_input inputs[] = {{.name = "ais.src_mmsi", .number = 3669901},
                          {.name = "ais.wm.linkage_id", .number = 26},
                          {.name = "ais.wm.type", .type = AIS_INPUT_TEXT, .text = "queue"},
                          {.name = "ais.wm.vessel", .record = 1, .type = AIS_INPUT_RECORD},
                          {.name = "ais.wm.vessel.day", .record = 1, .number = 15},
                          {.name = "ais.wm.vessel.hour", .record = 1, .number = 12},
                          {.name = "ais.wm.vessel.minute", .record = 1, .number = 30}};
    ais_bits bits;
    ais_envelope envelope;
    ais_error error;
    char sentence[128];

    assert_true(ais_encode(inputs, COUNT(inputs), 0, &bits, &envelope, &error));
    assert_int_equal(ais_sentence_count(&bits, &envelope), 1);
    envelope.channel = 'A';
    ais_write_sentence(&bits, &envelope, "AIVDM", 1, sentence);
    assert_string_equal(sentence, "!AIVDM,1,1,,A,803OwSAK`hJh00000Nip00,4*35");
}

TEST(what_is_not_a_payload_is_refused)
{
    assert_false(ais_decode(&message, ais_span_of("803X"), 0, NULL));
    assert_false(ais_decode(&message, ais_span_of("8030"), 6, NULL));
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_names_a_lock),
                                       cmocka_unit_test(b_is_a_queue_of_seven),
                                       cmocka_unit_test(c_clears_one_vessel),
                                       cmocka_unit_test(d_has_no_position),
                                       cmocka_unit_test(e_is_an_empty_queue),
                                       cmocka_unit_test(f_has_six_spare_bits),
                                       cmocka_unit_test(g_is_a_linked_text),
                                       cmocka_unit_test(e_encodes_from_its_values),
                                       cmocka_unit_test(what_is_not_a_payload_is_refused)};

    return cmocka_run_group_tests(tests, NULL, NULL);
}
