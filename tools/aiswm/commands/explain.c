/* aiswm explain: a message bit by bit, and why it is not the one that was meant.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "console/command_line.h"
#include "explain/pasted.h"
#include "input/json_reader.h"
#include "output/output.h"

static const command_help help = {
    "SENTENCE... | FILE...",
    "Shows each field of each message: its offset, its bits and what they mean. With --expect it\n"
    "marks what differs from that JSON, names the encoder's mistake, and fails. Put a sentence in\n"
    "single quotes, since a shell acts on its ! and `.",
    "Examples:\n"
    "  aiswm explain '!AIVDM,1,1,,A,803OwSAK`hJh00000Nip00,4*35'\n"
    "  ./my-encoder | aiswm explain --expect queue.json\n"};

typedef struct {
    gboolean json;
    output out;
    GPtrArray *expectations; /* of json_t; NULL without --expect */
    expected *meant;
    uint64_t messages, differing;
    pasted *sentences;
} explainer;

static void free_json(void *object)
{
    json_decref(object);
}

/* Each is tried at once, while its lines are known. */
static bool on_expectation(void *context, const json_message *message)
{
    explainer *e = context;
    ais_error error;
    bool good = expected_read(e->meant, message->object, &error);

    if (!good)
        json_complain(message, &error, "");
    expected_clear(e->meant);
    g_ptr_array_add(e->expectations, json_incref(message->object));
    return good;
}

static void on_idle(void *context)
{
    output_flush(&((explainer *)context)->out);
}

static bool read_expectations(explainer *e, const char *path)
{
    input *in = input_open(path, &command_host);

    if (!in)
        return false;

    bool good = read_json(in, &(json_sink){on_expectation, on_idle, e});
    return input_close(in) && good;
}

static void on_message(void *context, explanation *shown)
{
    explainer *e = context;
    g_autoptr(GString) text = g_string_new(e->messages > 0 && !e->json ? "\n" : "");
    ais_error error;
    cause why;

    if (e->expectations && e->messages < e->expectations->len) {
        expected_read(e->meant, e->expectations->pdata[e->messages], &error);
        why = cause_find(e->meant, shown->message);
        e->differing += why.kind != NULL;
        shown->meant = e->meant;
        shown->why = &why;
    }
    e->messages++;
    if (e->json)
        put_listing_json(text, shown);
    else
        put_listing(text, shown, shows_colour());
    output_write(&e->out, text->str, text->len);
    if (shown->why) {
        cause_clear(&why);
        expected_clear(e->meant);
        shown->why = NULL;
    }
}

static bool on_record(void *context, const traffic_place *place, const ais_record *record,
                      G_GNUC_UNUSED const ais_delivery *delivery)
{
    explainer *e = context;

    pasted_add_record(e->sentences, place, record);
    return output_good(&e->out);
}

/* The sentences are joined here, which tells of all that is wrong with them. */
static void on_finding(G_GNUC_UNUSED void *context, G_GNUC_UNUSED const traffic_place *place,
                       G_GNUC_UNUSED const ais_finding *finding)
{
}

static bool is_sentence(const char *operand)
{
    return looks_like_sentence(ais_span_of(operand)) && !g_file_test(operand, G_FILE_TEST_EXISTS);
}

static bool read_operands(explainer *e, char **operands, const log_options *reading)
{
    traffic_sink sink = {.record = on_record, .finding = on_finding, .idle = on_idle, .context = e};
    traffic_place place = {"argument", .frame_time = AIS_NO_TIME};

    if (!is_sentence(operands[0]))
        return read_traffic(operands, reading, &sink).good;
    for (; *operands && is_sentence(*operands); operands++) {
        place.position++;
        pasted_add_text(e->sentences, &place, ais_span_of(*operands));
    }
    if (*operands)
        complain("\"%s\" is no sentence; give only sentences, or only files", *operands);
    return !*operands;
}

static bool explain(explainer *e, char **operands, const char *expect, const log_options *reading)
{
    if (expect && !read_expectations(e, expect))
        return false;
    e->sentences = pasted_new(on_message, e);

    bool good = read_operands(e, operands, reading);
    good &= pasted_finish(e->sentences);
    output_flush(&e->out);
    if (good && e->messages == 0) {
        complain("the input has no message: no VDM, VDO, ABM, BBM or MEB sentence");
        return false;
    }
    if (expect && e->messages != e->expectations->len) {
        complain("%s has %u message%s, and the input %" G_GUINT64_FORMAT, expect,
                 e->expectations->len, plural(e->expectations->len), e->messages);
        return false;
    }
    if (e->differing > 0 && e->messages > 1)
        complain("%" G_GUINT64_FORMAT " of %" G_GUINT64_FORMAT " messages differ%s", e->differing,
                 e->messages, e->differing == 1 ? "s" : "");
    return good && e->differing == 0;
}

int explain_command(char **argv)
{
    explainer e = {0};
    log_options reading = {.mends = looks_like_sentence};
    g_autofree char *expect = NULL;
    const GOptionEntry entries[] = {
        {"expect", 0, 0, G_OPTION_ARG_FILENAME, &expect,
         "The messages that were meant, in order, as JSON for \"aiswm encode\"", "FILE"},
        {"json", 0, 0, G_OPTION_ARG_NONE, &e.json, "Write a line of JSON for each message", NULL},
        {0}};
    g_auto(GStrv) operands = parse_options(argv, &help, entries, &reading);
    int status = STATUS_FAILED;

    if (!operands)
        return STATUS_USAGE;
    if (g_strcmp0(expect, "-") == 0 && g_strv_contains((const char *const *)operands, "-")) {
        status = usage_error(argv[0], "only one of --expect and the input can be standard input");
    } else if (output_open(&e.out, NULL, operands)) {
        e.expectations = expect ? g_ptr_array_new_with_free_func(free_json) : NULL;
        e.meant = g_new(expected, 1);
        status = explain(&e, operands, expect, &reading) ? STATUS_DONE : STATUS_FAILED;
        status = output_close(&e.out, status);
    }
    g_clear_pointer(&e.expectations, g_ptr_array_unref);
    g_free(e.meant);
    return status;
}
