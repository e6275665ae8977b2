/* Prints the queues of the feed on standard input, as they come.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include <aiswm.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void print_queue(const ais_record *record, ais_span payload)
{
    static ais_message message; /* too large for a small stack */
    static ais_wm wm;

    if (!ais_decode_record(&message, record, payload) || !ais_wm_read(&message, &wm) ||
        wm.subtype != AIS_WM_SEQUENCE || wm.type != AIS_WM_AWAITING_LOCKAGE)
        return;
    printf("link %d:\n", wm.linkage_id);
    for (const ais_wm_vessel *v = wm.vessels; v < wm.vessels + wm.record_count; v++)
        printf("  %-15s %10lu  day %d %02d:%02d%s\n", ais_wm_kind_name(v->kind),
               (unsigned long)v->mmsi, v->day, v->hour, v->minute,
               v->kind != AIS_WM_NO_VESSELS && v->status == AIS_WM_IN_LOCK ? ", in the lock" : "");
    for (size_t i = 0; i < message.finding_count; i++)
        printf("  finding: %s\n", message.findings[i].text);
    (void)fflush(stdout);
}

int main(void)
{
    static char line[AIS_MAX_RECORD + 3];
    static ais_scanner scanner;
    static ais_record record;
    const ais_arrival arrival = {.time = AIS_NO_TIME};
    ais_delivery delivery;
    void *memory = malloc(ais_feed_size());

    if (!memory)
        return 1;
    ais_feed *feed = ais_feed_init(memory, NULL, NULL);
    while (fgets(line, sizeof line, stdin)) {
        for (ais_span rest = {line, strlen(line)}; ais_scan(&scanner, &rest, &record);) {
            ais_feed_push(feed, &record, &arrival, &delivery);
            if ((delivery.status == AIS_DELIVERY_WHOLE || delivery.status == AIS_DELIVERY_JOINED) &&
                !delivery.bad_checksum)
                print_queue(ais_feed_complete(feed, &record), delivery.payload);
        }
    }
    free(memory);
    return 0;
}
