/* A message's bits, through every table and every way of putting them into words.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "fuzz.h"

#include <jansson.h>

#include "base/bits.h"
#include "input/decoded.h"
#include "tables/summary.h"
#include "tables/value.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const ais_envelope envelopes[] = {{.kind = AIS_RECORD_VDM},
                                             {.kind = AIS_RECORD_ABM, .type = 6},
                                             {.kind = AIS_RECORD_BBM, .type = 8},
                                             {.kind = AIS_RECORD_BBM, .type = 14}};
    static ais_message message;
    static ais_record record = {.address = {"AIVDM", 5}};
    static char buffer[MAX_DECODED];
    char payload[AIS_MAX_PAYLOAD];
    ais_bits bits = {0};
    ais_wm wm;

    if (size == 0 || size > AIS_MAX_BITS / 8)
        return 0;
    memcpy(bits.bytes, data + 1, size - 1);

    size_t characters = ((size - 1) * 8 + 5) / 6;
    for (size_t i = 0; i < characters; i++)
        payload[i] = ais_bits_armour(&bits, i);
    REQUIRE(ais_decode(&message, (ais_span){payload, characters}, data[0] % 6,
                       &envelopes[data[0] / 64]));

    ais_builder text = AIS_BUILDER(buffer);
    ais_put_summary(&text, &message, 0, message.value_count, "");
    for (size_t i = 0; i < message.value_count; i++)
        ais_put_value(&text, &message, &message.values[i]);

    decoded item = {&record,
                    &(ais_arrival){0},
                    &(ais_delivery){0},
                    &message,
                    ais_wm_read(&message, &wm) ? &wm : NULL,
                    0};
    json_t *parsed = json_loadb(buffer, write_json(buffer, &item), JSON_REJECT_DUPLICATES, NULL);
    REQUIRE(parsed);
    json_decref(parsed);
    return 0;
}
