/* A program written against release 1.1.0. It calls the functions that were new in it: it reads
 * a message from MEB sentences, and writes it again.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include <aiswm.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static void write_again(const ais_message *message, const ais_record *record)
{
    const ais_meb meb = {ais_record_number(record, AIS_PART_MEB_SOURCE),
                         (int)ais_record_number(record, AIS_PART_MEB_INDEX),
                         (int)ais_record_number(record, AIS_PART_MEB_BEHAVIOUR),
                         (int)ais_record_number(record, AIS_PART_MEB_STRUCTURED), 'C'};
    char sentence[128];

    for (int number = 1; number <= ais_sentence_count(&message->bits, &record->envelope); number++) {
        size_t length =
            ais_write_meb(&message->bits, &record->envelope, &meb, "AIMEB", number, sentence);
        printf("%.*s\n", (int)length, sentence);
    }
}

/* client < LOG */
int main(void)
{
    static char log[1 << 16];
    static ais_scanner scanner;
    static ais_record record;
    static ais_message message;
    ais_span input = {log, fread(log, 1, sizeof log, stdin)};
    void *memory = calloc(1, ais_feed_size());
    ais_feed *feed = ais_feed_init(memory, NULL, NULL);
    ais_arrival arrival = {.time = AIS_NO_TIME};
    ais_delivery delivery;
    ais_wm wm;

    while (ais_scan(&scanner, &input, &record)) {
        ais_feed_push(feed, &record, &arrival, &delivery);

        const ais_record *whole = ais_feed_complete(feed, &record);
        printf("kind %d, source %" PRId64 ", completed %" PRId64 "\n", (int)record.envelope.kind,
               ais_record_number(&record, AIS_PART_MEB_SOURCE),
               ais_record_number(whole, AIS_PART_MEB_SOURCE));
        if (delivery.status == AIS_DELIVERY_JOINED &&
            ais_decode_record(&message, whole, delivery.payload) && ais_wm_read(&message, &wm)) {
            printf("from %.0f, link %d, %d vessels\n",
                   ais_value_number(ais_find(&message, "ais.src_mmsi")), wm.linkage_id,
                   wm.record_count);
            write_again(&message, whole);
        }
    }
    free(memory);
    return 0;
}
