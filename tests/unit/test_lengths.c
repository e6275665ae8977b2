/* Every table at every length, with seeded random bits.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "check.h"

#include "base/bits.h"
#include "base/hash.h"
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
        if (value->field->op == AIS_OP_GROUP || value->field->op == AIS_OP_DERIVED)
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

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_type_accounts_for_every_bit),
                                       cmocka_unit_test(every_application_accounts_for_every_bit)};

    return cmocka_run_group_tests(tests, NULL, NULL);
}
