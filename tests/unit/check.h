/* cmocka, and the few steps that every suite takes.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_CHECK_H
#define AISWM_CHECK_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

/* cmocka 2 renames assert_in_range, and cmocka 1 lacks the new names. */
#define CMOCKA_DISABLE_DEPRECATION_WARNINGS
#include <cmocka.h>

#include "base/span.h"

#define COUNT(array) (sizeof(array) / sizeof(array)[0])
#define NOON INT64_C(1718452800000000) /* 2024-06-15T12:00:00Z */
#define TEST(name) static void name(void **state __attribute__((unused)))

/* The first record of the line. It holds until the next call. */
static inline const ais_record *scanned(const char *line)
{
    static ais_record record;
    ais_span rest = ais_span_of(line);

    assert_true(ais_scan(&(ais_scanner){0}, &rest, &record));
    return &record;
}

static inline void assert_span(ais_span span, const char *text)
{
    assert_int_equal(span.length, strlen(text));
    assert_memory_equal(span.text, text, span.length);
}

#endif
