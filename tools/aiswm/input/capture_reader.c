/* The records of a capture.
 *
 * Plain UDP in pcap or pcapng is read here. From the first frame or block that is anything else,
 * Wireshark's libraries read the rest. They hand back each UDP payload untouched, so a flow goes on
 * as if nothing had changed.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "capture_reader.h"

#include "console/command_line.h"
#include "console/interrupt.h"
#include "packet.h"
#include "unwrapper.h"

#define HEAD 512 /* bytes that tell text from other data */

typedef struct {
    input *in; /* NULL for a piece_source */
    const record_sink *sink;
    capture_facts *facts;
    bool has_feed, has_pghp;
    ais_ring flows; /* that have shown AIS, as the plugin keeps conversations */
    GString *joined;
    ais_splicer splicer;
} capture_state;

/* ---- What is a capture ---- */

static bool starts_with(ais_span head, const char *mark)
{
    return head.length >= strlen(mark) && memcmp(head.text, mark, strlen(mark)) == 0;
}

/* Of any encoding, and with a terminal's colours. */
static bool is_text(ais_span head)
{
    for (size_t i = 0; i < head.length && i < HEAD; i++) {
        if ((unsigned char)head.text[i] < ' ' && !strchr("\t\n\r\x1B", head.text[i]))
            return false;
    }
    return true;
}

static bool is_blank(ais_span head)
{
    while (head.length > 0 && head.text[0] == '\0')
        head = ais_span_from(head, 1);
    return head.length == 0;
}

bool capture_recognised(input *in)
{
    ais_span head = input_peek(in, 4);

    if (input_is_pcap(in))
        return true;
    if (is_blank(head) || (is_text(head) && head_holds_sentence(head)))
        return false;
    if (!is_text(head))
        head = input_peek(in, input_is_live(in) ? HEAD : G_MAXUINT16);

    /* Without Wireshark, a capture that is known for one is an error rather than a log. */
    bool marked = starts_with(head, "snoop") || starts_with(head, "GMBU") ||
                  starts_with(head, "\x34\xCD\xB2\xA1");
    probe_result result = unwrapper_probe(in);
    return result == PROBE_CAPTURE || (result == PROBE_FAILED && marked);
}

bool capture_fits_options(const input *in, const log_options *options)
{
    if (options->merge)
        complain("%s is a capture, and --merge is for logs; mergecap merges captures",
                 input_name(in));
    return !options->merge;
}

/* ---- Pieces to records ---- */

static bool report_loss(const capture_state *capture, const ais_arrival *arrival, const char *text)
{
    ais_record record = {.envelope = {.kind = AIS_RECORD_TEXT, .sequence = -1},
                         .whole = {"", 0},
                         .checksum = AIS_CHECKSUM_ABSENT,
                         .origin = {.time = AIS_NO_TIME},
                         .finding_count = 1,
                         .findings = {{.code = AIS_FINDING_TRUNCATED, .item = -1}}};

    g_strlcpy(record.findings[0].text, text, sizeof record.findings[0].text);
    return capture->sink->record(capture->sink->context, &record, arrival);
}

static bool take_records(capture_state *capture, const ais_piece *piece, ais_span bytes)
{
    ais_arrival arrival = {piece->flow, piece->frame, piece->time, {NULL, 0}};
    ais_scanner scanner = piece->scanner;
    g_autofree char *plain = ais_has_escapes(bytes) ? g_memdup2(bytes.text, bytes.length) : NULL;
    bool told = false;
    ais_record record;

    if (plain)
        bytes = (ais_span){plain, ais_unescape(plain, bytes.length)};

    const char *first = bytes.text;
    capture->has_feed = true;
    scanner.trust_tags = capture->sink->trust_tags;
    scanner.truncated = piece->missing > 0;
    if (piece->kind != AIS_PIECE_STREAM)
        arrival.datagram = bytes;
    while (ais_scan(&scanner, &bytes, &record)) {
        if (piece->mid_line)
            ais_excuse_remnant(&record, first);
        for (size_t i = 0; i < record.finding_count; i++)
            told |= record.findings[i].code == AIS_FINDING_TRUNCATED;
        capture->has_pghp |= record.envelope.kind == AIS_RECORD_PGHP;
        if (!capture->sink->record(capture->sink->context, &record, &arrival))
            return false;
    }
    if (piece->missing == 0 || told)
        return true;

    char text[80];
    g_snprintf(text, sizeof text, AIS_SNAP_LENGTH_CUT, piece->missing);
    return report_loss(capture, &arrival, text);
}

/* The end of an earlier datagram, which nothing has continued. */
static bool take_cropped(capture_state *capture, uint64_t flow, uint64_t frame, int64_t time,
                         ais_span sentence)
{
    ais_piece piece = {.kind = AIS_PIECE_DATAGRAM, .frame = frame, .flow = flow, .time = time};

    return take_records(capture, &piece, sentence);
}

static bool is_claimed(const capture_state *capture, const ais_piece *piece)
{
    return piece->source_port == AIS_DEFAULT_PORT || piece->destination_port == AIS_DEFAULT_PORT ||
           ais_ring_find(&capture->flows, piece->flow, -1) >= 0;
}

static bool take_udp(capture_state *capture, const ais_piece *piece, ais_span bytes)
{
    ais_arrival arrival = {piece->flow, piece->frame, piece->time, bytes};
    bool truncated = piece->missing > 0;
    bool claimed = is_claimed(capture, piece);
    ais_splice splice;

    if (!claimed && !ais_may_be_feed(bytes, AIS_ANYWHERE))
        return true;

    bool spliced = ais_splice_datagram(&capture->splicer, &arrival, truncated, &splice);
    if (!ais_datagram_is_feed(bytes, truncated, spliced ? &splice : NULL, claimed, AIS_ANYWHERE))
        return true;
    if (!claimed || (splice.kept && ais_ring_find(&capture->flows, piece->flow, -1) < 0))
        ais_ring_add(&capture->flows, piece->flow);

    ais_piece run = *piece;
    run.flow = splice.flow;
    if (!spliced)
        return take_records(capture, &run, bytes);

    bytes = (ais_span){bytes.text + splice.skip, bytes.length - splice.skip - splice.left};
    g_string_truncate(capture->joined, 0);
    if (splice.carried.length > 0)
        g_string_append_len(capture->joined, splice.carried.text, (gssize)splice.carried.length);
    g_string_append_len(capture->joined, bytes.text, (gssize)bytes.length);

    bool good = true;
    if (splice.cropped.length > 0)
        good = !claimed ||
               take_cropped(capture, piece->flow, splice.from, piece->time, splice.cropped);
    else if (splice.broken)
        good = report_loss(capture, &arrival, AIS_LINE_BROKEN);
    return good &&
           take_records(capture, &run, (ais_span){capture->joined->str, capture->joined->len});
}

static bool take_piece(void *context, const ais_piece *piece, ais_span bytes)
{
    capture_state *capture = context;
    bool good = true;

    capture->facts->hosts = piece->hosts;
    if (piece->kind == AIS_PIECE_CLOCK) {
        capture->facts->latest = MAX(capture->facts->latest, piece->time);
    } else if (piece->kind == AIS_PIECE_UDP) {
        good = take_udp(capture, piece, bytes);
    } else if (piece->kind == AIS_PIECE_LOSS) {
        char *text = g_strndup(bytes.text, bytes.length);
        good =
            report_loss(capture, &(ais_arrival){piece->flow, piece->frame, piece->time, {0}}, text);
        g_free(text);
    } else {
        good = take_records(capture, piece, bytes);
    }
    if (!capture->in || input_is_live(capture->in))
        capture->sink->idle(capture->sink->context);
    return good;
}

static bool report_unfinished(capture_state *capture)
{
    ais_arrival arrival;

    for (int slot = 0; slot < AIS_MAX_PENDING; slot++) {
        if (!ais_splicer_holds(&capture->splicer, slot, &arrival) ||
            ais_ring_find(&capture->flows, arrival.flow, -1) < 0)
            continue;
        if (arrival.datagram.length > 0 ? !take_cropped(capture, arrival.flow, arrival.position,
                                                        arrival.time, arrival.datagram)
                                        : !report_loss(capture, &arrival, AIS_LINE_UNFINISHED))
            return false;
    }
    return true;
}

/* ---- Files to pieces ---- */

/* Only of a flow that is known, and has never been cut in mid-line. A $PGHP waits for the next
 * message. */
static bool is_sieved(capture_state *capture, const ais_piece *piece, ais_span bytes)
{
    const ais_splicer *splicer = &capture->splicer;

    if (!capture->sink->prefilter || !capture->has_feed || capture->has_pghp ||
        piece->missing > 0 || !is_claimed(capture, piece) ||
        (splicer->in_use && ais_ring_find(&splicer->ring, piece->flow, -1) >= 0) ||
        !sieve_pass_datagram(capture->sink->prefilter, bytes, piece->flow))
        return false;
    capture->facts->last_sieved = piece->time;
    return true;
}

static bool read_frames(capture_state *capture, frame_reader *reader)
{
    unwrap_job job = {.in = capture->in, .streams = true, .piece = take_piece, .context = capture};
    captured_frame frame;
    frame_status status;

    while ((status = frame_reader_next(reader, &frame)) == FRAME_READ) {
        ais_piece piece;
        ais_span payload;
        packet_kind kind = packet_parse(&frame, &piece, &payload);
        if (kind == PACKET_WRAPPED)
            break;
        piece.frame = ++job.frames;
        capture->facts->latest = MAX(capture->facts->latest, frame.time);
        if (kind == PACKET_UDP && !is_sieved(capture, &piece, payload) &&
            !take_piece(capture, &piece, payload))
            return false;
    }
    if (status == FRAME_END || interrupted())
        return true;
    if (status == FRAME_CUT) {
        complain("cannot read %s after frame %" G_GUINT64_FORMAT ": it is cut short",
                 input_name(capture->in), job.frames);
        return false;
    }
    job.taken = frame_reader_rest(reader);
    return unwrapper_read(&job);
}

bool read_capture(input *in, const record_sink *sink, capture_facts *facts)
{
    capture_state *capture = g_new0(capture_state, 1);
    bool good;

    capture->in = in;
    capture->sink = sink;
    capture->facts = facts;
    capture->joined = g_string_new(NULL);
    if (input_is_pcap(in)) {
        frame_reader *reader = frame_reader_new(in);
        good = read_frames(capture, reader);
        frame_reader_free(reader);
    } else {
        good = unwrapper_read(&(unwrap_job){.in = in, .piece = take_piece, .context = capture});
    }
    good = good && report_unfinished(capture);
    if (good && !capture->has_feed)
        complain("%s has no AIS", input_name(in));
    g_string_free(capture->joined, TRUE);
    g_free(capture);
    return good;
}

bool read_pieces(const piece_source *feed, const record_sink *sink, capture_facts *facts)
{
    g_autofree capture_state *capture = g_new0(capture_state, 1);
    g_autoptr(GString) joined = g_string_new(NULL);

    capture->sink = sink;
    capture->facts = facts;
    capture->joined = joined;
    return feed->read(feed->context, take_piece, capture);
}
