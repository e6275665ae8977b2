/* Writes a lock's queue as the BBM sentences that its transmitter takes. The vessels are made up.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include <aiswm.h>
#include <stdio.h>

// clang-format off
/* A tow is in chamber 1 with a second cut to come, and a boat without AIS waits. Times are UTC. */
static const ais_wm_draft queue = {.wm = {
    .linkage_id = 26, .type = AIS_WM_AWAITING_LOCKAGE, .subtype = AIS_WM_SEQUENCE,
    .record_count = 3,
    .vessels = {
        {.mmsi = 367001230, .day = 15, .hour = 12, .minute = 5, .status = AIS_WM_IN_LOCK,
         .chamber = 1, .direction = AIS_WM_UP, .lockage_type = AIS_WM_STRAIGHT},
        {.kind = AIS_WM_FURTHER_LOCKAGE, .day = 15, .hour = 11, .minute = 48,
         .status = AIS_WM_CHECKED_IN, .chamber = 1, .direction = AIS_WM_UP},
        {.kind = AIS_WM_NO_AIS, .day = 15, .hour = 12, .minute = 20,
         .status = AIS_WM_CHECKED_IN, .direction = AIS_WM_DOWN}}}};
// clang-format on

int main(void)
{
    ais_bits bits;
    ais_envelope envelope;
    ais_error error;
    char sentence[128];

    if (!ais_wm_write(&queue, AIS_ENCODE_TRANSMITTER, &bits, &envelope, &error)) {
        (void)fprintf(stderr, "%s, record %u: %s\n", error.name, error.record, error.text);
        return 1;
    }
    envelope.channel = '0'; /* the transmitter chooses */
    envelope.sequence = 0;  /* count from 0 to 9, since its ABK answers with this number */
    for (int number = 1; number <= ais_sentence_count(&bits, &envelope); number++) {
        ais_write_sentence(&bits, &envelope, "AIBBM", number, sentence);
        printf("%s\r\n", sentence); /* on Windows, write to a stream in binary mode */
    }
    return 0;
}
