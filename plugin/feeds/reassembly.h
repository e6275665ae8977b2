/* Multi-sentence messages. The codec joins them on the first pass, and the notes of their fragments
 * keep the result. Wireshark's reassembly table would join them again, in four times the memory.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_REASSEMBLY_H
#define AISWM_REASSEMBLY_H

#include "trees/sentence_tree.h"

/* What the first pass learnt that the record alone does not show. Most records need none. */
typedef struct record_note {
    int64_t time;
    const char *source;
    const ais_heading *heading;  /* of the message to a transmitter that this record ended */
    struct record_note *earlier; /* the fragment before this one */
    uint32_t frame;
    uint32_t joined_in; /* the frame of the last fragment, once that has come */
    uint32_t abandoned; /* the frame that began a message which this record ended */
    uint16_t length;    /* of its own payload */
    uint8_t status;
    bool bad_checksum : 1, crowded : 1;
    char joined[]; /* in a last fragment, the payload of all of them */
} record_note;

/* On the first pass, ties a fragment to the earlier ones of its message. */
void reassembly_link(record_note *note, uint32_t id);

/* Forgets a message that will not be finished. */
void reassembly_drop(uint32_t id);

/* Adds a fragment's links and findings. On the last one, sets the delivery's payload. */
void reassembly_add(sentence_context *sentence, const record_note *note);

#endif
