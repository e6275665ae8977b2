/* The tracker, each way that it is used. Each message is a byte of length, one for the time that
 * passes and how it comes, and its bits; or, since random bits seldom repeat a vessel, a few bytes
 * that choose them. A length of 0 is an ABK.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "fuzz.h"

#include "../unit/hearings.h"

#define NOON INT64_C(1718452800000000)

static void ignore_breach(void *context G_GNUC_UNUSED, int code, const char *text)
{
    REQUIRE(code < FINDING_CODES && text[0]);
}

static void check_passage(void *context G_GNUC_UNUSED, const passage *trip)
{
    const passage_facts *facts = &trip->facts;

    REQUIRE(trip->number > 0 && facts->feature && !facts->feature->merged_into);
    REQUIRE(facts->wait < 0 || facts->wait == facts->entry - facts->check_in);
    passage_is_open_at(trip, passage_end(trip));
}

static void on_changed(void *context G_GNUC_UNUSED, const passage *trip)
{
    REQUIRE(trip->number > 0);
}

static void on_breach(void *context G_GNUC_UNUSED, const breach *found)
{
    REQUIRE(found->code < FAULT_KINDS && found->text[0] && found->count > 0);
    REQUIRE(!found->at || !found->at->merged_into);
}

static bool want_some(void *context G_GNUC_UNUSED, const passage *trip)
{
    return trip->facts.mmsi % 2;
}

static void check_unchecked(void *context G_GNUC_UNUSED, fault_set kinds, const char *why)
{
    REQUIRE(kinds < FAULT_BIT(FAULT_KINDS) && why[0]);
}

static void check_silent(void *now, const feature *at, int64_t since)
{
    REQUIRE(!at->merged_into && since < *(const int64_t *)now);
}

/* Of vessel 1 to 4, from no distance to 1,500 km north of the features. */
static ais_bits position_report(uint8_t choice)
{
    ais_bits bits = {.length = 168};

    ais_bits_write(&bits, 0, 6, 1);
    ais_bits_write(&bits, 8, 30, 1 + (choice & 3U));
    ais_bits_write(&bits, 89, 27, 24000000 + (256U << (choice >> 4)));
    return bits;
}

static ais_bits chosen_bits(const uint8_t *data, size_t size, int64_t time)
{
    static const uint32_t mmsis[] = {1, 2, 3, 1000000000, 1000000001, 1000000001, 1000000003, 0};
    ais_bits bits = lock_message(data[0] & 15, data[0] & 64 ? 0 : 12, 0);

    if (size == 1)
        return lock_name(data[0] & 15, (uint32_t)(data[0] >> 4 & 3) * 200,
                         (char)('A' + (data[0] >> 6)));
    if (size == 2)
        return position_report(data[1]);
    if (size == 4) /* DAC 1, FI 29: a linked text */
        ais_bits_write(&bits, 40, 16, 1 << 6 | 29);
    for (size_t i = 1; i + 1 < size; i += 2) {
        int minute = (int)((time - NOON) / MINUTE % 9000) / 16 * 16 - data[i + 1] % 8 * 8;
        pack_record(&bits, (listed){mmsis[data[i] & 7], minute, data[i] >> 3 & 1, data[i] >> 4 & 1,
                                    data[i] >> 5 & 3});
    }
    if (data[0] & 128)
        ais_bits_write(&bits, 8, 30, STATION + 1);
    return bits;
}

static void hear_abk(tracker *state, hearing abk, uint8_t how)
{
    ais_record record = *abk.record;

    record.envelope.kind = AIS_RECORD_ABK;
    record.envelope.sequence = (record.envelope.sequence + 9) % 10; /* of the message before */
    record.result = how >> 5;
    abk.record = &record;
    abk.message = NULL;
    abk.wm = NULL;
    tracker_hear_answer(state, &abk);
}

static const message_note *hear(tracker *state, ais_bits bits, int64_t time, uint8_t how)
{
    hearing heard =
        *hearing_of(bits, how >= 224 ? AIS_RECORD_BBM : AIS_RECORD_VDM, time, how >> 4 & 1);
    ais_record record = *heard.record;

    heard.from = ais_span_of(how & 16 ? "east" : "west");
    if (bits.length == 0) {
        hear_abk(state, heard, how);
        return NULL;
    }
    record.address = ais_span_of(how >= 192 ? "AIVDO" : "AIVDM");
    heard.record = &record;

    const message_note *note = tracker_hear(state, &heard);
    if (note)
        rules_of_use(&heard, note, false, ignore_breach, NULL);
    return note;
}

static void run(const uint8_t *data, size_t size, tracker_options options)
{
    static const int64_t steps[] = {0,          2 * AIS_SECOND, MINUTE,      5 * MINUTE,
                                    5 * MINUTE, HOUR,           -6 * MINUTE, -3 * HOUR,
                                    5 * MINUTE, 2 * AIS_SECOND, 7 * HOUR};
    tracker *state = tracker_new(&options);
    GPtrArray *notes = g_ptr_array_new();
    int64_t time = NOON;

    for (size_t at = 0; at + 2 < size; at += 2 + (size_t)data[at]) {
        size_t length = MIN(data[at], size - at - 2);
        uint8_t how = data[at + 1];
        ais_bits bits = {.length = 8 * length};
        time += steps[how % G_N_ELEMENTS(steps)];
        memcpy(bits.bytes, data + at + 2, length);
        if (length > 0 && length < 16)
            bits = chosen_bits(data + at + 2, length, time);

        const message_note *note = hear(state, bits, size % 8 == 0 ? AIS_NO_TIME : time, how);
        if (how % 8 == 7)
            tracker_tick(state, time + 3 * MINUTE);
        if (note && options.keeps_notes)
            g_ptr_array_add(notes, ais_lent(note));
    }
    for (unsigned i = 0; i < notes->len; i++) {
        const message_note *note = notes->pdata[i];
        for (int k = 0; note->queue && k < note->queue->count; k++) {
            const passage *trip = entry_passage(note->queue, k);
            REQUIRE(!trip || (trip->first && event_resolved(trip->facts.event)->id[0]));
        }
        REQUIRE(!note_naming(note) || note_naming(note)->frame > 0);
    }
    tracker_each_passage(state, check_passage, NULL);
    tracker_end(state);
    if (options.watcher.breach) {
        tracker_each_silent(state, time, check_silent, &time);
        tracker_each_unchecked(state, check_unchecked, NULL);
    }
    g_ptr_array_unref(notes);
    tracker_free(state);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    observer watcher = {.passage_changed = on_changed};

    run(data, size, (tracker_options){.keeps_notes = true, .watcher = watcher});
    run(data, size, (tracker_options){.wanted = want_some, .watcher = watcher});
    watcher.breach = on_breach;
    run(data, size,
        (tracker_options){.max_interval = HOUR,
                          .max_name_interval = HOUR,
                          .keeps_off_air = true,
                          .watcher = watcher});
    return 0;
}
