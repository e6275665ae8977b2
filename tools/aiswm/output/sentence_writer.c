/* Writes an encoded message as lines.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "sentence_writer.h"

#include <glib.h>

#include "codec.h"

static void put_tag_block(ais_builder *out, int64_t time, const char *source)
{
    if (time == AIS_NO_TIME && !source)
        return;
    ais_put_char(out, '\\');
    if (source)
        ais_put_format(out, "s:%s%s", source, time == AIS_NO_TIME ? "" : ",");
    if (time != AIS_NO_TIME) {
        uint64_t milliseconds = (uint64_t)(time + 500) / 1000;
        bool whole = milliseconds % 1000 == 0;
        ais_put(out, "c:");
        ais_put_padded(out, whole ? milliseconds / 1000 : milliseconds, whole ? 10 : 13);
    }
    ais_put_format(out, "*%02X\\", ais_checksum((ais_span){out->text + 1, out->length - 1}));
}

void write_sentences(sentence_writer *writer, const sentence_frame *frame, const ais_bits *bits,
                     ais_envelope envelope)
{
    int count = ais_sentence_count(bits, &envelope);
    char address[8];
    char line[640];
    char sentence[128];

    if (envelope.sequence < 0 && (count > 1 || envelope.kind != AIS_RECORD_VDM)) {
        envelope.sequence = writer->next_sequence;
        writer->next_sequence = (writer->next_sequence + 1) % 10;
    }
    if (envelope.kind == AIS_RECORD_ABM || envelope.kind == AIS_RECORD_MEB)
        envelope.sequence %= 4;
    g_snprintf(address, sizeof address, "%s%s", frame->talker ? frame->talker : "AI",
               envelope.kind == AIS_RECORD_ABM   ? "ABM"
               : envelope.kind == AIS_RECORD_BBM ? "BBM"
               : frame->formatter                ? frame->formatter
                                                 : "VDM");
    for (int number = 1; number <= count; number++) {
        ais_builder text = AIS_BUILDER(line);
        put_tag_block(&text, frame->time, frame->source);
        ais_put_bytes(&text, sentence,
                      ais_write_meb(bits, &envelope, frame->meb, address, number, sentence));
        ais_put(&text, writer->transmitter ? "\r\n" : "\n");
        output_write(&writer->out, line, text.length);
    }
}
