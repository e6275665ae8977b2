/* The language that the tables are written in. layout.h says what each word does.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_TABLE_H
#define AISWM_TABLE_H

#include "layout.h"

// clang-format off

/* Rows. After the kind, a field may set .role, .brief and .brief_parts. */
#define FIELD(key, title, width, ...) \
    {.op = AIS_OP_FIELD, .name = (key), .label = (title), .bits = (width), .kind = __VA_ARGS__}
#define REST_TEXT(key, title, from, to, ...) \
    {.op = AIS_OP_REST, .name = (key), .label = (title), .least = (from), .most = (to), .kind = __VA_ARGS__}
#define REST_DATA(key, title) \
    {.op = AIS_OP_REST, .name = (key), .label = (title), .kind = &ais_data, .brief = ""}
#define EXTENSION(key, title, characters) \
    {.op = AIS_OP_EXTENSION, .name = (key), .label = (title), .most = (characters), .kind = &ais_text}
#define DERIVED(key, title, ...) \
    {.op = AIS_OP_DERIVED, .name = (key), .label = (title), .kind = __VA_ARGS__}
#define SPARE_AS(key, width) FIELD(key, "Spare", width, &ais_spare)
#define SPARE(width) SPARE_AS("ais.spare", width)
#define PAD_AS(key) {.op = AIS_OP_PAD, .name = (key), .label = "Spare", .kind = &ais_spare}
#define PAD PAD_AS("ais.spare")
#define SLACK_AS(key, from, to) \
    {.op = AIS_OP_SLACK, .name = (key), .label = "Spare", .least = (from), .bits = (to), .kind = &ais_spare}
#define SLACK(width) SLACK_AS("ais.spare", 0, width)
#define END {.op = AIS_OP_END}

/* A body that an earlier release gave as bytes starts with BODY, which keeps them. Its spare bits
 * have a name that the earlier release's golden files do not know. */
#define BODY_AS(key) \
    {.op = AIS_OP_BODY, .name = (key), .label = "Data", .kind = &ais_data, .role = AIS_ROLE_BODY}
#define BODY BODY_AS("ais.data")
#define BODY_SPARE_KEY "ais.body.spare"
#define BODY_SPARE(width) SPARE_AS(BODY_SPARE_KEY, width)
#define BODY_PAD PAD_AS(BODY_SPARE_KEY)
#define BODY_SLACK(width) SLACK_AS(BODY_SPARE_KEY, 0, width)

/* Structure. A value that no case lists takes the last one. */
#define ROWS(...) (const ais_field[]){__VA_ARGS__, END}
#define NOTHING (const ais_field[]){END}
#define BLOCK(table) {.op = AIS_OP_BLOCK, .rows = (table)}
#define GROUP(key, title, from, to, table) \
    {.op = AIS_OP_GROUP, .name = (key), .label = (title), .least = (from), .most = (to), \
     .kind = &ais_group, .rows = (table)}
#define OPTIONAL_ROWS(table) {.op = AIS_OP_OPTIONAL, .rows = (table)}
#define BEFORE_LAST(width, title, table) \
    {.op = AIS_OP_INSET, .label = (title), .bits = (width), .rows = (table)}
#define SWITCH(key, ...) \
    {.op = AIS_OP_SWITCH, .name = (key), .cases = (const ais_case[]){__VA_ARGS__, {0, 0, NULL}}}
#define CASE(value, table) {value, value, table}
#define CASES(from, to, table) {from, to, table}
#define WHEN(condition, key, table, otherwise) \
    {.op = AIS_OP_WHEN, .test = (condition), .name = (key), .rows = (table), .others = (otherwise)}
/* No bits hold the value, which is 0 to 7. It is what `condition` gives; or, if that is NULL, the
 * case that reads as a known message best, and 0 (the last case) if none stands out. */
#define CHOICE(key, title, names, condition, ...) \
    {.op = AIS_OP_CHOICE, .name = (key), .label = (title), .bits = 3, .kind = (names), \
     .test = (condition), .cases = (const ais_case[]){__VA_ARGS__, {0, 0, NULL}}}
#define APPLICATION {.op = AIS_OP_APPLICATION}

/* Kinds, and what may go inside them. */
#define NUMBER(...) &(const ais_kind){.storage = AIS_UNSIGNED, __VA_ARGS__}
#define SCALED(...) &(const ais_kind){__VA_ARGS__}
#define ENUM(...) NUMBER(ONE_OF(__VA_ARGS__))
#define PER(steps, name) .storage = AIS_SCALED, .divisor = (steps), .unit = (name)
#define TIMES(number) .factor = (number)
#define UNIT(name) .unit = (name)
#define SIGNED .is_signed = true
#define OFFSET(steps) .offset = (steps)
#define RANGE(from, to) .ranged = true, .least = (from), .most = (to)
#define NA(raw) .has_na = true, .na = (raw)
#define DEFAULT(raw) .fallback = (raw)
#define NAME_LIST(...) (const ais_name[]){__VA_ARGS__, {0, NULL}}
#define NAMES(...) .names = NAME_LIST(__VA_ARGS__)
#define ALIASES(...) .aliases = NAME_LIST(__VA_ARGS__)
#define FORMERLY(...) .former = NAME_LIST(__VA_ARGS__)
#define ONE_OF(...) NAMES(__VA_ARGS__), .unlisted = "Reserved"
#define OR_MORE(raw) NAMES({raw, "or more"})

// clang-format on

extern const ais_kind ais_plain, ais_flag, ais_text, ais_data, ais_spare, ais_group;

#endif
