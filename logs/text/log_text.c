/* A log's text, with no colours and no JSON, cut into records that know their lines.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "log_text.h"

#include "codec.h"

#define READ_SIZE 65536
#define PREVIEW_SIZE (1 << 17)

/* How long a preview waits for a pipe: for more bytes, and in all. */
#define PAUSE_MS 100
#define PATIENCE (G_USEC_PER_SEC / 2)

void log_text_init(log_text *text, input *in)
{
    *text = (log_text){.in = in, .buffer = g_string_new(NULL), .scanner.more = true, .line = 1};
    text->rest.text = text->buffer->str;
    json_text_init(&text->json, text->buffer);
}

void log_text_clear(log_text *text)
{
    json_text_clear(&text->json);
    g_string_free(text->buffer, TRUE);
}

static void fill(log_text *text)
{
    GString *buffer = text->buffer;
    size_t kept = text->rest.length;

    g_string_erase(buffer, 0, (gssize)(buffer->len - kept));
    g_string_set_size(buffer, kept + READ_SIZE - AIS_MAX_RECORD);

    size_t count = input_read(text->in, buffer->str + kept, buffer->len - kept);
    g_string_truncate(buffer, kept + colour_strip(&text->colour, buffer->str + kept, count));
    json_text_take(&text->json, kept, count == 0);
    text->rest = (ais_span){buffer->str, buffer->len};
    text->scanner.more = count > 0;
    /* A trailer may be in the next read; only a live feed with no line ends cannot wait. */
    text->scanner.always_wait = text->line > 1 || input_is_ready(text->in);
}

/* CR LF, CR CR LF and a lone CR each end one line. */
static void count_lines(log_text *text, const char *at, const char *end)
{
    for (; at < end; at++) {
        if (*at == '\r') {
            text->returns++;
        } else if (*at != '\0') {
            text->line += *at == '\n' ? 1 : text->returns;
            text->returns = 0;
        }
    }
}

/* Puts the right checksums into the text, so that the record reads the same with no option. */
static void mend_tags(log_text *text, ais_record *record)
{
    GString *buffer = text->buffer;
    size_t start = (size_t)(record->whole.text - buffer->str);
    size_t left = text->rest.length;
    const char *whole = record->whole.text;

    for (const ais_part *part = record->parts + record->part_count; part-- > record->parts;) {
        if (part->id != AIS_PART_TAG_CHECKSUM || ais_checksum_written(part->span) == part->number)
            continue;

        size_t at = start + (size_t)(part->span.text - whole);
        char digits[3];
        g_snprintf(digits, sizeof digits, "%02X", (unsigned)part->number);
        if (part->span.length == 2)
            memcpy(buffer->str + at, digits, 2);
        else
            g_string_insert(g_string_erase(buffer, (gssize)at, (gssize)part->span.length),
                            (gssize)at, digits);
    }
    text->rest = (ais_span){buffer->str + buffer->len - left, left};

    ais_span mended = ais_span_between(buffer->str + start, text->rest.text);
    ais_scan(&(ais_scanner){0}, &mended, record);
}

bool log_text_take(log_text *text, ais_record *record)
{
    const char *counted = text->rest.text;

    text->scanner.date_order_seen = AIS_DATE_UNKNOWN;
    bool found = ais_scan(&text->scanner, &text->rest, record);
    count_lines(text, counted, found ? record->whole.text + 1 : text->rest.text);
    if (found && text->scanner.trust_tags && record->finding_count > 0 &&
        ais_record_has(record, AIS_PART_TAG_CHECKSUM))
        mend_tags(text, record);
    return found;
}

log_status log_text_next(log_text *text, ais_record *record)
{
    while (!log_text_take(text, record)) {
        if (!text->scanner.more)
            return LOG_END;
        text->said_idle = !text->said_idle && !input_is_ready(text->in);
        if (text->said_idle)
            return LOG_IDLE;
        fill(text);
    }
    return LOG_RECORD;
}

/* Until the scanner waits for line ends, it learns from each sentence whether to. */
static bool may_sieve(const log_text *text)
{
    return text->scanner.always_wait && text->returns == 0 &&
           text->buffer->allocated_len - text->buffer->len > SIEVE_SLACK;
}

sieved log_text_sieve(log_text *text, sieve *prefilter)
{
    sieved run = may_sieve(text) ? sieve_pass(prefilter, &text->rest) : (sieved){0};

    text->line += run.lines;
    return run;
}

bool log_text_sieve_stamped(log_text *text, sieve *prefilter, line_pattern *pattern)
{
    uint64_t lines = may_sieve(text) ? sieve_pass_stamped(prefilter, &text->rest, pattern) : 0;

    text->line += lines;
    return lines > 0;
}

void log_text_return(log_text *text, const ais_record *record)
{
    text->rest = ais_span_between(record->whole.text, text->rest.text + text->rest.length);
    text->scanner.in_long_line = false;
}

void log_text_preview(log_text *text, const ais_record *first, preview *ahead)
{
    int64_t deadline = g_get_monotonic_time() + PATIENCE;

    while (text->scanner.more && text->rest.length < PREVIEW_SIZE &&
           input_wait(text->in, g_get_monotonic_time() < deadline ? PAUSE_MS : 0))
        fill(text);
    ahead->first = first;
    ahead->rest = text->rest;
    ahead->scanner = text->scanner;
}

const ais_record *preview_next(preview *ahead)
{
    if (ahead->first)
        return g_steal_pointer(&ahead->first);
    while (ais_scan(&ahead->scanner, &ahead->rest, &ahead->record)) {
        if (ahead->record.envelope.kind != AIS_RECORD_TEXT)
            return &ahead->record;
    }
    return NULL;
}
