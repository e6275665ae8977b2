/* The messages that carry an application, and their answers: 6, 7, 8, 13, 25 and 26.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "messages.h"

#include "tables/registry.h"

// clang-format off
const ais_field ais_application_body[] = {
    FIELD("ais.dac", "Designated area code", 10, &ais_plain, .role = AIS_ROLE_DAC),
    FIELD("ais.fi", "Function identifier", 6, &ais_plain, .role = AIS_ROLE_FI),
    APPLICATION,
    END,
};

const ais_field ais_addressed_binary[] = {ADDRESSED_HEADER, BLOCK(ais_application_body), END};
const ais_field ais_broadcast_binary[] = {HEADER, SPARE(2), BLOCK(ais_application_body), END};

const ais_field ais_acknowledgement[] = {
    HEADER,
    SPARE(2),
    GROUP("ais.ack", "Acknowledgement", 1, 4, ROWS(
        FIELD("ais.ack.mmsi", "MMSI", 30, &ais_mmsi, .role = AIS_ROLE_ACK_MMSI, .brief = "to "),
        FIELD("ais.ack.seq", "Sequence number", 2, &ais_plain, .role = AIS_ROLE_ACK_SEQUENCE,
              .brief = "sequence "))),
    END,
};

static const ais_field slot_header[] = {
    HEADER,
    FIELD("ais.addressed", "Addressed", 1, &ais_flag),
    FIELD("ais.structured", "Has a DAC and FI", 1, &ais_flag),
    SWITCH("ais.addressed", CASE(0, NOTHING), CASE(1, ROWS(DESTINATION))),
    END,
};

static const ais_field slot_body[] = {
    SWITCH("ais.structured", CASE(0, ais_unknown_data), CASE(1, ais_application_body)),
    END,
};

/* M.1371-5 put spare bits after the destination and before the communication state. No field gives
 * the edition, so only what the rest reads as can tell. */
static const ais_kind edition = {
    ONE_OF({0, "Not evident; read as M.1371-4"}, {4, "M.1371-4, without spare bits"},
           {5, "M.1371-5, with spare bits"}),
};

#define EDITION(...) CHOICE("ais.edition", "Edition", &edition, NULL, __VA_ARGS__)
#define AFTER_DESTINATION SWITCH("ais.addressed", CASE(0, NOTHING), CASE(1, ROWS(BODY_SPARE(2))))

const ais_field ais_single_slot[] = {
    BLOCK(slot_header),
    EDITION(CASE(5, ROWS(AFTER_DESTINATION, BLOCK(slot_body))), CASE(4, slot_body)),
    END,
};

const ais_field ais_multi_slot[] = {
    BLOCK(slot_header),
    EDITION(CASE(5, ROWS(AFTER_DESTINATION, BEFORE_LAST(24, "Communication state", slot_body), BODY_SPARE(4))),
            CASE(4, ROWS(BEFORE_LAST(20, "Communication state", slot_body)))),
    BLOCK(ais_selected_state),
    END,
};
// clang-format on
