/* Requests between applications, and their replies: DAC 1 FI 1 to 5, and DAC 200 FI 3.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "messages.h"

static bool is_short(size_t bits)
{
    return bits < 8 + AIS_FILL_TOLERANCE;
}

/* The inland request gained a version when it grew from 16 or 32 bits to 80. */
static bool has_version(size_t bits)
{
    return bits > 32 + AIS_FILL_TOLERANCE;
}

// clang-format off
static const ais_kind form = {ONE_OF({0, "Long, as in M.1371-5"}, {1, "Short, as in M.1371-1"}),
                              ALIASES({0, "long"}, {1, "short"})};

/* The editions differ only in their spare bits, and both are in use. */
#define FORM(key, short_rows, long_rows) \
    CHOICE(key "form", "Form", &form, is_short, {1, 1, short_rows}, {0, 0, long_rows})

#define DAC(key) FIELD(key "dac", "For DAC", 10, &ais_plain, .brief = "DAC ")
#define FI(key) FIELD(key "fi", "For FI", 6, &ais_plain, .brief = "FI ")
#define TEXT_SEQUENCE \
    FIELD("ais.reply.sequence", "Text sequence number", 11, NUMBER(NA(0)), .brief = "sequence ")

const ais_field ais_old_reply[] = {BODY, DAC("ais.reply."), TEXT_SEQUENCE, BODY_SPARE(3), END};

const ais_field ais_reply[] = {
    BODY,
    DAC("ais.reply."),
    FI("ais.reply."),
    TEXT_SEQUENCE,
    FIELD("ais.reply.available", "Has the application", 1, &ais_flag),
    FIELD("ais.reply.response", "Response", 3, ENUM({0, "Unable to respond"}, {1, "Received"},
          {2, "Answer follows"}, {3, "Able to respond, but inhibited"}), .brief = ""),
    BODY_SPARE(49),
    END,
};

const ais_field ais_message_request[] = {
    BODY,
    DAC("ais.request."),
    FI("ais.request."),
    FORM("ais.request.", NOTHING, ROWS(BODY_SPARE(64))),
    END,
};

const ais_field ais_capability_request[] = {
    BODY,
    DAC("ais.request."),
    FORM("ais.request.", ROWS(BODY_SPARE(6)), ROWS(BODY_SPARE(70))),
    END,
};

const ais_field ais_inland_capability_request[] = {
    BODY,
    WHEN(has_version, "ais.request.version",
         ROWS(FIELD("ais.request.version", "Version", 3, &ais_plain), DAC("ais.request."), BODY_SPARE(67)),
         ROWS(DAC("ais.request."), BODY_SPARE(6), BODY_SLACK(16))),
    END,
};

#define FUNCTION(n) FIELD("ais.capability.fi" #n, "Supports FI " #n, 1, &ais_flag), BODY_SPARE(1)
#define FOUR(tens) FUNCTION(tens##0), FUNCTION(tens##1), FUNCTION(tens##2), FUNCTION(tens##3)
#define TEN(tens) FOUR(tens), FUNCTION(tens##4), FUNCTION(tens##5), FUNCTION(tens##6), \
    FUNCTION(tens##7), FUNCTION(tens##8), FUNCTION(tens##9)

/* Some senders fill the long form out by three bytes more. */
const ais_field ais_capabilities[] = {
    BODY,
    DAC("ais.capability."),
    TEN(), TEN(1), TEN(2), TEN(3), TEN(4), TEN(5), FOUR(6),
    FORM("ais.capability.", ROWS(BODY_SPARE(6)), ROWS(BODY_SPARE(126), BODY_SLACK(24))),
    END,
};
// clang-format on
