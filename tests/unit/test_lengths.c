/* Every table at every length, with seeded random bits.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "check.h"

#include "base/bits.h"
#include "base/hash.h"
#include "messages/queue.h"
#include "tables/registry.h"

/* No bit is lost or shown twice, and the values fit their array. */
static void check_length(ais_bits *bits, size_t length)
{
    static ais_message message;
    char payload[AIS_MAX_PAYLOAD];
    size_t characters = (length + 5) / 6;
    size_t next = 0;

    for (size_t i = 0; i < characters; i++)
        payload[i] = ais_bits_armour(bits, i);
    assert_true(ais_decode(&message, (ais_span){payload, characters},
                           (int)(characters * 6 - length), NULL));
    assert_true(message.value_count < AIS_MAX_VALUES);
    for (size_t i = 0; i < message.value_count; i++) {
        const ais_value *value = &message.values[i];
        ais_op op = value->field->op;
        if (op == AIS_OP_BODY)
            assert_int_equal(value->offset, next);
        if (op == AIS_OP_GROUP || op == AIS_OP_DERIVED || op == AIS_OP_BODY)
            continue;
        assert_int_equal(value->offset, next);
        next += value->bits;
    }
    assert_int_equal(next, length);
}

static void check_all_lengths(uint32_t type, const ais_application *entry)
{
    static uint64_t seed;
    size_t at = type == 6 ? 72 : 40;
    ais_bits bits = {0};

    for (size_t length = 0; length <= AIS_MAX_BITS; length += length < AIS_MAX_AIR_BITS ? 1 : 13) {
        for (size_t i = 0; i <= length / 8; i++)
            bits.bytes[i] = (uint8_t)ais_hash_number(0, ++seed);
        ais_bits_write(&bits, 0, 6, type);
        if (entry)
            ais_bits_write(&bits, at, 16, (uint32_t)(entry->dac << 6 | entry->fi));
        if (entry && entry->layout->selector)
            ais_bits_write(&bits, at + 16, 8, (uint32_t)entry->layout->selector_value);
        check_length(&bits, length);
    }
}

TEST(every_type_accounts_for_every_bit)
{
    for (uint32_t type = 0; type <= AIS_LAST_TYPE + 1; type++)
        check_all_lengths(type, NULL);
}

TEST(every_application_accounts_for_every_bit)
{
    for (const ais_application *entry = ais_applications; entry->layout; entry++) {
        check_all_lengths(6, entry);
        check_all_lengths(8, entry);
    }
}

static const ais_message *zeros(const char *start, size_t length, const ais_envelope *envelope)
{
    static ais_message message;
    char payload[AIS_MAX_PAYLOAD];
    size_t characters = (length + 5) / 6;

    for (size_t i = 0; i < characters; i++)
        payload[i] = (char)(i < strlen(start) ? start[i] : '0');
    assert_true(ais_decode(&message, (ais_span){payload, characters},
                           (int)(characters * 6 - length), envelope));
    return &message;
}

TEST(slots_allow_for_unreported_fill)
{
    static const size_t most[] = {173, 365, 589, 813, 1037};

    for (int slots = 1; slots <= 5; slots++) {
        assert_int_equal(ais_slots(most[slots - 1]), slots);
        assert_int_equal(ais_slots(most[slots - 1] + 1), (slots + 1) % 6);
    }
}

TEST(the_transmitter_adds_its_header)
{
    static const struct {
        ais_record_kind kind;
        int type;
        size_t added;
    } cases[] = {{AIS_RECORD_VDM, 0, 0},   {AIS_RECORD_ABM, 6, 72},  {AIS_RECORD_BBM, 8, 40},
                 {AIS_RECORD_ABM, 12, 72}, {AIS_RECORD_BBM, 14, 40}, {AIS_RECORD_ABM, 25, 72},
                 {AIS_RECORD_BBM, 25, 40}, {AIS_RECORD_ABM, 26, 96}, {AIS_RECORD_BBM, 26, 64}};

    for (size_t i = 0; i < COUNT(cases); i++) {
        ais_envelope envelope = {.kind = cases[i].kind, .type = cases[i].type};
        assert_int_equal(ais_air_bits(zeros("8", 96, &envelope)), 96 + cases[i].added);
    }
}

/* One record and six are as long as one and eight vessels of the earlier layout. */
TEST(some_sequences_fit_both_layouts)
{
    for (size_t records = 1; records <= 7; records++) {
        const ais_message *queue = zeros("803OwSAK`hJh", 72 + 56 * records, NULL);
        assert_int_equal(ais_wm_fits_earlier_layout(queue), records == 1 || records == 6);
    }
    assert_true(ais_wm_fits_earlier_layout(zeros("803OwSAK`hJh", 72 + 56 + 4, NULL)));
    assert_false(ais_wm_fits_earlier_layout(zeros("803OwSAK`hJh", 72 + 16 + 80, NULL)));
    assert_false(ais_wm_fits_earlier_layout(zeros("803OwSAK`hJ1", 72 + 336, NULL)));
    assert_false(ais_wm_fits_earlier_layout(zeros("1", 168, NULL)));
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_type_accounts_for_every_bit),
                                       cmocka_unit_test(every_application_accounts_for_every_bit),
                                       cmocka_unit_test(slots_allow_for_unreported_fill),
                                       cmocka_unit_test(the_transmitter_adds_its_header),
                                       cmocka_unit_test(some_sequences_fit_both_layouts)};

    return cmocka_run_group_tests(tests, NULL, NULL);
}
