/* Each fast path of the codec, against plain code or the C library.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "check.h"

#include <glib.h>
#include <inttypes.h>
#include <stdio.h>
#include <time.h>

#include "codec.h"

#define TRIALS 50000
#define ARMOUR "0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVW`abcdefghijklmnopqrstuvw"
#define DAY_SECONDS 86400

static int below(int limit)
{
    return g_random_int_range(0, limit);
}

/* Of any length, from one bit to 63. */
static int64_t any_number(void)
{
    uint64_t bits = (uint64_t)g_random_int() << 32;

    bits |= g_random_int();
    return (int64_t)(bits >> (1 + below(63)));
}

/* With no room around it, so that a sanitizer sees a read past either end. */
static char *any_payload(size_t length)
{
    char *text = g_malloc(MAX(length, 1));

    for (size_t i = 0; i < length; i++)
        text[i] = ARMOUR[below(64)];
    return text;
}

static void assert_int_written(int64_t number)
{
    char ours[AIS_MAX_DIGITS];
    char theirs[AIS_MAX_DIGITS];

    (void)snprintf(theirs, sizeof theirs, "%" PRId64, number);
    assert_span(ais_span_between(ours, ais_write_int(ours, number)), theirs);
}

TEST(integers_are_written_as_by_printf)
{
    for (int64_t power = 1; power < INT64_MAX / 10; power *= 10) {
        for (int64_t near = power - 2; near <= power + 2; near++)
            assert_int_written(near);
    }
    for (int i = 0; i < TRIALS; i++) {
        assert_int_written(i);
        assert_int_written(i % 2 ? any_number() : -any_number());
    }
    assert_int_written(INT64_MIN);
    assert_int_written(INT64_MAX);
}

TEST(decimals_are_written_as_by_printf_less_the_last_zeros)
{
    for (int i = 0; i < TRIALS; i++) {
        int places = 1 + below(8);
        double number = (double)(any_number() % 1000000000000 + 1) * (i % 2 ? 1 : -1);
        char ours[AIS_MAX_DIGITS];
        char theirs[AIS_MAX_DIGITS];

        for (int k = 0; k < places; k++)
            number /= 10;

        int length = snprintf(theirs, sizeof theirs, "%.*f", places, number);
        while (theirs[length - 1] == '0')
            length--;
        theirs[length - (theirs[length - 1] == '.')] = '\0';
        assert_span(ais_span_between(ours, ais_write_decimal(ours, number, places)), theirs);
    }
}

TEST(a_builder_of_any_size_holds_the_start_of_the_text)
{
    const char *whole = "at -12.5 by 367001230 in 007, and on and on and on and on and on 42";

    for (size_t size = 1; size < 120; size++) {
        ais_builder out = ais_builder_on(g_malloc(size), size);
        ais_put(&out, "at ");
        ais_put_decimal(&out, -12.5, 4);
        ais_put(&out, " by ");
        ais_put_int(&out, 367001230);
        ais_put(&out, " in ");
        ais_put_padded(&out, 7, 3);
        ais_put(&out, ", and on and on and on and on and on ");
        ais_put_int(&out, 42);
        assert_int_equal(out.length, MIN(size - 1, strlen(whole)));
        assert_int_equal(strlen(out.text), out.length);
        assert_memory_equal(out.text, whole, out.length);
        g_free(out.text);
    }
}

TEST(times_of_ten_thousand_years_are_written_as_by_the_c_library)
{
    for (int64_t day = -719162; day<2932897; day += day> - 1000 && day < 50000 ? 1 : 53) {
        int64_t seconds = day * DAY_SECONDS + below(DAY_SECONDS);
        int micro = day % 3 ? below(1000000) : below(2) * below(1000) * 1000;
        time_t given = (time_t)seconds;
        const struct tm *utc = given == seconds ? gmtime(&given) : NULL;
        char ours[AIS_MAX_TIME];
        char theirs[100];

        if (!utc)
            continue;

        int length = snprintf(theirs, sizeof theirs, "%04d-%02d-%02dT%02d:%02d:%02d.%06d",
                              utc->tm_year + 1900, utc->tm_mon + 1, utc->tm_mday, utc->tm_hour,
                              utc->tm_min, utc->tm_sec, micro);
        memcpy(theirs + length - (micro == 0 ? 7 : micro % 1000 == 0 ? 3 : 0), "Z", 2);

        int64_t time = seconds * AIS_SECOND + micro;
        ais_date date = ais_time_date(time);
        assert_span(ais_span_between(ours, ais_write_time(ours, time)), theirs);
        assert_true(day < 0 || ais_date_time(&date) == time);
    }
}

TEST(a_queue_time_is_the_nearest_of_all_days)
{
    for (int i = 0; i < TRIALS / 10; i++) {
        int64_t today = NOON / AIS_SECOND / DAY_SECONDS + below(1500);
        int64_t near = (today * DAY_SECONDS + below(DAY_SECONDS)) * AIS_SECOND;
        int day = 1 + below(31);
        int minutes = below(24 * 60);
        int64_t best = 0;

        for (int64_t each = today - 62; each <= today + 62; each++) {
            int64_t time = (each * 24 * 60 + minutes) * 60 * AIS_SECOND;
            if (ais_time_date(time).day == day && ABS(time - near) < ABS(best - near))
                best = time;
        }
        assert_true(ais_resolve_time(day, minutes / 60, minutes % 60, near) == best);
    }
}

TEST(characters_are_classed_as_by_glib)
{
    for (int code = 0; code < 256; code++) {
        assert_int_equal(ais_hex_digit((char)code), g_ascii_xdigit_value((char)code));
        assert_int_equal(ais_is_alnum((char)code), g_ascii_isalnum(code));
    }
}

TEST(payloads_of_every_length_give_the_bits_and_checksum_of_their_characters)
{
    for (size_t length = 1; length <= AIS_MAX_PAYLOAD; length++) {
        char *text = any_payload(length);
        ais_span payload = {text, length};
        int fill = below(6);
        uint8_t sum = 0;
        ais_bits bits;

        memset(&bits, 0xFF, sizeof bits);
        assert_true(ais_bits_unarmour(&bits, payload, fill));
        assert_int_equal(bits.length, 6 * length - (size_t)fill);
        for (size_t i = 0; i < length; i++) {
            unsigned code = (unsigned)(strchr(ARMOUR, text[i]) - ARMOUR);
            assert_int_equal(ais_bits_read(&bits, 6 * i, 6),
                             i + 1 < length ? code : code >> fill << fill);
            sum ^= (uint8_t)text[i];
        }
        assert_int_equal(ais_bits_read(&bits, 6 * length, 32), 0);
        assert_int_equal(ais_checksum(payload), sum);
        text[below((int)length)] = "/X_x\\\"\0\xB0"[length % 8];
        assert_false(ais_bits_unarmour(&bits, payload, fill));
        g_free(text);
    }
}

static void assert_as_its_row_says(const ais_message *message, const ais_value *value)
{
    const ais_kind *kind = value->field->kind;
    int64_t raw = 0;
    bool reported = false;

    for (unsigned i = 0, at = value->offset; i < value->bits; i++, at++) {
        int bit = message->bits.bytes[at / 8] >> (7 - at % 8) & 1;
        raw = raw * 2 + (i == 0 && kind->is_signed ? -bit : bit);
    }
    assert_true(value->raw == raw);
    assert_int_equal(value->available, ais_kind_has_value(kind, raw));
    for (size_t i = 0; i < message->finding_count; i++)
        reported |= message->findings[i].item == value - message->values;
    if (value->field->role)
        assert_non_null(ais_role_value(message, value->field->role));
    if (ais_kind_is_fault(kind, raw, g_str_has_prefix(value->field->name, "ais.wm.")))
        assert_true(reported || message->finding_count == AIS_MAX_FINDINGS);
}

TEST(every_number_of_any_message_is_as_its_row_says)
{
    static ais_message message;
    size_t numbers = 0;

    for (int i = 0; i < TRIALS / 5; i++) {
        size_t length = 12 + (size_t)below(70);
        char *text = any_payload(length);

        text[0] = ARMOUR[1 + below(AIS_LAST_TYPE)];
        for (size_t k = 0; i % 4 == 0 && k < 10; k++)
            text[k] = "803OHp1K`h"[k]; /* Waterways Management */
        assert_true(ais_decode(&message, (ais_span){text, length}, below(6), NULL));
        for (const ais_value *value = message.values; value < message.values + message.value_count;
             value++) {
            if (value->field->op == AIS_OP_FIELD && value->field->kind->storage <= AIS_SCALED &&
                value->bits > 0) {
                assert_as_its_row_says(&message, value);
                numbers++;
            }
        }
        g_free(text);
    }
    assert_true(numbers > TRIALS);
}

static void assert_same_records(const ais_record *one, const ais_record *other, ais_part_id except)
{
    assert_int_equal(one->part_count, other->part_count);
    assert_int_equal(one->finding_count, other->finding_count);
    assert_int_equal(one->usable, other->usable);
    assert_int_equal(one->count, other->count);
    assert_int_equal(one->number, other->number);
    assert_int_equal(one->fill, other->fill);
    assert_int_equal(one->payload.length, other->payload.length);
    assert_int_equal(one->envelope.sequence, other->envelope.sequence);
    assert_int_equal(one->whole.length, other->whole.length);
    for (size_t i = 0; i < one->part_count; i++) {
        const ais_part *a = &one->parts[i];
        const ais_part *b = &other->parts[i];
        assert_int_equal(a->id, b->id);
        assert_int_equal(a->span.length, b->span.length);
        assert_int_equal(a->span.text - one->whole.text, b->span.text - other->whole.text);
        assert_true(a->id == except || a->id == AIS_PART_CHECKSUM || a->number == b->number);
    }
}

static char *sealed_line(const char *tags, const char *talker, const char *fields)
{
    char *body = g_strdup_printf("%sVDM,%s", talker, fields);
    char *line = g_strdup_printf("%s!%s*%02X\r\n", tags, body, ais_checksum(ais_span_of(body)));

    g_free(body);
    return line;
}

/* Another talker keeps a line from the scanner's short cut, and channel 1 from the envelope's. */
TEST(the_usual_sentence_is_read_as_its_unusual_twin_is)
{
    static const char *const tags[] = {"", "\\s:r01,c:1718452800*00\\", "\\s:a\\\\c:5\\", "\\s:a"};
    static const char *const sequences[] = {"", "", "0", "9", "12", "x"};
    size_t usable = 0;

    for (int i = 0; i < TRIALS / 5; i++) {
        int length = i % 50 ? below(70) : AIS_MAX_PAYLOAD - 1 + below(3);
        char *payload = any_payload((size_t)length);
        const char *tag = tags[below(COUNT(tags))];
        const char *sequence = sequences[below(COUNT(sequences))];
        int count = below(4);
        int number = below(4);

        if (length > 0 && i % 9 == 0)
            payload[below(length)] = "X,!\\"[below(4)];

        char *fields =
            g_strdup_printf("%d,%d,%s,A,%.*s,%d", count, number, sequence, length, payload, i % 8);
        char *usual = sealed_line(tag, "AI", fields);
        fields[5 + strlen(sequence)] = '1';

        char *twin = sealed_line(tag, "AB", fields);
        ais_record first = *scanned(usual);
        assert_same_records(&first, scanned(twin), AIS_PART_CHANNEL);
        usable += first.usable;
        g_free(twin);
        g_free(usual);
        g_free(fields);
        g_free(payload);
    }
    assert_true(usable > TRIALS / 100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(integers_are_written_as_by_printf),
        cmocka_unit_test(decimals_are_written_as_by_printf_less_the_last_zeros),
        cmocka_unit_test(a_builder_of_any_size_holds_the_start_of_the_text),
        cmocka_unit_test(times_of_ten_thousand_years_are_written_as_by_the_c_library),
        cmocka_unit_test(a_queue_time_is_the_nearest_of_all_days),
        cmocka_unit_test(characters_are_classed_as_by_glib),
        cmocka_unit_test(payloads_of_every_length_give_the_bits_and_checksum_of_their_characters),
        cmocka_unit_test(every_number_of_any_message_is_as_its_row_says),
        cmocka_unit_test(the_usual_sentence_is_read_as_its_unusual_twin_is)};

    g_random_set_seed(1);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
