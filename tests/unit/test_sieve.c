/* The sieve takes only lines that the scanner reads as one plain message, on any processor.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "check.h"

#include <glib.h>

#include "logs/text/sieve.h"
#include "logs/time/rewrite.h"

#define REPORT "!AIVDM,1,1,,A,15N:TmU01Vs3p3DHqumrq`b:0@41,0*45"
#define QUEUE "!AIVDM,1,1,,A,803OwSAK`h3hEowr>Nh19P,4*44"

static const char *const plain[] = {
    REPORT,
    "!SAVDO,1,1,7,,15N:TmU01Vs3p3DHqumrq`b:0@41,0*0e",
    "!AIVDM,1,1,,B,85MwpV1Kf7bt4q77vFnL6OCLRKD=K8T:3hJRf`NIB77,2*64",
    "!AIVDM,1,1,,2,603OwSAGOvvDFt4000,0*00",
    "\\c:1718452800\\" REPORT,
    "\\n:157036,s:ORG-station_9,c:1718452800*78\\" REPORT,
    REPORT ",s27064,d-106,t000113.82,T28.09677041,S1053,r003669945,1136498115",
    "\\s:r003669945,c:1718452800*78\\" REPORT ",D07MN-KW-PRIBS1,1428796800",
};

static char any_byte(GRand *chance)
{
    static const char telling[] = "\\\\!!$**,,,::gG0125689-. \r\n\0WX_`wxrbDSTtdz";

    if (g_rand_int_range(chance, 0, 8) > 0)
        return telling[g_rand_int_range(chance, 0, sizeof telling - 1)];
    return (char)g_rand_int(chance);
}

/* The line if the sieve takes it, which is up to its first line end; otherwise nothing. */
static ais_span taken(sieve *prefilter, ais_span line)
{
    static char text[4096];
    ais_span rest = {text, sizeof text};

    memset(text, '\n', sizeof text);
    memcpy(text + 1, line.text, line.length);
    return sieve_pass(prefilter, &rest).lines == 1 ? ais_span_between(text + 1, rest.text)
                                                   : (ais_span){NULL, 0};
}

static sieve *for_waterways(void)
{
    static sieve prefilter;

    prefilter = (sieve){.reach = SIEVE_ALL_LINES};
    sieve_want_application(&prefilter, 366, 35);
    return &prefilter;
}

static void assert_same_runs(ais_span text)
{
    for (ais_run_kind kind = AIS_RUN_ARMOUR; kind <= AIS_RUN_TAGS; kind++) {
        if (ais_run(text, kind) != ais_run_portable(text, kind))
            fail_msg("run %d of %.*s", kind, (int)text.length, text.text);
    }
}

TEST(vectors_and_portable_code_measure_the_same_runs)
{
    const ais_span tagged = ais_span_of("\\s:r003669945,c:1718452800*78\\" REPORT);
    const ais_span grouped = ais_span_of("\\s:r003669945,g:1-2-3*78\\" REPORT);
    char text[50];

    for (size_t at = 0; at < sizeof text - 1; at++) {
        for (unsigned pair = 0; pair < 1 << 16; pair += at % 16 == 0 ? 1 : 61) {
            memset(text, 'A', sizeof text);
            text[at] = (char)(pair >> 8);
            text[at + 1] = (char)pair;
            assert_same_runs((ais_span){text + 1, at % 16 == 0 ? 49 : pair % sizeof text});
        }
    }
    assert_int_equal(ais_run_portable(ais_span_from(tagged, 44), AIS_RUN_ARMOUR), 28);
    assert_int_equal(ais_run_portable(ais_span_from(tagged, 1), AIS_RUN_TEXT), 28);
    assert_int_equal(ais_run_portable(ais_span_from(tagged, 1), AIS_RUN_TAGS), 25);
    assert_int_equal(ais_run_portable(ais_span_from(grouped, 1), AIS_RUN_TAGS), 14);
}

TEST(the_usual_forms_are_passed_over_and_counted)
{
    sieve *prefilter = for_waterways();

    for (size_t i = 0; i < COUNT(plain); i++)
        assert_span(taken(prefilter, ais_span_of(plain[i])), plain[i]);
    assert_int_equal(prefilter->passed, COUNT(plain));
    assert_null(taken(prefilter, ais_span_of(QUEUE)).text);

    prefilter->reach = SIEVE_BARE_LINES;
    assert_non_null(taken(prefilter, ais_span_of(REPORT)).text);
    assert_null(taken(prefilter, ais_span_of("\\c:1718452800\\" REPORT)).text);
    sieve_want_type(prefilter, 1);
    assert_null(taken(prefilter, ais_span_of(REPORT)).text);
}

static void assert_plain(ais_span line)
{
    static ais_record record;
    static ais_message message;
    ais_span rest = line;

    if (!ais_scan(&(ais_scanner){0}, &rest, &record) || rest.length > 0 ||
        record.envelope.kind != AIS_RECORD_VDM || !record.usable || record.count != 1 ||
        record.group_number != 0 || has_margin(&record) || record.logger_stamp.text ||
        !ais_decode_record(&message, &record, record.payload) ||
        message.application == &ais_waterways)
        fail_msg("%.*s", (int)line.length, line.text);
}

TEST(a_damaged_line_is_passed_over_only_if_it_is_still_plain)
{
    GRand *chance = g_rand_new_with_seed(1);
    GString *line = g_string_new(NULL);
    sieve *prefilter = for_waterways();

    for (unsigned round = 0; round < 300000; round++) {
        g_string_assign(line, round % 9 < COUNT(plain) ? plain[round % 9] : QUEUE);
        for (int faults = g_rand_int_range(chance, 1, 4); faults > 0; faults--) {
            int at = g_rand_int_range(chance, 0, (int)line->len);
            int fault = g_rand_int_range(chance, 0, 8);
            char byte = any_byte(chance);
            if (fault < 5)
                g_string_erase(line, at, 1);
            for (int count = fault == 7 ? g_rand_int_range(chance, 2, 700) : fault > 1;
                 count-- > 0;)
                g_string_insert_c(line, at, byte);
        }

        ais_span passed = taken(prefilter, (ais_span){line->str, line->len});
        if (passed.text)
            assert_plain(passed);
    }
    assert_in_range(prefilter->passed, 10000, 200000);
    g_string_free(line, TRUE);
    g_rand_free(chance);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vectors_and_portable_code_measure_the_same_runs),
        cmocka_unit_test(the_usual_forms_are_passed_over_and_counted),
        cmocka_unit_test(a_damaged_line_is_passed_over_only_if_it_is_still_plain),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
