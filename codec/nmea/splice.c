/* Joins the lines that a serial server cuts between its datagrams.
 *
 * UDP does not show a lost datagram, so the end of one and the start of the next are joined only if
 * they make a well-formed sentence with a good checksum. No checksum covers a logger's stamp or a
 * trailer, so one that is cut is left out: half of it would give a wrong time or station.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "splice.h"

#include "base/hash.h"
#include "detect.h"
#include "record.h"

#define SHORTEST_SPLIT 36 /* payload characters in any fragment but the last, in public logs */

typedef enum {
    APART,    /* the datagram does not go on with the tail */
    FOLLOWS,  /* it starts with what comes after the tail, which was whole */
    PROVED,   /* it finishes the tail's sentence */
    UNDECIDED /* it goes on with the tail, and ends before the checksum does */
} verdict;

static bool is_opener(char character)
{
    return character == '!' || character == '$' || character == '\\';
}

static const char *end_of(ais_span span)
{
    return span.text + span.length;
}

/* How many characters follow the sentence's star; -1 if it has none. */
static ptrdiff_t after_star(const ais_record *record)
{
    const char *star = record->sentence.length > 0
                           ? memchr(record->sentence.text, '*', record->sentence.length)
                           : NULL;

    return star ? end_of(record->whole) - star - 1 : -1;
}

/* Whether it is the start of an address or of a tag block, and no more. */
static bool is_opening(ais_span text)
{
    size_t i = 1;

    while (i < text.length && (ais_is_alnum(text.text[i]) || text.text[i] == '-'))
        i++;
    if (text.text[0] == '\\')
        return i == text.length ? i < 4 : i > 1 && text.text[i] == ':';
    return is_opener(text.text[0]) && i == text.length && i < 7;
}

static bool holds_opening(ais_span text)
{
    for (; text.length > 0; text = ais_span_from(text, 1)) {
        if (is_opener(text.text[0]) && is_opening(text))
            return true;
    }
    return false;
}

/* Whether a record that ends its datagram cannot be all that was sent. */
static bool is_unfinished(const ais_record *record)
{
    ptrdiff_t digits = after_star(record);
    ais_span sentence = record->sentence;

    if (sentence.length == 0)
        return record->envelope.kind == AIS_RECORD_TEXT && is_opening(record->whole);
    if (digits == 1)
        return ais_hex_digit(end_of(sentence)[-1]) ==
               ais_checksum((ais_span){sentence.text + 1, sentence.length - 3}) / 16;
    if (digits >= 0)
        return digits == 0;
    return ais_record_is_ais(record) ? !ais_record_has(record, AIS_PART_FILL) : !record->usable;
}

/* A checksum of eight bits passes one wrong join in about a hundred, and more where a name is
 * padded. Most of those show by their length, since most messages are of a type that has only one
 * (ITU-R M.1371, annex 8). Some equipment sends more, or an older static report, which is believed
 * until a flow has a loss. */
static bool has_fitting_length(const ais_cut_flow *flow, const ais_record *record)
{
    static const struct {
        const char *types; /* as a payload's first character */
        size_t least, most;
    } lengths[] = {{"12349;BF", 28, 28}, {"5", 70, 72}, {":", 12, 12},
                   {"C", 52, 52},        {"E", 45, 64}, {"H", 27, 28}};
    size_t length = record->payload.length;
    char type = '\0';

    if (record->envelope.kind != AIS_RECORD_VDM || length == 0)
        return true;
    if (flow->losses == 0 && record->count > 1)
        return true;
    if (flow->losses > 0 && !ais_record_has(record, AIS_PART_FILL))
        return false;
    if (record->number < record->count)
        return length >= SHORTEST_SPLIT;
    if (record->count == 1) {
        type = record->payload.text[0];
    } else if (record->count == 2 && record->envelope.sequence == flow->first_sequence) {
        type = flow->first_type;
        length += flow->first_length;
    }
    for (size_t i = 0; type && i < sizeof lengths / sizeof lengths[0]; i++) {
        if (strchr(lengths[i].types, type))
            return length >= lengths[i].least && (flow->losses == 0 || length <= lengths[i].most);
    }
    return true;
}

static void note_fragments(ais_cut_flow *flow, ais_span text)
{
    ais_scanner scanner = {0};
    ais_record record;

    while (ais_scan(&scanner, &text, &record)) {
        if (record.checksum != AIS_CHECKSUM_GOOD || record.count < 2 || record.payload.length == 0)
            continue;
        flow->first_type = (char)(record.number == 1 ? record.payload.text[0] : '\0');
        flow->first_length = record.payload.length;
        flow->first_sequence = record.envelope.sequence;
    }
}

static bool are_good_tags(ais_span text)
{
    ais_scanner scanner = {0};
    ais_record record;

    if (!ais_scan(&scanner, &text, &record))
        return false;
    for (size_t i = 0; i < record.finding_count; i++) {
        if (record.findings[i].code == AIS_FINDING_CHECKSUM)
            return false;
    }
    return record.envelope.kind == AIS_RECORD_TAGS;
}

/* If the seam is before the sentence, only the tag block's checksum covers it. A block that looked
 * whole, and so was not held, still belongs to a sentence that starts right after it. */
static bool tags_carry_over(const ais_cut_flow *flow, ais_span line, const ais_record *record)
{
    return are_good_tags(ais_span_between(line.text, record->sentence.text)) &&
           (flow->held || (record->sentence.text == line.text + flow->length &&
                           (is_unfinished(record) || record->checksum == AIS_CHECKSUM_GOOD)));
}

/* `line` is the tail and then the datagram; `record` is set to its first record. */
static verdict judge(const ais_cut_flow *flow, ais_span line, ais_record *record)
{
    const char *seam = line.text + flow->length;
    ais_scanner scanner = {.more = true, .always_wait = true};
    ais_span rest = line;
    bool open = !ais_scan(&scanner, &rest, record);

    scanner.more = false;
    if (open && !ais_scan(&scanner, &rest, record))
        return APART;
    if (record->sentence.length > 0 && record->sentence.text >= seam &&
        !tags_carry_over(flow, line, record))
        return APART;
    if (open && after_star(record) < 2)
        return line.length <= AIS_MAX_TAIL ? UNDECIDED : APART;
    if (record->checksum == AIS_CHECKSUM_GOOD && record->usable && has_fitting_length(flow, record))
        return PROVED;
    if (record->envelope.kind == AIS_RECORD_TAGS)
        return are_good_tags(record->whole) ? FOLLOWS : APART;
    return end_of(record->whole) == seam && !flow->pieced && record->sentence.length > 0 &&
                   !is_unfinished(record)
               ? FOLLOWS
               : APART;
}

/* The rest of a line whose start is not to be had. */
static size_t remnant_length(ais_span bytes)
{
    size_t i = 0;

    while (i < bytes.length && !ais_is_line_end(bytes.text[i]) && !is_opener(bytes.text[i]))
        i++;
    return i + (bytes.length - i > 1 && bytes.text[i] == '\\' && is_opener(bytes.text[i + 1]));
}

static void take_head(ais_splicer *splicer, ais_cut_flow *flow, ais_span datagram,
                      ais_splice *splice)
{
    size_t carried = flow->length;
    size_t added = datagram.length < AIS_MAX_TAIL ? datagram.length : AIS_MAX_TAIL;
    ais_record record;

    if (carried == 0) {
        splice->skip = flow->mid_line ? remnant_length(datagram) : 0;
        return;
    }
    memcpy(splicer->line, flow->tail, carried);
    memcpy(splicer->line + carried, datagram.text, added);

    verdict found = judge(flow, (ais_span){splicer->line, carried + added}, &record);
    splice->from = flow->position;
    if (found == UNDECIDED) {
        memcpy(flow->tail + carried, datagram.text, added);
        flow->length += added;
        flow->pieced = true;
        flow->cropped = false;
        flow->held |= !flow->begun && record.sentence.length > 0 && is_unfinished(&record);
        flow->begun |= flow->held;
        splice->kept = splice->continues = true;
        splice->left = flow->begun ? added : 0;
        return;
    }
    flow->length = 0;
    if (found == APART || (found == FOLLOWS && !flow->held)) {
        splice->broken = flow->held;
        flow->losses += flow->held;
        flow->runs += flow->held && (flow->cut || flow->fragment);
        if (flow->cropped)
            splice->cropped = (ais_span){splicer->line, carried};
        splice->skip = flow->cut ? remnant_length(datagram) : 0;
        return;
    }
    flow->cut |= found == PROVED && (flow->held || record.sentence.text < splicer->line + carried);
    splice->continues = true;
    splice->proves_ais = found == PROVED && record.envelope.kind >= AIS_RECORD_ABK;

    size_t taken = (size_t)(end_of(record.whole) - splicer->line);
    if (flow->given)
        splice->skip = taken > carried ? taken - carried : 0;
    else
        splice->carried = (ais_span){splicer->line, carried};
}

/* What follows the last line end, and the last checksum of a sentence. */
static ais_span unsealed_end(ais_span text, bool *after_sentence)
{
    const char *end = end_of(text);
    const char *at = end;
    const char *seal = NULL;

    for (; at > text.text && !ais_is_line_end(at[-1]); at--) {
        if (at[-1] == '*' && end - at >= 2)
            seal = at + 2;
        else if (at[-1] == '\\')
            seal = NULL;
        else if (seal && is_opener(at[-1]))
            break;
    }
    *after_sentence = at > text.text && !ais_is_line_end(at[-1]);
    return ais_span_between(*after_sentence && seal ? seal : at, end);
}

/* The last record of `text`, if it has a start that a join could prove. Otherwise empty. */
static ais_span find_tail(ais_span text, bool after_sentence, ais_record *last)
{
    ais_scanner scanner = {0};
    const ais_span none = {"", 0};
    size_t opener = 0;

    while (opener < text.length && !is_opener(text.text[opener]))
        opener++;
    if (opener == text.length)
        return none;

    ais_span rest = after_sentence ? ais_span_from(text, opener) : text;
    ais_span tail = rest;
    do {
        if (!ais_scan(&scanner, &rest, last))
            return none;
        if (last->sentence.length > 0 && rest.length > 0)
            tail = rest;
    } while (rest.length > 0);
    bool is_junk = last->envelope.kind == AIS_RECORD_TEXT && !holds_opening(last->whole);
    return tail.length <= AIS_MAX_TAIL && !is_junk ? tail : none;
}

static ais_cut_flow *add_flow(ais_splicer *splicer, uint64_t key)
{
    ais_cut_flow *flow = &splicer->flows[ais_ring_add(&splicer->ring, key)];

    memset(flow, 0, offsetof(ais_cut_flow, tail));
    splicer->in_use = true;
    return flow;
}

/* `text` is what is read of the datagram, after what is carried. */
static void take_tail(ais_splicer *splicer, ais_cut_flow *flow, uint64_t key, ais_span text,
                      ais_splice *splice)
{
    bool cut = flow && flow->cut;
    bool after_sentence;
    ais_span loose = unsealed_end(text, &after_sentence);
    ais_record last;
    ais_span tail = find_tail(loose, after_sentence, &last);

    if (cut) {
        note_fragments(flow, (ais_span){text.text, text.length - loose.length});
        flow->mid_line = tail.length == 0 && (text.length == 0 || after_sentence || loose.length);
        splice->left = loose.length;
    }
    if (tail.length == 0)
        return;
    if (!flow)
        flow = add_flow(splicer, key);
    flow->held = cut || is_unfinished(&last);
    flow->begun = flow->held || last.sentence.length > 0;
    flow->given = !flow->held && ais_record_is_ais(&last) && last.usable;
    flow->cropped = splice->left_is_cropped = flow->held && !cut && !last.usable;
    flow->fragment = last.count > 1;
    flow->pieced = false;
    flow->length = tail.length;
    memcpy(flow->tail, tail.text, tail.length);
    splice->kept = true;
    splice->left = flow->held ? tail.length : 0;
}

/* The end of a joined sentence is told by its start, which is not in the datagram. */
static ais_span last_line(ais_splicer *splicer, ais_span datagram, const ais_splice *splice)
{
    size_t carried = splice->carried.length;

    if (carried == 0)
        return ais_span_from(datagram, splice->skip);
    return datagram.length > AIS_MAX_TAIL ? datagram
                                          : (ais_span){splicer->line, carried + datagram.length};
}

bool ais_splice_datagram(ais_splicer *splicer, const ais_arrival *arrival, bool truncated,
                         ais_splice *splice)
{
    ais_span datagram = arrival->datagram;
    int slot = splicer->in_use ? ais_ring_find(&splicer->ring, arrival->flow, -1) : -1;
    ais_cut_flow *flow = slot < 0 ? NULL : &splicer->flows[slot];

    *splice = (ais_splice){.flow = arrival->flow};
    if (datagram.length == 0 || (!flow && (truncated || ais_is_line_end(end_of(datagram)[-1]))))
        return false;
    if (flow)
        take_head(splicer, flow, datagram, splice);
    if (flow && flow->runs > 0)
        splice->flow = ais_hash_number(arrival->flow, flow->runs);
    if (flow && truncated) {
        flow->length = splice->left = 0;
        flow->mid_line = flow->cut;
        splice->kept = false;
    } else if (!splice->kept) {
        take_tail(splicer, flow, arrival->flow, last_line(splicer, datagram, splice), splice);
    }
    if (splice->left > datagram.length - splice->skip) {
        splice->left = datagram.length - splice->skip;
        splice->carried.length = 0;
    }
    if (splice->kept)
        splicer->flows[ais_ring_find(&splicer->ring, arrival->flow, -1)].position =
            arrival->position;
    return splice->continues || splice->broken || splice->kept || splice->skip || splice->left;
}

/* A flow that has shown AIS gets findings for what is broken in it, and keeps no other traffic. */
static bool resembles_feed(ais_span bytes)
{
    ais_scanner scanner = {0};
    ais_record record;

    if (bytes.length > 6 && (bytes.text[0] == '!' || bytes.text[0] == '$') && bytes.text[6] == ',')
        return true;
    while (ais_scan(&scanner, &bytes, &record)) {
        if (record.envelope.kind != AIS_RECORD_TEXT ||
            (record.whole.text[0] == '!' && ais_starts_as_text(record.whole)))
            return true;
    }
    return false;
}

bool ais_datagram_is_feed(ais_span datagram, bool truncated, const ais_splice *splice, bool claimed,
                          size_t reach)
{
    if (!claimed)
        return (splice && splice->proves_ais) ||
               ais_find_ais(datagram, (ais_scanner){.truncated = truncated}, reach);
    if (splice && (splice->carried.length || splice->skip || splice->left))
        return true;
    return resembles_feed(datagram) || (splice && splice->broken);
}

bool ais_splicer_holds(const ais_splicer *splicer, int slot, ais_arrival *arrival)
{
    const ais_cut_flow *flow = &splicer->flows[slot];

    if (!splicer->ring.listed[slot] || flow->length == 0 || !flow->held)
        return false;
    *arrival = (ais_arrival){splicer->ring.keys[slot],
                             flow->position,
                             AIS_NO_TIME,
                             {flow->tail, flow->cropped ? flow->length : 0}};
    return true;
}
