/* stack < LOG: prints the most bytes of stack that each of the codec's calls took on the log.
 * Each call runs on a painted stack of its own, which is read at the end.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include <aiswm.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <ucontext.h>

#define PAINT 0xA5

static ais_span rest;
static ais_record record;
static ais_feed *feed;
static ais_delivery delivery;
static ais_message message;
static ais_input inputs[AIS_MAX_VALUES];
static size_t input_count;
static char text[AIS_MAX_TEXT];
static ais_wm_draft draft;
static ais_bits bits;
static ais_envelope envelope;
static ais_error error;

static void scan(void)
{
    ais_scan(&(ais_scanner){0}, &rest, &record);
}

static void push(void)
{
    ais_feed_push(feed, &record, &(ais_arrival){.time = AIS_NO_TIME}, &delivery);
}

static void decode(void)
{
    ais_decode_record(&message, &record, delivery.payload);
}

/* It also turns the values into inputs. Data that differs from its fields is the deepest case. */
static void others(void)
{
    input_count = 0;
    for (size_t i = 0; i < message.value_count; i++) {
        const ais_value *value = &message.values[i];
        ais_storage storage = ais_value_storage(value);
        ais_input input = {.name = ais_value_name(value), .record = value->record, .text = "00"};
        input.type = storage == AIS_GROUP   ? AIS_INPUT_RECORD
                     : storage > AIS_SCALED ? AIS_INPUT_TEXT
                                            : AIS_INPUT_NUMBER;
        if (storage <= AIS_SCALED)
            input.number = ais_value_number(value);
        if (storage == AIS_TEXT)
            ais_value_text(&message, value, text);
        if (storage != AIS_SPARE)
            inputs[input_count++] = input;
    }
    ais_wm_read(&message, &draft.wm);
    ais_resolve_time(31, 23, 59, 0);
    ais_feed_complete(feed, &record);
    ais_delivery_finding(&record, AIS_DELIVERY_ORPHAN, &(ais_finding){0});
    ais_write_sentence(&message.bits, &record.envelope, "AIVDM", 1, text);
}

static void encode(void)
{
    ais_encode(inputs, input_count, AIS_ENCODE_TRANSMITTER, &bits, &envelope, &error);
}

static void write_wm(void)
{
    ais_wm_write(&draft, AIS_ENCODE_TRANSMITTER, &bits, &envelope, &error);
}

static const struct {
    const char *name;
    void (*run)(void);
} calls[] = {{"ais_scan", scan},    {"ais_feed_push", push}, {"ais_decode", decode},
             {"any other", others}, {"ais_encode", encode},  {"ais_wm_write", write_wm}};

#define CALLS (sizeof calls / sizeof calls[0])
static _Alignas(16) unsigned char stacks[CALLS][1 << 18];

static void run_on_its_stack(size_t call)
{
    ucontext_t here;
    ucontext_t there;

    getcontext(&there);
    there.uc_stack = (stack_t){.ss_sp = stacks[call], .ss_size = sizeof stacks[call]};
    there.uc_link = &here;
    makecontext(&there, calls[call].run, 0);
    swapcontext(&here, &there);
}

int main(void)
{
    static char log[1 << 22];

    rest = (ais_span){log, fread(log, 1, sizeof log, stdin)};
    feed = ais_feed_init(malloc(ais_feed_size()), NULL, NULL);
    memset(stacks, PAINT, sizeof stacks);
    while (rest.length > 0) {
        for (size_t call = 0; call < CALLS; call++) {
            if (calls[call].run == decode && !delivery.payload.text)
                break;
            run_on_its_stack(call);
        }
    }
    for (size_t call = 0; call < CALLS; call++) {
        size_t unused = 0;
        while (stacks[call][unused] == PAINT)
            unused++;
        printf("%s: %zu\n", calls[call].name, sizeof stacks[call] - unused);
    }
    return 0;
}
