/* aiswm encode: JSON to sentences.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "codec.h"
#include "console/command_line.h"
#include "input/json_reader.h"
#include "input/request.h"
#include "output/sentence_writer.h"

#define MAX_ERRORS 20
#define MAX_SENTENCES 9

static const command_help help = {
    "[FILE...]",
    "Encodes the JSON that \"aiswm decode\" writes as sentences. Fields that are left out take\n"
    "their defaults, enumerations take a name or a number, and # starts a comment.",
    "Examples:\n"
    "  echo '{\"ais\": {\"src_mmsi\": 3669901, \"wm\": {\"linkage_id\": 26, \"type\": \"queue\",\n"
    "    \"vessel\": [{\"mmsi\": 367001230, \"time\": \"2024-06-15T12:05Z\"}]}}}' | aiswm encode\n"
    "  aiswm encode scenario.jsonl | aiswm pcap - -o scenario.pcap\n"};

typedef struct {
    gboolean transmitter, reserved;
    sentence_writer writer;
    unsigned errors;
    uint64_t written, left_out;
} encoder;

static void report(encoder *e, const json_message *message, const ais_error *error)
{
    json_complain(message, error,
                  strstr(error->text, " reserved") ? ". --allow-reserved lets it through" : "");
    e->errors++;
}

static bool refuse(ais_error *error, const char *name, const char *text)
{
    *error = (ais_error){.name = name};
    g_strlcpy(error->text, text, sizeof error->text);
    return false;
}

static bool is_for_transmitter(const request *wanted)
{
    return wanted->formatter && wanted->formatter[0] != 'V';
}

static bool has_input(const request *wanted, const char *name)
{
    for (unsigned i = 0; i < wanted->inputs->len; i++) {
        if (strcmp(g_array_index(wanted->inputs, ais_input, i).name, name) == 0)
            return true;
    }
    return false;
}

/* An MEB names its source, and may carry a type 25 or 26 that has no DAC and FI. Both are read off
 * the message as it will be on the air, which `bits` holds at first. */
static bool make_meb(request *wanted, unsigned flags, ais_bits *bits, ais_envelope *envelope,
                     ais_error *error)
{
    g_autofree ais_message *sent = g_new(ais_message, 1);

    ais_decode_bits(sent, bits, NULL);

    int type = (int)ais_role_raw(sent, AIS_ROLE_TYPE);
    const ais_value *structured = ais_find(sent, "ais.structured");
    wanted->meb.source =
        has_input(wanted, "ais.src_mmsi") ? ais_role_raw(sent, AIS_ROLE_SOURCE) : -1;
    wanted->meb.structured = structured ? (int)structured->raw : type == 6 || type == 8;
    if (type != 6 && type != 8 && type != 12 && type != 14 && type != 25 && type != 26)
        return refuse(error, "ais.type", "cannot go in an MEB; allowed: 6, 8, 12, 14, 25 or 26");
    if (structured && !structured->raw) {
        const ais_value *data = ais_find(sent, ais_unknown_data->name);
        *bits = (ais_bits){.length = data ? data->bits : 0};
        ais_bits_copy(&sent->bits, data ? data->offset : 0, bits->length, bits->bytes);
        envelope->type = type;
        envelope->destination = (uint32_t)MAX(ais_role_raw(sent, AIS_ROLE_DESTINATION), 0);
    } else if (!ais_encode((ais_input *)wanted->inputs->data, wanted->inputs->len,
                           flags | AIS_ENCODE_TRANSMITTER, bits, envelope, error)) {
        return false;
    }
    envelope->kind = AIS_RECORD_MEB;
    return true;
}

static bool encode(const encoder *e, request *wanted, ais_bits *bits, ais_envelope *envelope,
                   ais_error *error)
{
    bool is_meb = g_strcmp0(wanted->formatter, "MEB") == 0;
    bool bare = !is_meb && (e->transmitter || is_for_transmitter(wanted));
    unsigned flags =
        (e->reserved ? AIS_ENCODE_RESERVED : 0U) | (bare ? AIS_ENCODE_TRANSMITTER : 0U);

    if (wanted->has_meb_key && !is_meb)
        return refuse(error, "aivdm.meb", "is for an MEB, and needs \"formatter\": \"MEB\"");
    return ais_encode((ais_input *)wanted->inputs->data, wanted->inputs->len, flags, bits, envelope,
                      error) &&
           (!is_meb || make_meb(wanted, flags, bits, envelope, error));
}

/* A receiver calls the channels A and B, and some have further capitals; a transmitter calls them
 * 1 and 2, with 0 for any and 3 for both. */
static bool choose_channel(const encoder *e, const request *wanted, ais_envelope *envelope,
                           ais_error *error)
{
    bool heard = envelope->kind == AIS_RECORD_VDM;
    bool stored = envelope->kind == AIS_RECORD_MEB && wanted->meb.behaviour == 0;
    char channel = *(wanted->channel ? wanted->channel : heard ? "A" : stored ? "" : "0");

    if (!heard && (channel == 'A' || channel == 'B'))
        channel = channel == 'A' ? '1' : '2';
    else if (!heard && !is_for_transmitter(wanted) && !strchr("0123", channel))
        channel = '0';
    envelope->channel = channel;
    if (e->reserved || wanted->was_unusual || strchr(heard ? "12" : "0123", channel) ||
        (heard && g_ascii_isupper(channel)))
        return true;
    return refuse(error, "aivdm.channel",
                  !heard ? "is reserved; allowed: 0 to 3, A, B or \"\""
                  : strchr("03", channel)
                      ? "0 and 3 are for ABM and BBM; allowed: A, B, 1, 2 or \"\""
                      : "is reserved; allowed: a capital, 1, 2 or \"\"");
}

static bool fill_envelope(const encoder *e, const request *wanted, const ais_bits *bits,
                          ais_envelope *envelope, ais_error *error)
{
    if (ais_sentence_count(bits, envelope) > MAX_SENTENCES)
        return refuse(error, "ais", "the message is too long; allowed: up to nine sentences");
    if (envelope->sequence < 0)
        envelope->sequence = wanted->sequence;
    return choose_channel(e, wanted, envelope, error);
}

/* A scenario may also have what the ships send, which nobody hands to a transmitter. */
static bool is_left_out(const encoder *e, const request *wanted, const ais_error *refusal)
{
    ais_bits bits;
    ais_envelope envelope;
    ais_error error;

    return e->transmitter && !is_for_transmitter(wanted) &&
           strcmp(refusal->name, "ais.type") == 0 &&
           ais_encode((ais_input *)wanted->inputs->data, wanted->inputs->len,
                      e->reserved ? AIS_ENCODE_RESERVED : 0, &bits, &envelope, &error);
}

/* After an error nothing more is written, but the rest is still checked. */
static bool on_message(void *context, const json_message *message)
{
    encoder *e = context;
    request wanted;
    ais_bits bits;
    ais_envelope envelope;
    ais_error error;
    bool read = request_read(&wanted, message->object, &error);
    bool good = read && encode(e, &wanted, &bits, &envelope, &error) &&
                fill_envelope(e, &wanted, &bits, &envelope, &error);

    e->written += good;
    if (!good && read && is_left_out(e, &wanted, &error))
        e->left_out++;
    else if (!good)
        report(e, message, &error);
    else if (e->errors == 0)
        write_sentences(
            &e->writer,
            &(sentence_frame){wanted.time != AIS_NO_TIME ? wanted.time : wanted.frame_time,
                              wanted.source, wanted.talker, wanted.formatter, &wanted.meb},
            &bits, envelope);
    request_clear(&wanted);
    if (e->errors == MAX_ERRORS)
        complain("stopped after %d errors", MAX_ERRORS);
    return e->errors < MAX_ERRORS && output_good(&e->writer.out);
}

static void on_idle(void *context)
{
    output_flush(&((encoder *)context)->writer.out);
}

static bool encode_file(encoder *e, const char *path)
{
    input *in = input_open(path, &command_host);
    json_sink sink = {on_message, on_idle, e};

    if (!in)
        return false;
    e->writer.out.live = input_is_live(in);

    bool good = read_json(in, &sink);
    return input_close(in) && good;
}

int encode_command(char **argv)
{
    encoder e = {0};
    g_autofree char *target = NULL;
    const GOptionEntry entries[] = {{"output", 'o', 0, G_OPTION_ARG_FILENAME, &target,
                                     "Write here, not to standard output", "FILE"},
                                    {"transmitter", 0, 0, G_OPTION_ARG_NONE, &e.transmitter,
                                     "Write ABM and BBM, as sent to a transmitter, not VDM", NULL},
                                    {"allow-reserved", 0, 0, G_OPTION_ARG_NONE, &e.reserved,
                                     "Allow any value or length that fits, for negative tests",
                                     NULL},
                                    {0}};
    g_auto(GStrv) paths = parse_options(argv, &help, entries, NULL);
    int status = STATUS_FAILED;

    if (!paths)
        return STATUS_USAGE;
    e.writer.transmitter = e.transmitter;
    if (output_open(&e.writer.out, target, paths)) {
        bool good = true;
        for (char **path = paths; good && *path; path++)
            good = encode_file(&e, *path);
        if (e.left_out > 0)
            complain("left out %" G_GUINT64_FORMAT
                     " message%s that cannot go in an ABM or BBM, which "
                     "take types 6, 8, 12, 14, and 25 or 26 with a DAC and FI",
                     e.left_out, plural(e.left_out));
        good &= e.written > 0 || e.left_out == 0;
        status = output_close(&e.writer.out, good && e.errors == 0 ? STATUS_DONE : STATUS_FAILED);
    }
    return status;
}
