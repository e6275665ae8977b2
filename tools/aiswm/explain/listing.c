/* Shows a message bit by bit, as a table or as JSON.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "listing.h"

#include "console/command_line.h"
#include "output/rows.h"

#define PAGE_WIDTH 100
#define RECORD_BITS 56
#define BOLD "\x1B[1m"
#define RED "\x1B[31m"
#define YELLOW "\x1B[33m"
#define PLAIN "\x1B[0m"

/* ---- What both forms say ---- */

/* With a space after every `each` bits, unless that is 0. For g_free. */
static char *binary_of(const ais_message *message, const ais_value *value, unsigned each)
{
    GString *digits = g_string_new(NULL);

    for (unsigned i = 0; i < value->bits; i++) {
        if (each > 0 && i > 0 && i % each == 0)
            g_string_append_c(digits, ' ');
        g_string_append_c(digits, ais_bits_read(&message->bits, value->offset + i, 1) ? '1' : '0');
    }
    return g_string_free(digits, FALSE);
}

static char *meaning_of(const ais_message *message, const ais_value *value)
{
    char meaning[2 * AIS_MAX_TEXT];
    ais_builder text = AIS_BUILDER(meaning);

    ais_put_value(&text, message, value);
    return g_strdup(meaning);
}

/* NULL unless it is a sequence of no whole records, which those of a like width would fill. */
static char *other_width(const ais_message *message)
{
    const ais_value *subtype = ais_role_value(message, AIS_ROLE_WM_SUBTYPE);

    if (!subtype || subtype->raw != AIS_WM_SEQUENCE)
        return NULL;

    int bits = (int)(message->application_offset + message->application_bits) - subtype->offset -
               subtype->bits;
    for (int off = 1; bits % RECORD_BITS != 0 && off <= RECORD_BITS / 4; off++) {
        for (int width = RECORD_BITS - off; width <= RECORD_BITS + off; width += 2 * off) {
            if (bits % width == 0 && bits / width <= AIS_WM_MAX_RECORDS)
                return g_strdup_printf("The list's %d bits would fit %d record%s of %d bits, but a "
                                       "record has %d. --expect finds a field of the wrong width.",
                                       bits, bits / width, plural((uint64_t)(bits / width)), width,
                                       RECORD_BITS);
        }
    }
    return NULL;
}

static size_t right_length(const explanation *shown)
{
    return shown->why && shown->why->kind
               ? expected_length(shown->meant, is_submission(shown->message))
               : shown->message->bits.length;
}

/* ---- The table ---- */

typedef struct {
    GString *page;
    const explanation *shown;
    bool colour;
} table;

/* Takes what fits a cell off the front of `*rest`, at a space if there is one. */
static ais_span take_line(const char **rest, size_t width)
{
    ais_span line = ais_span_of(*rest);

    if (line.length > width) {
        const char *space = g_strrstr_len(*rest, (gssize)width + 1, " ");
        line.length = space && space > *rest ? (size_t)(space - *rest) : width;
    }
    *rest += line.length + (line.text[line.length] == ' ');
    return line;
}

/* A cell that is too long goes on in further lines. */
static void put_cells(const table *t, const char *style, const char *cells[], const int widths[],
                      size_t count)
{
    for (bool more = true; more;) {
        g_autoptr(GString) line = g_string_new(NULL);
        more = false;
        for (size_t i = 0; i < count; i++) {
            ais_span part = take_line(&cells[i], (size_t)widths[i]);
            g_string_append_printf(line, "%-*.*s  ", widths[i], (int)part.length, part.text);
            more |= *cells[i] != '\0';
        }
        g_string_append_printf(t->page, "%s%s%s\n", t->colour && style ? style : "",
                               g_strchomp(line->str), t->colour && style ? PLAIN : "");
    }
}

static void put_paragraph(const table *t, const char *style, const char *text)
{
    put_cells(t, style, &text, (const int[]){PAGE_WIDTH}, 1);
}

static void put_row(const table *t, const char *style, const char *cells[5])
{
    static const int alone[] = {11, 22, 30, 31};
    static const int compared[] = {11, 20, 30, 20, 11};

    put_cells(t, style, cells, t->shown->why ? compared : alone, t->shown->why ? 5 : 4);
}

static void put_findings(const table *t, int item)
{
    const ais_message *message = t->shown->message;

    for (const ais_finding *own = message->findings;
         own < message->findings + message->finding_count; own++) {
        const ais_finding_info *info = &ais_finding_infos[own->code];
        if (own->item != item)
            continue;

        g_autofree char *text =
            g_strdup_printf("%s%s: %s (%s)", item < 0 ? "" : "^ ", severity_name(info->severity),
                            own->text, info->name);
        if (item < 0)
            put_paragraph(t, YELLOW, text);
        else
            put_cells(t, YELLOW, (const char *[]){"", text}, (const int[]){11, PAGE_WIDTH - 13}, 2);
    }
}

static const difference *difference_at(const explanation *shown, const ais_value *value)
{
    for (unsigned i = 0; shown->why && i < shown->why->differences->len; i++) {
        const difference *pair = &g_array_index(shown->why->differences, difference, i);
        if (pair->found == value)
            return pair;
    }
    return NULL;
}

static void put_value_row(const table *t, const ais_value *value)
{
    const ais_message *message = t->shown->message;
    const difference *pair = difference_at(t->shown, value);
    ais_storage storage = ais_value_storage(value);
    bool on_wire = ais_value_is_on_wire(value);
    char mark = pair ? '*' : ' ';
    g_autofree char *place = on_wire
                                 ? g_strdup_printf("%c%4u %5u", mark, value->offset, value->bits)
                                 : g_strdup_printf("%c", mark);
    g_autofree char *binary = binary_of(message, value,
                                        storage == AIS_TEXT   ? 6
                                        : storage == AIS_DATA ? 8
                                                              : 0);
    g_autofree char *meaning = meaning_of(message, value);
    g_autofree char *right = pair && pair->meant
                                 ? meaning_of(&t->shown->meant->message, pair->meant)
                             : pair ? g_strdup(storage == AIS_SPARE ? "0" : "nothing")
                                    : g_strdup("");

    put_row(t, pair ? RED : NULL,
            (const char *[]){place, value->field->label,
                             on_wire                            ? binary
                             : value->field->op == AIS_OP_FIELD ? "(in the sentence)"
                                                                : "",
                             meaning, right});
}

static void put_heading(const table *t)
{
    const ais_message *message = t->shown->message;
    int64_t source = ais_role_raw(message, AIS_ROLE_SOURCE);
    size_t on_air = ais_air_bits(message);
    int slots = ais_slots(on_air);
    g_autoptr(GString) text = g_string_new("Message");
    ais_wm wm;

    if (message->roles[AIS_ROLE_TYPE])
        g_string_append_printf(text, " %d", (int)ais_role_raw(message, AIS_ROLE_TYPE));
    if (source >= 0)
        g_string_append_printf(text, " from %d", (int)source);
    if (t->shown->place)
        g_string_append_printf(text, ", %s", t->shown->place);
    g_string_append_printf(text, ": %s", ais_title(message));
    if (ais_wm_read(message, &wm) && wm.subtype == AIS_WM_SEQUENCE)
        g_string_append_printf(text, ", a sequence of %d vessel%s", wm.vessel_count,
                               plural((uint64_t)wm.vessel_count));
    g_string_append_printf(text, "; %u bits", (unsigned)message->bits.length);
    if (right_length(t->shown) != message->bits.length)
        g_string_append_printf(text, " (expected %u)", (unsigned)right_length(t->shown));
    if (is_submission(message))
        g_string_append_printf(text, ", %u on the air", (unsigned)on_air);
    if (slots > 0)
        g_string_append_printf(text, ", %d slot%s", slots, plural((uint64_t)slots));
    put_paragraph(t, BOLD, text->str);
}

static void put_verdict(const table *t)
{
    const cause *why = t->shown->why;
    g_autoptr(GString) lacks = g_string_new(NULL);
    const ais_field *last = NULL;

    for (unsigned i = 0; i < why->differences->len; i++) {
        const difference *pair = &g_array_index(why->differences, difference, i);
        const ais_value *value = pair->meant;
        if (pair->found || (last && value->record && value->record == pair[-1].meant->record))
            continue;
        g_string_append_printf(lacks, "%s%s",
                               last ? ", " : "Expected, and not there: ", value->field->label);
        if (value->record)
            g_string_append_printf(lacks, " and the rest of record %u", (unsigned)value->record);
        last = value->field;
    }
    if (last)
        put_paragraph(t, RED, lacks->str);

    g_autofree char *text =
        why->kind ? g_strconcat("Cause: ", why->text->str, NULL) : g_strdup("As expected.");
    put_paragraph(t, BOLD, text);
}

void put_listing(GString *page, const explanation *shown, bool colour)
{
    const ais_message *message = shown->message;
    table t = {page, shown, colour};
    g_autofree char *hint = shown->why ? NULL : other_width(message);

    for (unsigned i = 0; i < shown->notes->len; i++)
        put_paragraph(&t, YELLOW, shown->notes->pdata[i]);
    put_heading(&t);
    g_string_append_c(page, '\n');
    put_row(&t, BOLD, (const char *[]){"  Bit  Bits", "Field", "On the wire", "Means", "Expected"});
    for (size_t i = 0; i < message->value_count; i++) {
        const ais_value *value = &message->values[i];
        if (value->field->op == AIS_OP_GROUP) {
            g_autofree char *title =
                g_strdup_printf("%s %u", value->field->label, (unsigned)value->record);
            put_paragraph(&t, BOLD, title);
        } else if (value->field->op != AIS_OP_BODY && value->field->role != AIS_ROLE_DIGEST) {
            put_value_row(&t, value);
        }
        put_findings(&t, (int)i);
    }
    g_string_append_c(page, '\n');

    size_t length = page->len;
    put_findings(&t, -1);
    if (hint)
        put_paragraph(&t, BOLD, hint);
    if (shown->why)
        put_verdict(&t);
    if (page->len == length)
        g_string_truncate(page, length - 1);
}

/* ---- JSON ---- */

/* As `aiswm decode` gives it. Only a spare is 0 where it is absent. */
static json_t *json_of_value(const ais_message *message, const ais_value *value,
                             const ais_value *other)
{
    char text[2 * AIS_MAX_TEXT];
    ais_builder hex = AIS_BUILDER(text);

    if (!value)
        return ais_value_storage(other) == AIS_SPARE ? json_integer(0) : json_null();
    if (ais_value_storage(value) == AIS_TEXT)
        ais_value_text(message, value, text);
    else if (ais_value_storage(value) == AIS_DATA)
        ais_put_hex(&hex, message, value);
    else if (ais_value_storage(value) == AIS_SCALED)
        return json_real(ais_value_number(value));
    return is_number(value) ? json_integer(value->raw) : json_string(text);
}

static json_t *json_of_fields(const ais_message *message)
{
    json_t *all = json_array();

    for (const ais_value *value = message->values; value < message->values + message->value_count;
         value++) {
        if (!ais_value_is_on_wire(value))
            continue;

        g_autofree char *binary = binary_of(message, value, 0);
        g_autofree char *meaning = meaning_of(message, value);
        json_array_append_new(
            all,
            json_pack("{ss si si si ss so ss}", "name", value->field->name, "record", value->record,
                      "offset", value->offset, "bits", value->bits, "binary", binary, "raw",
                      is_number(value) ? json_integer(value->raw) : json_null(), "text", meaning));
    }
    return all;
}

static json_t *json_of_differences(const explanation *shown)
{
    const ais_message *message = shown->message;
    json_t *all = json_array();
    size_t added = ais_air_bits(message) - message->bits.length;

    for (unsigned i = 0; shown->why && i < shown->why->differences->len; i++) {
        const difference *pair = &g_array_index(shown->why->differences, difference, i);
        json_array_append_new(
            all, json_pack("{ss si so so}", "name", value_in(pair)->field->name, "record",
                           value_in(pair)->record, "expected",
                           json_of_value(&shown->meant->message, pair->meant, pair->found), "found",
                           json_of_value(message, pair->found, pair->meant)));
    }
    if (right_length(shown) != message->bits.length)
        json_array_append_new(all, json_pack("{ss si si si}", "name", "ais.bits", "record", 0,
                                             "expected", (int)(right_length(shown) + added),
                                             "found", (int)ais_air_bits(message)));
    return all;
}

static json_t *json_of_texts(const GPtrArray *texts)
{
    json_t *all = json_array();

    for (unsigned i = 0; i < texts->len; i++)
        json_array_append_new(all, json_string(texts->pdata[i]));
    return all;
}

void put_listing_json(GString *line, const explanation *shown)
{
    const ais_message *message = shown->message;
    const cause *why = shown->why;
    g_autofree char *hint = why ? NULL : other_width(message);
    json_t *notes = json_of_texts(shown->notes);
    json_t *findings = json_array();

    if (hint)
        json_array_append_new(notes, json_string(hint));
    for (unsigned code = 0; code < AIS_FINDING_CODES; code++) {
        if (shown->findings >> code & 1 || ais_message_has(message, code))
            json_array_append_new(findings, json_string(ais_finding_name(code)));
    }

    json_t *object = json_pack(
        "{si so so so so so}", "bits", (int)message->bits.length, "fields", json_of_fields(message),
        "findings", findings, "notes", notes, "differences", json_of_differences(shown), "cause",
        why && why->kind ? json_pack("{ss so ss}", "kind", why->kind, "fields",
                                     json_of_texts(why->fields), "text", why->text->str)
                         : json_null());
    put_json_line(line, object);
}
