/* Finds where each record starts and ends, with or without line ends.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "base/runs.h"
#include "record.h"

/* A logger's stamp, or the cells beside a sentence, take less than this. Longer text before a
 * sentence is a record of its own, so that junk cannot take a good sentence past the limit. */
#define MAX_MARGIN 2048
#define MAX_ADDRESS 10
#define IEC_HEADER "UdPbC"

typedef enum {
    NO,
    YES,
    MAYBE /* the bytes that would tell have not come yet */
} answer;

typedef struct {
    const char *end; /* of the buffer, or of as much as one record may take */
    bool open;       /* bytes follow `end` */
} window;

/* The pieces of a record, in order; each starts where the one before it ends. */
typedef struct {
    const char *start, *tags, *sentence, *end;
} extent;

enum {
    LINE_END = 1,
    OPENER = 2
};

static const uint8_t classes[256] = {['\0'] = LINE_END, ['\r'] = LINE_END, ['\n'] = LINE_END,
                                     ['!'] = OPENER,    ['$'] = OPENER,    ['\\'] = OPENER};

static unsigned class_of(char character)
{
    return classes[(unsigned char)character];
}

/* The next line end or opener. */
static inline const char *next_mark(const char *at, const char *end)
{
    return at + ais_run(ais_span_between(at, end), AIS_RUN_TEXT);
}

/* Real feeds also have "--", which the standard writes for any talker. */
static answer starts_sentence(const char *at, const window *w)
{
    if (w->end - at > 6 && memcmp(at, "!AIVDM,", 7) == 0)
        return YES;
    for (size_t length = 0; length <= MAX_ADDRESS; length++) {
        if (++at == w->end)
            return w->open ? MAYBE : length == 5 ? YES : NO;
        if (*at == ',' || *at == '*' || class_of(*at) == LINE_END)
            return length >= (*at == ',' ? 4U : 5U) ? YES : NO;
        if (!(*at >= 'A' && *at <= 'Z') && !ais_is_digit(*at) && !(*at == '-' && length < 2))
            return NO;
    }
    return NO;
}

static bool is_sealed(ais_span block)
{
    ais_span tags = ais_span_take(&block, '*');

    return ais_checksum_written(block) == ais_checksum(tags);
}

/* On YES, `*after` is the byte after the closing backslash. */
static answer starts_tag_block(const char *at, const window *w, const char **after)
{
    const char *key = ++at;
    bool holds_sentence = false;

    while (at < w->end && at - key < MAX_ADDRESS && ais_is_alnum(*at))
        at++;
    if (at < w->end && (at == key || *at != ':'))
        return NO;

    const char *limit = w->end - key < MAX_MARGIN ? w->end : key + MAX_MARGIN;
    for (; (at = next_mark(at, limit)) < limit && class_of(*at) != LINE_END; at++) {
        if (*at == '\\') {
            /* A block that lost its closing backslash must not swallow a sentence. */
            *after = at + 1;
            return !holds_sentence || is_sealed(ais_span_between(key, at)) ? YES : NO;
        }
        holds_sentence |= starts_sentence(at, w) == YES;
    }
    return at == w->end && w->open ? MAYBE : NO;
}

/* Goes to the next line end, sentence or tag block. MAYBE: to the end of what can be told. */
static answer skip_text(const char **at, const window *w)
{
    const char *next = *at;
    const char *after;
    answer found = NO;

    for (; found == NO; next++) {
        *at = next = next_mark(next, w->end);
        if (next == w->end)
            return w->open ? MAYBE : YES;
        if (class_of(*next) == LINE_END)
            return YES;
        found = *next == '\\' ? starts_tag_block(next, w, &after) : starts_sentence(next, w);
    }
    return found;
}

static bool at_opener(const char *at, const window *w)
{
    return at < w->end && class_of(*at) == OPENER;
}

/* Whether a control character follows its checksum, as where a protocol frames each sentence. */
static bool ends_in_binary(ais_span sentence)
{
    ais_span_take(&sentence, '*');
    for (size_t i = 2; i < sentence.length; i++) {
        if ((unsigned char)sentence.text[i] < ' ' && !strchr("\t\x1B", sentence.text[i]))
            return true;
    }
    return false;
}

/* Whether it is in a JSON string, and the bytes end where an object or an array does. */
static bool ends_in_json(ais_span sentence)
{
    char last = sentence.text[sentence.length - 1];

    ais_span_take(&sentence, '*');
    return (last == '}' || last == ']') && sentence.length > 2 &&
           memchr(sentence.text, '"', sentence.length);
}

/* A feed with no line ends would never deliver its last sentence, so a checksum may end one. But a
 * trailer could still come, and a fragment with more to follow loses nothing by waiting for it. */
static bool may_end_early(const ais_scanner *scanner, ais_span sentence)
{
    const char *at = sentence.text;
    const char *end = at + sentence.length;
    bool more_fragments = sentence.length > 10 && at[0] == '!' && at[8] == ',' && at[9] < at[7];
    bool sealed =
        sentence.length > 3 && end[-3] == '*' && ais_is_alnum(end[-2]) && ais_is_alnum(end[-1]);

    return !scanner->always_wait && ((sealed && !more_fragments && !scanner->expect_trailer) ||
                                     ends_in_binary(sentence) || ends_in_json(sentence));
}

/* Nearly every record is a whole line, with at most one tag block before "!AIVDM,". */
static bool measure_usual(const window *w, extent *found)
{
    const char *at = found->tags = found->start;

    if (*at == '\\' && starts_tag_block(at, w, &at) != YES)
        return false;
    if (w->end - at < 7 || memcmp(at, "!AIVDM,", 7) != 0)
        return false;
    found->sentence = at;
    found->end = at = next_mark(at + 7, w->end);
    return at < w->end && class_of(*at) == LINE_END;
}

/* False if the record may go on past the window; `found->end` is then as far as it is sure to. */
static bool measure(const ais_scanner *scanner, const window *w, extent *found)
{
    const char *at = found->start;
    answer ended = skip_text(&at, w);

    found->tags = found->sentence = found->end = at;
    if (ended == MAYBE || !at_opener(at, w) || at - found->start > MAX_MARGIN)
        return ended == YES;

    while (at < w->end && *at == '\\' && (ended = starts_tag_block(at, w, &at)) == YES)
        found->sentence = found->end = at;
    if (ended != MAYBE && at < w->end)
        ended = *at == '!' || *at == '$' ? starts_sentence(at, w) : NO;
    else
        ended = w->open ? MAYBE : NO;
    if (ended != YES)
        return ended == NO;

    at++;
    ended = skip_text(&at, w);
    found->end = at;
    return ended == YES || may_end_early(scanner, ais_span_between(found->sentence, at));
}

static void start_record(ais_record *record, const extent *found)
{
    memset(record, 0, offsetof(ais_record, parts));
    record->whole = ais_span_between(found->start, found->end);
    record->envelope.sequence = -1;
    record->checksum = AIS_CHECKSUM_ABSENT;
    record->origin.time = AIS_NO_TIME;
}

static void read_text(ais_record *record)
{
    ais_span text = record->whole;

    if (ais_span_is(text, IEC_HEADER)) {
        ais_record_add(record, AIS_PART_IEC_HEADER, text, 0);
        return;
    }
    int part = ais_record_add(record, AIS_PART_TEXT, text, 0);
    ais_builder finding = AIS_REPORT(record, AIS_FINDING_STRAY_TEXT, part);
    ais_put_quoted(&finding, text);
    ais_put(&finding, " is not a sentence, which starts with ! or $ and an address");
}

/* A program from before 1.2 has padding here, which may hold any byte. Only 1 is `true`. */
static bool trusts_tags(const ais_scanner *scanner)
{
    return *(const unsigned char *)&scanner->trust_tags == 1;
}

static void read_pieces(ais_scanner *scanner, const extent *found, ais_record *record)
{
    if (found->tags == found->end) {
        /* The trailer of a sentence that ended early. */
        scanner->expect_trailer |= record->whole.text[0] == ',';
        read_text(record);
        return;
    }
    record->envelope.kind = AIS_RECORD_TAGS;
    if (found->tags - found->start > 2 && found->start[0] == '\\' && found->start[2] == ':') {
        ais_builder text = AIS_REPORT(record, AIS_FINDING_MALFORMED, -1);
        ais_put(&text, "The tag block has no closing backslash, so the tags are not used");
    }
    for (const char *block = found->tags; block < found->sentence;) {
        const char *last = memchr(block + 1, '\\', (size_t)(found->sentence - block - 1));
        ais_record_read_tags(record, ais_span_between(block, last + 1), trusts_tags(scanner));
        block = last + 1;
    }

    const char *core_end = found->end;
    const char *end = found->end;
    if (found->sentence < end) {
        ais_record_read_sentence(record, ais_span_between(found->sentence, end));
        core_end = found->sentence + record->sentence.length;
    }
    if (ais_record_is_ais(record))
        scanner->expect_trailer = core_end < end;
    while (end > core_end && (end[-1] == ' ' || end[-1] == '\t'))
        end--;
    if (core_end < end)
        core_end = ais_record_read_trailer(record, ais_span_between(core_end, end));
    if (found->start < found->tags || core_end < end)
        ais_record_read_margins(record, ais_span_between(found->start, end),
                                ais_span_between(found->tags, core_end), scanner);
}

/* Reads a record that the capture cut. Only a checksum shows that the sentence is whole. */
static void read_truncated(ais_scanner *scanner, extent *found, ais_record *record)
{
    const char *star = memchr(found->sentence, '*', (size_t)(found->end - found->sentence));
    bool whole = star && found->end - star >= 3;

    /* Half a trailer would give a wrong station or time. */
    found->end = whole ? star + 3 : star ? star : found->end;
    read_pieces(scanner, found, record);
    if (!whole) {
        record->usable = false;
        record->finding_count = 0;
    }
    ais_builder text = AIS_REPORT(record, AIS_FINDING_TRUNCATED, -1);
    ais_put(&text, whole ? "The capture's snap length cut off what follows this sentence"
                         : "The capture's snap length cut this sentence, so it is not decoded");
}

/* Takes a piece of a line that is past the limit. Only the first piece makes a record. */
static bool take_long_line(ais_scanner *scanner, const extent *found, ais_record *record)
{
    if (scanner->in_long_line)
        return false;
    scanner->in_long_line = true;
    start_record(record, found);
    ais_builder text = AIS_REPORT(record, AIS_FINDING_LIMIT, -1);
    ais_put_quoted(&text, record->whole);
    ais_put_format(&text, " runs on for over %d bytes, the limit for a line; it is skipped",
                   AIS_MAX_RECORD);
    return true;
}

bool ais_scan(ais_scanner *scanner, ais_span *input, ais_record *record)
{
    while (input->length > 0) {
        if (class_of(input->text[0]) == LINE_END) {
            scanner->in_long_line = false;
            *input = ais_span_from(*input, 1);
            continue;
        }

        bool capped = input->length > AIS_MAX_RECORD;
        window w = {input->text + (capped ? AIS_MAX_RECORD + 1 : input->length),
                    capped || scanner->more};
        extent found = {.start = input->text};
        bool whole = measure_usual(&w, &found) || measure(scanner, &w, &found);
        if (!whole && !capped)
            return false;

        /* The end of a long line is no margin of the sentence that follows it. */
        bool skipping = scanner->in_long_line && found.tags > found.start;
        if (skipping)
            found.end = found.tags;
        else if (found.end == found.start)
            found.end++;
        *input = ais_span_from(*input, (size_t)(found.end - found.start));
        if (!whole || skipping) {
            if (take_long_line(scanner, &found, record))
                return true;
            continue;
        }

        scanner->in_long_line = false;
        start_record(record, &found);
        if (scanner->truncated && input->length == 0)
            read_truncated(scanner, &found, record);
        else
            read_pieces(scanner, &found, record);
        return true;
    }
    return false;
}
