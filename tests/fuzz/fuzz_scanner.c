/* Records, fragments and signal reports, from a stream that arrives in pieces. The first byte sets
 * their size.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "fuzz.h"

#include "codec.h"
#include "tracker/stations/receptions.h"

static void check_inside(ais_span part, ais_span whole)
{
    REQUIRE(part.length == 0 ||
            (part.text >= whole.text && part.text + part.length <= whole.text + whole.length));
}

static void read_shore(receptions *awaited, const ais_record *record, const ais_arrival *arrival)
{
    char line[256];
    ais_builder text = AIS_BUILDER(line);
    ais_shore shore;
    reception how;
    uint64_t position;

    if (!ais_shore_read(record, &shore))
        return;
    for (size_t i = 0; shore.layout->rows[i].name; i++)
        check_inside(shore.values[i].text, record->whole);
    ais_put_shore_summary(&text, &shore);
    REQUIRE(g_str_is_ascii(line));
    if (receptions_tie(awaited, record, &shore, arrival, &how, &position))
        REQUIRE(position < arrival->position && how.slot <= AIS_LAST_SLOT);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static void *memory;
    static ais_message message;
    ais_record record;
    ais_delivery delivery;

    if (size == 0)
        return 0;
    memory = memory ? memory : g_malloc(ais_feed_size());

    const char *end = (const char *)data + size;
    ais_feed *feed = ais_feed_init(memory, NULL, NULL);
    ais_span rest = {(const char *)data + 1, 0};
    ais_scanner scanner = {.more = true};
    ais_arrival arrival = {0};
    receptions *awaited = receptions_new();
    while (scanner.more) {
        rest.length = MIN(rest.length + 1 + (size_t)data[0] * data[0], (size_t)(end - rest.text));
        scanner.more = rest.text + rest.length < end;
        scanner.truncated = !scanner.more && data[0] % 2;
        while (ais_scan(&scanner, &rest, &record)) {
            for (size_t i = 0; i < record.part_count; i++)
                check_inside(record.parts[i].span, record.whole);
            arrival.position++;
            ais_feed_push(feed, &record, &arrival, &delivery);
            if (delivery.status == AIS_DELIVERY_WHOLE || delivery.status == AIS_DELIVERY_JOINED)
                REQUIRE(ais_decode_record(&message, ais_feed_complete(feed, &record),
                                          delivery.payload));
            if (receptions_want(&record))
                receptions_note(awaited, &record, &delivery, &arrival);
            read_shore(awaited, &record, &arrival);
        }
        REQUIRE(rest.length <= (scanner.more ? AIS_MAX_RECORD : 0));
    }
    receptions_free(awaited);

    ais_span all = ais_span_between((const char *)data + 1, end);
    const char *found = ais_find_ais(all, (ais_scanner){0}, data[0] % 2 ? AIS_ANYWHERE : data[0]);
    REQUIRE(!found || (found >= all.text && end - found >= 12));

    g_autofree char *copy = g_memdup2(data, size);
    bool escaped = ais_has_escapes((ais_span){copy, size});
    REQUIRE(escaped == (ais_unescape(copy, size) < size));
    (void)ais_holds_sentence(all);
    return 0;
}
