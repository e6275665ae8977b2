/* The fast path for captures: pcap and pcapng, and the headers of each frame.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "fuzz.h"

#include "console/command_line.h"
#include "input/packet.h"

/* From a copy of its own, so that a read past its end shows. */
static void parse(captured_frame frame)
{
    char *copy = g_malloc(frame.bytes.length + (frame.bytes.length == 0));
    ais_piece piece;
    ais_span payload;

    frame.bytes.text = memcpy(copy, frame.bytes.text, frame.bytes.length);
    if (packet_parse(&frame, &piece, &payload) == PACKET_UDP)
        REQUIRE(payload.text >= copy &&
                payload.text + payload.length <= copy + frame.bytes.length &&
                piece.missing <= frame.missing);
    g_free(copy);
}

static int read_frames(char **argv)
{
    input *in = input_open(argv[2], &command_host);
    captured_frame frame;
    frame_status status;

    if (!in)
        return 1;
    if (input_is_pcap(in)) {
        frame_reader *reader = frame_reader_new(in);
        while ((status = frame_reader_next(reader, &frame)) == FRAME_READ)
            parse(frame);
        REQUIRE(status != FRAME_UNUSUAL || frame_reader_rest(reader).length > 0);
        frame_reader_free(reader);
    }
    return !input_close(in);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    run_on_file(read_frames, NULL, data, size);
    return 0;
}
