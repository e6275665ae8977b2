/* Knows a message that was heard before.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "copies.h"

#include "codec.h"
#include "protocols.h"
#include "trees/items.h"

/* A lock may well send the same queue again a minute later, and that is news. So each kind of
 * copy has only as long as it takes. */
#define MIRROR_WINDOW (AIS_SECOND - 1)
#define RECEIVER_WINDOW (10 * AIS_SECOND)
#define REPEAT_WINDOW (60 * AIS_SECOND)

typedef struct {
    const message_note *note;
    moment when;
    uint64_t receiver;
    int64_t repeat;
} original;

static struct {
    ais_ring ring;
    original originals[AIS_MAX_PENDING];
} recent;

static int hf_copy_of = -1;
static int hf_repeat_of = -1;

static void clear_field(ais_bits *bits, const ais_value *value)
{
    if (value)
        ais_bits_write(bits, value->offset, value->bits, 0);
}

/* Of all but what a repeater, a retry or a misreported fill changes. */
static uint64_t content_of(const message_context *context)
{
    const ais_message *message = context->message;
    const ais_envelope *envelope = &context->sentence->record->envelope;
    ais_bits bits = message->bits;
    size_t length = (bits.length + 7) / 8;
    uint64_t hash = 0;

    clear_field(&bits, ais_role_value(message, AIS_ROLE_REPEAT));
    clear_field(&bits, ais_role_value(message, AIS_ROLE_RETRANSMIT));
    while (length > 0 && bits.bytes[length - 1] == 0)
        length--;
    if (envelope->kind != AIS_RECORD_VDM)
        hash = ais_hash_number(context->sentence->flow, (uint64_t)envelope->destination << 32 |
                                                            (uint32_t)envelope->sequence);
    return ais_hash_bytes(hash, bits.bytes, length);
}

static uint64_t receiver_of(const sentence_context *sentence)
{
    ais_span source = sentence->delivery->origin.source;
    ais_span talker = sentence->record->address;
    uint64_t hash = ais_hash_number(sentence->flow, (uint8_t)sentence->record->envelope.channel);

    return ais_hash_bytes(ais_hash_bytes(hash, talker.text, talker.length), source.text,
                          source.length);
}

bool copies_find(const message_context *context, message_note *note)
{
    uint64_t content = content_of(context);
    original self = {note, context->when, receiver_of(context->sentence),
                     ais_role_raw(context->message, AIS_ROLE_REPEAT)};
    int slot = ais_ring_find(&recent.ring, content, -1);

    if (slot >= 0) {
        const original *first = &recent.originals[slot];
        bool repeated =
            self.repeat > first->repeat || ais_role_raw(context->message, AIS_ROLE_RETRANSMIT) == 1;
        int64_t window = repeated                           ? REPEAT_WINDOW
                         : self.receiver != first->receiver ? RECEIVER_WINDOW
                                                            : MIRROR_WINDOW;
        int64_t gap = moment_since(self.when, first->when);
        /* In a log with no time stamps the clock stands still, and only nearness tells. */
        bool untimed = gap == 0 && self.when.received == AIS_NO_TIME;
        uint32_t frames = note->frame - first->note->frame;
        if (untimed ? frames <= (uint32_t)context->sentence->record->count : ABS(gap) <= window) {
            *note = *first->note;
            note->frame = context->pinfo->num;
            note->copy_of = first->note->frame;
            note->is_repeat = repeated;
            note->previous = note->next = 0;
            return true;
        }
    }
    recent.originals[ais_ring_add(&recent.ring, content)] = self;
    return false;
}

void copies_add(const message_context *context, proto_tree *tree)
{
    add_frame_link(tree, hf_copy_of, context->tvb, context->note->copy_of);
    if (context->note->is_repeat)
        add_frame_link(tree, hf_repeat_of, context->tvb, context->note->copy_of);
}

static void forget_capture(void)
{
    memset(&recent.ring, 0, sizeof recent.ring);
}

void copies_register(void)
{
    // clang-format off
    static hf_register_info fields[] = {
        {&hf_copy_of, {"Copy of frame", "ais.copy_of", FT_FRAMENUM, BASE_NONE, NULL, 0, "Heard twice, or repeated", HFILL}},
        {&hf_repeat_of, {"Repeat on the air of frame", "ais.repeat_of", FT_FRAMENUM, BASE_NONE, NULL, 0, "Relayed or retransmitted", HFILL}},
    };
    // clang-format on

    proto_register_field_array(proto_ais, fields, G_N_ELEMENTS(fields));
    register_cleanup_routine(forget_capture);
}
