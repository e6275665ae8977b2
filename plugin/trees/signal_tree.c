/* A message's signal and slot, and the links between it and its VSI.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "signal_tree.h"

#include "items.h"
#include "protocols.h"
#include "tap.h"

/* A position is a frame number and the key of a record in that frame. */
typedef struct {
    uint64_t message, vsi;
    reception how;
} tie;

static receptions *awaited;
static wmem_map_t *ties; /* by either position */

/* The trees of the latest messages, which a VSI in the same frame adds to on the first pass. */
static struct {
    uint64_t position;
    proto_tree *tree;
} recent[RECEPTIONS_KEPT];
static unsigned recent_count;

static int hf_signal = -1;
static int hf_slot = -1;
static int hf_vsi_in = -1;
static int hf_message_in = -1;

static ais_arrival arrival_of(const sentence_context *sentence)
{
    const packet_info *pinfo = sentence->frame->pinfo;

    return (ais_arrival){.flow = sentence->flow,
                         .position = (uint64_t)pinfo->num << 32 | sentence->key,
                         .time = frame_time(pinfo)};
}

static uint32_t frame_of(uint64_t position)
{
    return (uint32_t)(position >> 32);
}

static void add_reception(proto_tree *tree, tvbuff_t *tvb, reception how, uint32_t vsi_frame)
{
    if (how.dbm != 0)
        proto_item_append_text(generated(proto_tree_add_int(tree, hf_signal, tvb, 0, 0, how.dbm)),
                               " dBm");
    if (how.slot >= 0)
        generated(proto_tree_add_uint(tree, hf_slot, tvb, 0, 0, (uint32_t)how.slot));
    add_frame_link(tree, hf_vsi_in, tvb, vsi_frame);
}

static void tap_reception(packet_info *pinfo, reception how)
{
    if (how.dbm != 0 && how.mmsi >= 0)
        tap_signal(pinfo, (uint32_t)how.mmsi, how.dbm);
}

void signal_tree_add_to_message(const sentence_context *sentence)
{
    const ais_record *record = sentence->record;
    packet_info *pinfo = sentence->frame->pinfo;
    reception how;

    if (reception_of_trailer(record, sentence->delivery, &how)) {
        add_reception(sentence->tree, sentence->tvb, how, 0);
        tap_reception(pinfo, how);
    }
    if (!receptions_want(record))
        return;

    ais_arrival arrival = arrival_of(sentence);
    if (PINFO_FD_VISITED(pinfo)) {
        const tie *tied = wmem_map_lookup(ties, &arrival.position);
        if (tied)
            add_reception(sentence->tree, sentence->tvb, tied->how, frame_of(tied->vsi));
        return;
    }
    if (!awaited)
        awaited = receptions_new();
    receptions_note(awaited, record, sentence->delivery, &arrival);
    recent_count++;
    recent[recent_count % RECEPTIONS_KEPT].position = arrival.position;
    recent[recent_count % RECEPTIONS_KEPT].tree = sentence->tree;
}

static void add_within_frame(const sentence_context *sentence, const tie *tied)
{
    for (unsigned i = 0; i < RECEPTIONS_KEPT; i++) {
        unsigned slot = (recent_count - i) % RECEPTIONS_KEPT;
        if (recent[slot].position == tied->message) {
            add_reception(recent[slot].tree, sentence->tvb, tied->how, frame_of(tied->vsi));
            return;
        }
    }
}

static const tie *learn(const sentence_context *sentence, const ais_shore *shore,
                        const ais_arrival *arrival)
{
    tie found = {.vsi = arrival->position};

    if (!awaited ||
        !receptions_tie(awaited, sentence->record, shore, arrival, &found.how, &found.message))
        return NULL;

    tie *kept = wmem_memdup(wmem_file_scope(), &found, sizeof found);
    wmem_map_insert(ties, &kept->message, kept);
    wmem_map_insert(ties, &kept->vsi, kept);
    if (frame_of(found.message) == frame_of(found.vsi))
        add_within_frame(sentence, kept);
    return kept;
}

void signal_tree_add_to_vsi(const sentence_context *sentence, const ais_shore *shore)
{
    packet_info *pinfo = sentence->frame->pinfo;
    ais_arrival arrival = arrival_of(sentence);
    const tie *tied = PINFO_FD_VISITED(pinfo) ? wmem_map_lookup(ties, &arrival.position)
                                              : learn(sentence, shore, &arrival);

    if (!tied)
        return;
    add_frame_link(sentence->tree, hf_message_in, sentence->tvb, frame_of(tied->message));
    tap_reception(pinfo, tied->how);
}

/* GLib's hash of a 64-bit key may take only its low half, which is the same in most frames. */
static unsigned hash_position(const void *position)
{
    return (unsigned)ais_hash_number(0, *(const uint64_t *)position);
}

static void forget_capture(void)
{
    g_clear_pointer(&awaited, receptions_free);
}

void signal_tree_register(void)
{
    // clang-format off
    static hf_register_info fields[] = {
        {&hf_signal, {"Signal", "aivdm.signal", FT_INT32, BASE_DEC, NULL, 0, "In dBm, from the message's VSI or trailer", HFILL}},
        {&hf_slot, {"Slot", "aivdm.slot", FT_UINT32, BASE_DEC, NULL, 0, "From the message's VSI or trailer", HFILL}},
        {&hf_vsi_in, {"Signal report in frame", "aivdm.vsi_in", FT_FRAMENUM, BASE_NONE, NULL, 0, NULL, HFILL}},
        {&hf_message_in, {"Reports on the message in frame", "aivdm.vsi.message_in", FT_FRAMENUM, BASE_NONE, NULL, 0, NULL, HFILL}},
    };
    // clang-format on

    proto_register_field_array(proto_aivdm, fields, G_N_ELEMENTS(fields));
    ties =
        wmem_map_new_autoreset(wmem_epan_scope(), wmem_file_scope(), hash_position, g_int64_equal);
    register_cleanup_routine(forget_capture);
}
