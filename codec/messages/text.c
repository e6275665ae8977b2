/* Free text: safety texts (types 12 and 14), DAC 1 FI 0, 29 and 30, and DAC 367 FI 29.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "messages.h"

// clang-format off
#define TEXT_OF(least, most) \
    REST_TEXT("ais.text.text", "Text", least, most, &ais_text, .role = AIS_ROLE_TEXT, .brief = ""), PAD

#define ACK_REQUIRED FIELD("ais.text.ack_required", "Acknowledgement required", 1, &ais_flag)
#define NUMBERED FIELD("ais.text.sequence", "Text sequence number", 11, &ais_plain)

const ais_field ais_addressed_safety_body[] = {TEXT_OF(0, 156), END};
const ais_field ais_broadcast_safety_body[] = {TEXT_OF(0, 161), END};
const ais_field ais_addressed_safety[] = {ADDRESSED_HEADER, BLOCK(ais_addressed_safety_body), END};
const ais_field ais_broadcast_safety[] = {HEADER, SPARE(2), BLOCK(ais_broadcast_safety_body), END};

const ais_field ais_addressed_text[] = {ACK_REQUIRED, NUMBERED, TEXT_OF(1, 136), END};
const ais_field ais_broadcast_text[] = {ACK_REQUIRED, NUMBERED, TEXT_OF(0, 159), END};

/* Messages 25 and 26 are never acknowledged, and have no flag (M.1371-5, tables 27 and 28). */
const ais_field ais_addressed_slot_text[] = {NUMBERED, TEXT_OF(1, 157), END};
const ais_field ais_broadcast_slot_text[] = {NUMBERED, TEXT_OF(0, 162), END};

const ais_field ais_addressed_description[] = {LINKAGE("ais.text."), TEXT_OF(1, 155), END};
const ais_field ais_broadcast_description[] = {LINKAGE("ais.text."), TEXT_OF(1, 161), END};

/* No source gives its least or greatest length; the most here fill five slots. */
#define LINKED_TEXT(most) \
    BODY, \
    FIELD("ais.linked.version", "Version", 6, NUMBER(DEFAULT(1), NAMES({0, "test"}))), \
    LINKAGE("ais.linked."), \
    REST_TEXT("ais.linked.text", "Text", 0, most, &ais_text, .role = AIS_ROLE_TEXT, .brief = ""), \
    BODY_PAD

const ais_field ais_addressed_linked_text[] = {LINKED_TEXT(154), END};
const ais_field ais_broadcast_linked_text[] = {LINKED_TEXT(160), END};
// clang-format on
