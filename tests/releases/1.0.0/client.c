/* A program written against release 1.0.0. It calls every function, and keeps guard bytes behind
 * each struct that it allocates.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include <aiswm.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    GUARD = 256
};

static void *guarded(size_t size)
{
    char *memory = calloc(1, size + GUARD);

    if (!memory)
        exit(1);
    memset(memory + size, 0x5A, GUARD);
    return memory;
}

static void release(void *memory, size_t size)
{
    for (size_t i = 0; i < GUARD; i++) {
        if (((char *)memory)[size + i] != 0x5A)
            exit(1);
    }
    free(memory);
}

static void abandoned(void *context, uint32_t id, uint64_t position, ais_abandon_cause cause)
{
    (void)id;
    printf("%s line %" PRIu64 ", cause %d\n", (const char *)context, position, (int)cause);
}

static void show(const ais_message *message, int64_t time)
{
    static const char *const names[] = {"ais.type", "ais.src_mmsi", "ais.lat", "ais.wm.description",
                                        "ais.data"};
    ais_wm *wm = guarded(sizeof *wm);
    char text[AIS_MAX_TEXT];

    printf("message of %zu bits, %s\n", message->bits.length,
           *ais_title(message) ? "titled" : "untitled");
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        const ais_value *value = ais_find(message, names[i]);
        if (!value)
            continue;
        printf("  %s at %d+%d", ais_value_name(value), value->offset, value->bits);
        if (ais_value_storage(value) == AIS_TEXT && ais_value_text(message, value, text) > 0)
            printf(" = %s", text);
        else if (ais_value_storage(value) != AIS_DATA && value->available)
            printf(" = %.9g", ais_value_number(value));
        printf("\n");
    }
    if (ais_wm_read(message, wm)) {
        for (size_t i = 0; i < message->finding_count; i++)
            printf("  %s\n", ais_finding_name(message->findings[i].code));
        for (int i = 0; i < wm->record_count; i++) {
            const ais_wm_vessel *v = &wm->vessels[i];
            printf("  link %d: %" PRIu32 " (%s) in chamber %d at %" PRId64 "\n", wm->linkage_id,
                   v->mmsi, ais_wm_kind_name(v->kind), v->chamber,
                   ais_resolve_time(v->day, v->hour, v->minute, time));
        }
    }
    release(wm, sizeof *wm);
}

static void read_log(const char *log)
{
    ais_scanner *scanner = guarded(sizeof *scanner);
    ais_record *record = guarded(sizeof *record);
    ais_delivery *delivery = guarded(sizeof *delivery);
    ais_message *message = guarded(sizeof *message);
    ais_finding *finding = guarded(sizeof *finding);
    void *memory = guarded(ais_feed_size());
    ais_feed *feed = ais_feed_init(memory, abandoned, "abandoned");
    ais_span input = {log, strlen(log)};
    ais_arrival arrival = {.time = AIS_NO_TIME};

    while (ais_scan(scanner, &input, record)) {
        printf("record of kind %d, checksum %d, parts", (int)record->envelope.kind,
               (int)record->checksum);
        for (size_t i = 0; i < record->part_count; i++) {
            if (record->parts[i].id <= AIS_PART_TRAILER_UNKNOWN)
                printf(" %d", (int)record->parts[i].id);
        }
        printf("\n");
        arrival.position++;
        ais_feed_push(feed, record, &arrival, delivery);
        if (ais_delivery_finding(record, delivery->status, finding))
            printf("%s\n", ais_finding_name(finding->code));
        if ((delivery->status == AIS_DELIVERY_WHOLE || delivery->status == AIS_DELIVERY_JOINED) &&
            ais_decode(message, delivery->payload, record->fill, &record->envelope))
            show(message, 1718454600 * AIS_SECOND);
    }
    ais_feed_finish(feed);
    release(scanner, sizeof *scanner);
    release(record, sizeof *record);
    release(delivery, sizeof *delivery);
    release(message, sizeof *message);
    release(finding, sizeof *finding);
    release(memory, ais_feed_size());
}

static void write_queue(double chamber)
{
    ais_input inputs[] = {
        {"ais.src_mmsi", 0, AIS_INPUT_NUMBER, 3669901, NULL, false},
        {"ais.wm.linkage_id", 0, AIS_INPUT_NUMBER, 26, NULL, false},
        {"ais.wm.type", 0, AIS_INPUT_TEXT, 0, "queue", false},
        {"ais.wm.vessel", 1, AIS_INPUT_RECORD, 0, NULL, false},
        {"ais.wm.vessel.mmsi", 1, AIS_INPUT_NUMBER, 367001230, NULL, false},
        {"ais.wm.vessel.chamber", 1, AIS_INPUT_NUMBER, chamber, NULL, false},
    };
    ais_bits *bits = guarded(sizeof *bits);
    ais_envelope *envelope = guarded(sizeof *envelope);
    ais_error *error = guarded(sizeof *error);
    char sentence[128];

    if (ais_encode(inputs, sizeof inputs / sizeof *inputs, 0, bits, envelope, error)) {
        envelope->channel = 'A';
        envelope->sequence = -1;
        for (int number = 1; number <= ais_sentence_count(bits, envelope); number++) {
            size_t length = ais_write_sentence(bits, envelope, "AIVDM", number, sentence);
            printf("%.*s\n", (int)length, sentence);
        }
    } else {
        printf("refused %s of record %u\n", error->name, error->record);
    }
    release(bits, sizeof *bits);
    release(envelope, sizeof *envelope);
    release(error, sizeof *error);
}

/* client < LOG */
int main(void)
{
    static char log[1 << 16];

    if (fread(log, 1, sizeof log - 1, stdin) == 0 || !*ais_version())
        return 1;
    read_log(log);
    write_queue(2);
    write_queue(99);
    return 0;
}
