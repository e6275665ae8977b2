/* The encoder's side of its input.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "given.h"

#include "base/bits.h"
#include "base/span.h"
#include "value.h"

static bool is_named(const ais_input *input, const char *name, const char *suffix)
{
    const char *given = input->name;

    for (; *name && *name == *given; name++)
        given++;
    return !*name && strcmp(given, suffix) == 0;
}

const ais_input *ais_inputs_take(ais_inputs *in, const char *name, const char *suffix)
{
    for (size_t i = 0; i < in->count; i++) {
        ais_input *input = &in->items[i];
        if (input->record == in->record && is_named(input, name, suffix)) {
            input->used = true;
            return input;
        }
    }
    return NULL;
}

static bool is_for_input(const ais_field *field, void *input)
{
    return is_named(input, field->name, "") || is_named(input, field->name, AIS_CODE_SUFFIX);
}

size_t ais_inputs_score(const ais_inputs *in, const ais_field *rows)
{
    size_t score = 0;

    for (size_t i = 0; i < in->count; i++) {
        if (in->record == 0 || in->items[i].record == in->record)
            score += ais_rows_visit(rows, is_for_input, &in->items[i]);
    }
    return score;
}

ais_builder ais_inputs_fail(ais_inputs *in, const char *name)
{
    ais_error *error = in->error;

    if (in->failed) /* a builder with no room, on the NUL that ends the first error */
        return ais_builder_on(error->text + strlen(error->text), 1);
    in->failed = true;
    error->name = name;
    error->record = in->record;
    return AIS_BUILDER(error->text);
}

static ais_builder refuse(ais_inputs *in, const ais_input *input)
{
    ais_builder text = ais_inputs_fail(in, input->name);

    if (input->type == AIS_INPUT_TEXT)
        ais_put_quoted(&text, ais_span_of(input->text));
    else if (input->type == AIS_INPUT_NUMBER)
        ais_put_format(&text, "%.15g", input->number);
    else
        ais_put(&text, "a list");
    return text;
}

/* Case, spaces and punctuation do not count. */
static bool same_words(const char *a, const char *b)
{
    for (;; a++, b++) {
        while (*a && !ais_is_alnum(*a))
            a++;
        while (*b && !ais_is_alnum(*b))
            b++;
        if (ais_upper(*a) != ais_upper(*b))
            return false;
        if (!*a)
            return true;
    }
}

static bool find_name(const ais_name *names, const char *text, int64_t *raw)
{
    for (; names && names->text; names++) {
        if (same_words(names->text, text)) {
            *raw = names->value;
            return true;
        }
    }
    return false;
}

static bool from_name(const ais_kind *kind, const char *text, int64_t *raw)
{
    if (find_name(kind->names, text, raw) || find_name(kind->aliases, text, raw) ||
        find_name(kind->former, text, raw))
        return true;
    *raw = kind->na;
    return kind->has_na && same_words(text, "not available");
}

/* A number may be in quotes, as templates give it and as an MMSI's leading zeros need. It is read
 * without strtod, which follows the caller's locale. */
static bool number_in(const ais_input *input, double *number)
{
    *number = input->number;
    if (input->type != AIS_INPUT_TEXT)
        return input->type == AIS_INPUT_NUMBER;

    const char *at = input->text + (input->text[0] == '-' || input->text[0] == '+');
    size_t whole = strspn(at, "0123456789");
    size_t places = at[whole] == '.' ? strspn(at + whole + 1, "0123456789") : 0;
    size_t length = whole + (places > 0) + places;
    double divisor = input->text[0] == '-' ? -1 : 1;

    *number = 0;
    for (size_t i = 0; i < length; i++) {
        *number = i == whole ? *number : *number * 10 + (at[i] - '0');
        divisor *= i > whole ? 10 : 1;
    }
    *number /= divisor;
    return whole > 0 && !at[length];
}

/* A scaled value goes to the nearest step, but never by that onto a code for "no value". */
static bool from_number(const ais_inputs *in, const ais_kind *kind, double number, bool scaled,
                        int64_t *raw)
{
    double steps = scaled ? number / ais_kind_step(kind, in->exponent) - kind->offset : number;

    if (!(steps > -1e15 && steps < 1e15))
        return false;
    *raw = (int64_t)(steps + (steps < 0 ? -0.5 : 0.5));
    if (!scaled)
        return steps == (double)*raw;
    /* 181 and 91 degrees are how everyone writes "no position". */
    return ais_kind_has_value(kind, *raw) ||
           (kind->hemispheres && *raw == kind->na && (number == 181 || number == 91)) ||
           (in->lenient && ais_kind_is_fault(kind, *raw, true));
}

bool ais_inputs_number(ais_inputs *in, const ais_field *field, int64_t *raw)
{
    const ais_kind *kind = field->kind;
    const ais_input *plain = ais_inputs_take(in, field->name, "");
    const ais_input *code =
        ais_kind_has_codes(kind) ? ais_inputs_take(in, field->name, AIS_CODE_SUFFIX) : NULL;
    const ais_input *input = plain ? plain : code;
    int64_t fallback = kind->has_na ? kind->na : kind->fallback;
    int64_t least;
    int64_t most;

    *raw = fallback;
    if (!input)
        return false;
    if (plain && code) {
        ais_builder text = ais_inputs_fail(in, code->name);
        ais_put_format(&text, "stands in place of %s; give only one of the two", plain->name);
    }

    bool scaled = plain && kind->storage == AIS_SCALED;
    double number;
    bool read = (input->type == AIS_INPUT_TEXT && from_name(kind, input->text, raw)) ||
                (number_in(input, &number) && from_number(in, kind, number, scaled, raw));
    ais_field_bounds(field, &least, &most);
    bool fits = read && *raw >= least && *raw <= most;
    if (fits && (in->lenient || !ais_kind_is_fault(kind, *raw, in->strict)))
        return true;

    ais_builder text = refuse(in, input);
    if (fits && (kind->reserved || kind->unlisted))
        ais_put(&text, " is reserved");
    else
        ais_put(&text, " is not valid");
    ais_put(&text, "; allowed: ");
    if (kind->unlisted && !in->strict)
        ais_put_format(&text, "0 to %lld, or by name ", (long long)most);
    ais_put_allowed(&text, field, in->exponent, true);
    *raw = fallback;
    return true;
}

static void refuse_character(ais_inputs *in, const ais_input *input, size_t at)
{
    ais_builder text = ais_inputs_fail(in, input->name);
    const char *character = input->text + at;
    int length = 1;

    while (((unsigned char)character[length] & 0xC0) == 0x80)
        length++;
    ais_put_format(&text, "character %zu, ", at + 1);
    if ((unsigned char)*character < ' ')
        ais_put_quoted(&text, (ais_span){character, 1});
    else
        ais_put_format(&text, "\"%.*s\"", length, character);
    ais_put(&text, *character == '@' ? ", would end the text" : ", is not in six-bit text");
    ais_put(&text, "; allowed: A-Z, 0-9, space and !\"#$%&'()*+,-./:;<=>?[\\]^_");
}

size_t ais_inputs_text(ais_inputs *in, const ais_field *field, size_t most,
                       uint8_t codes[AIS_MAX_TEXT])
{
    const ais_input *input = ais_inputs_take(in, field->name, "");

    if (!input)
        return 0;
    if (input->type != AIS_INPUT_TEXT) {
        ais_builder text = refuse(in, input);
        ais_put(&text, " is not valid; allowed: text, in quotes");
        return 0;
    }

    size_t length = strlen(input->text);
    for (size_t i = 0; i < length; i++) {
        int code = ais_sixbit_code(ais_upper(input->text[i]));
        bool ends_early = code == 0 && field->kind->trim != AIS_TRIM_TRAILING &&
                          strspn(input->text + i, "@") < length - i;
        if (code < 0 || ends_early) {
            refuse_character(in, input, i);
            return 0;
        }
        if (i < most)
            codes[i] = (uint8_t)code;
    }
    if (length <= most)
        return length;

    ais_builder text = ais_inputs_fail(in, input->name);
    ais_put_format(&text, "the text has %zu characters; allowed: up to %zu", length, most);
    return 0;
}

void ais_inputs_data(ais_inputs *in, const ais_field *field, ais_bits *data)
{
    const ais_input *input = ais_inputs_take(in, field->name, "");
    const ais_input *length = ais_inputs_take(in, field->name, AIS_BITS_SUFFIX);
    const char *hex = !input ? "" : input->type == AIS_INPUT_TEXT ? input->text : "?";
    size_t digits = strlen(hex);

    memset(data, 0, sizeof *data);
    if (input && (strspn(hex, "0123456789abcdefABCDEF") < digits || digits * 4 > AIS_MAX_BITS)) {
        ais_builder text = refuse(in, input);
        ais_put_format(&text, " is not valid; allowed: up to %d hexadecimal digits, in quotes",
                       AIS_MAX_BITS / 4);
        return;
    }
    for (size_t i = 0; i < digits; i++)
        ais_bits_write(data, i * 4, 4, (uint32_t)ais_hex_digit(hex[i]));
    data->length = digits * 4;

    /* Only the zeros that fill the last byte may be left out. */
    double wanted = field->bits > 0 && input ? (double)field->bits : -1;
    bool is_number = !length || number_in(length, &wanted);
    size_t least = data->length > 7 ? data->length - 7 : 0;
    while (least < data->length && ais_bits_read(data, least, 8) != 0)
        least++;
    if (!length && wanted < 0)
        return;
    if (is_number && wanted >= (double)least && wanted <= (double)data->length &&
        wanted == (double)(size_t)wanted) {
        data->length = (size_t)wanted;
    } else {
        ais_builder text = ais_inputs_fail(in, length ? length->name : field->name);
        ais_put_format(&text, "the data cannot be %.15g bits long; its digits hold %zu to %zu",
                       wanted, least, data->length);
    }
}

static void put_keys(ais_builder *text, const char *name, const ais_field *const *rows,
                     size_t count)
{
    const char *lead = "; allowed here: ";
    size_t path = 0;

    for (size_t i = 0; i < count; i++) {
        size_t shared = ais_shared_path(name, rows[i]->name);
        path = shared > path ? shared : path;
    }
    for (size_t i = 0; i < count; i++) {
        if (ais_shared_path(name, rows[i]->name) != path)
            continue;
        size_t end = path + strcspn(rows[i]->name + path, ".");
        bool listed = false;
        for (size_t k = 0; k < i && !listed; k++)
            listed = strncmp(rows[k]->name, rows[i]->name, end) == 0 &&
                     (rows[k]->name[end] == '.' || rows[k]->name[end] == '\0');
        if (!listed) {
            ais_put(text, lead);
            ais_put_bytes(text, rows[i]->name + path, end - path);
            lead = ", ";
        }
    }
}

void ais_inputs_check_used(ais_inputs *in, const ais_field *const *rows, size_t count)
{
    for (size_t i = 0; i < in->count && !in->failed; i++) {
        const ais_input *input = &in->items[i];
        if (input->used)
            continue;

        const char *problem = "unknown key for this message";
        for (size_t k = 0; k < count; k++) {
            bool is_group = rows[k]->op == AIS_OP_GROUP;
            size_t length = strlen(rows[k]->name);
            if (is_group && input->record == 0 &&
                strncmp(input->name, rows[k]->name, length) == 0 &&
                (input->name[length] == '.' || input->name[length] == '\0'))
                problem = "belongs in a list of objects, such as [{...}]";
        }
        in->record = input->record;
        ais_builder text = ais_inputs_fail(in, input->name);
        ais_put(&text, problem);
        put_keys(&text, input->name, rows, count);
    }
}
