/* The data of a message, and where an echo's differs.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "content.h"

/* Where the data lies: an application's own bits, or else all that follows the header. */
static size_t locate(const hearing *heard, size_t *offset)
{
    const ais_message *message = heard->message;
    size_t header = ais_role_raw(message, AIS_ROLE_TYPE) == 12 ? 72 : 40;

    if (message->roles[AIS_ROLE_FI]) {
        *offset = message->application_offset;
        return message->application_bits;
    }
    *offset = lacks_header(heard) ? 0 : MIN(header, message->bits.length);
    return message->bits.length - *offset;
}

static uint64_t hash_roles(const ais_message *message, const ais_role *roles, size_t count)
{
    uint64_t hash = 0;

    for (size_t i = 0; i < count; i++)
        hash = ais_hash_number(hash, (uint64_t)ais_role_raw(message, roles[i]));
    return hash;
}

void content_read(const hearing *heard, content *found)
{
    static const ais_role heading[] = {AIS_ROLE_DESTINATION, AIS_ROLE_DAC,     AIS_ROLE_FI,
                                       AIS_ROLE_LINKAGE,     AIS_ROLE_WM_TYPE, AIS_ROLE_WM_SUBTYPE};
    uint64_t topic = hash_roles(heard->message, heading, G_N_ELEMENTS(heading));
    size_t offset;
    size_t length = locate(heard, &offset);

    *found = (content){.topic = event_linkage(heard) >= 0 ? topic : 0,
                       .length = MIN(length, AIS_MAX_AIR_BITS)};

    size_t size = ais_bits_copy(&heard->message->bits, offset, found->length, found->bytes);
    while (size > 0 && found->bytes[size - 1] == 0)
        size--;
    found->key = ais_hash_bytes(topic, found->bytes, size);
}

/* ---- Where an echo differs ---- */

static void append_bits(ais_bits *to, const uint8_t *bytes, size_t start, size_t end)
{
    for (size_t at = start; at < end && to->length < AIS_MAX_BITS; at++)
        ais_bits_write(to, to->length++, 1, (unsigned)bytes[at / 8] >> (7 - at % 8) & 1U);
}

/* The echo as it should have been: its own header and end, around the submitted data. */
static void decode_faithful(ais_message *faithful, const content *submitted, const hearing *echo)
{
    const ais_bits *sent = &echo->message->bits;
    ais_bits bits = {0};
    char payload[AIS_MAX_PAYLOAD];
    size_t offset;
    size_t length = locate(echo, &offset);

    append_bits(&bits, sent->bytes, 0, offset);
    append_bits(&bits, submitted->bytes, 0, submitted->length);
    append_bits(&bits, sent->bytes, offset + length, sent->length);

    size_t characters = (bits.length + 5) / 6;
    for (size_t i = 0; i < characters; i++)
        payload[i] = ais_bits_armour(&bits, i);
    ais_decode(faithful, (ais_span){payload, characters}, (int)(characters * 6 - bits.length),
               NULL);
}

/* The next field of the application at or after `*index`, or NULL. Padding is none. */
static const ais_value *next_field(const ais_message *message, size_t *index)
{
    for (*index = MAX(*index, message->application_first); *index < message->application_end;) {
        const ais_value *value = &message->values[(*index)++];
        ais_storage storage = ais_value_storage(value);
        if (storage != AIS_SPARE && storage != AIS_GROUP && storage != AIS_DATA)
            return value;
    }
    return NULL;
}

static void put_value(ais_builder *out, const ais_message *message, const ais_value *value)
{
    char text[AIS_MAX_TEXT];

    if (!value)
        ais_put(out, "absent");
    else if (ais_value_storage(value) == AIS_TEXT)
        ais_put_format(out, "\"%.*s\"", (int)ais_value_text(message, value, text), text);
    else
        ais_put_decimal(out, ais_value_number(value), 6);
}

bool put_alteration(ais_builder *out, const content *submitted, const hearing *echo)
{
    g_autofree ais_message *faithful = g_new(ais_message, 1);
    size_t given_at = 0;
    size_t sent_at = 0;

    decode_faithful(faithful, submitted, echo);
    for (;;) {
        const ais_value *given = next_field(faithful, &given_at);
        const ais_value *sent = next_field(echo->message, &sent_at);
        const ais_value *either = given ? given : sent;
        char was[AIS_MAX_TEXT + 2];
        char is[AIS_MAX_TEXT + 2];
        ais_builder texts[] = {AIS_BUILDER(was), AIS_BUILDER(is)};
        if (!either)
            return false;
        put_value(&texts[0], faithful, given);
        put_value(&texts[1], echo->message, sent);
        if (strcmp(was, is) == 0)
            continue;
        ais_put(out, either->field->label);
        if (either->record)
            ais_put_format(out, " of record %d", either->record);
        ais_put_format(out, " is %.160s in the transmitter's echo; submitted: %.160s", is, was);
        return true;
    }
}
