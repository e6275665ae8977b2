/* Writes an encoded message as lines, each a sentence with its tag block.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_SENTENCE_WRITER_H
#define AISWM_SENTENCE_WRITER_H

#include "aiswm.h"
#include "output.h"

typedef struct {
    output out;
    bool transmitter; /* it wants the standard's line end; other programs want the usual one */
    int next_sequence;
} sentence_writer;

/* What surrounds a message. Any pointer may be NULL, and the time AIS_NO_TIME. */
typedef struct {
    int64_t time;
    const char *source, *talker, *formatter;
    const ais_meb *meb;
} sentence_frame;

/* It numbers the sentences if they need it and the envelope has no sequence. */
void write_sentences(sentence_writer *writer, const sentence_frame *frame, const ais_bits *bits,
                     ais_envelope envelope);

#endif
