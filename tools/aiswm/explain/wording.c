/* Puts the cause of a difference into words.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "wording.h"

#include "console/command_line.h"

static void put_label(GString *words, const ais_field *field)
{
    char label[AIS_MAX_TEXT];
    ais_builder text = AIS_BUILDER(label);

    ais_put_lower(&text, field->label);
    g_string_append(words, label);
}

static const ais_value *first_of(const expected *meant, const ais_field *field)
{
    const expected_field *own = meant->fields;

    while (own->value.field != field)
        own++;
    return &own->value;
}

static unsigned count_of(const expected *meant, const ais_field *field)
{
    unsigned count = 0;

    for (size_t i = 0; i < meant->count; i++)
        count += meant->fields[i].value.field == field;
    return count;
}

/* "at bit 46 of a record", or "at bit 38" of the message as it was received. */
static void put_place(GString *words, const expected *meant, const ais_field *field,
                      const ais_message *found)
{
    const ais_value *value = first_of(meant, field);
    const expected_field *start = meant->fields;

    while (&start->value != value &&
           (value->record ? start->value.record != value->record
                          : start->of_transmitter && is_submission(found)))
        start++;
    g_string_append_printf(words, "at bit %d%s", value->offset - start->value.offset,
                           value->record ? " of a record" : "");
}

/* ---- Mistakes ---- */

static void put_scale(GString *words, const ais_kind *kind, double steps)
{
    double right = kind->storage == AIS_SCALED ? 1 / ais_kind_step(kind, 0) : 1;

    g_string_append_printf(words, "multiplied by %.10g. The factor is %.10g, for a value in %s.",
                           steps, right, kind->unit);
}

static void put_code(GString *words, const mistake *made)
{
    if (made->form == MISTAKE_ASCII)
        g_string_append_printf(words, "in ASCII, with %u bits a character", made->amount);
    else if (made->form == MISTAKE_ARMOUR)
        g_string_append(words, "in the code of a sentence's payload");
    else if (made->amount > 0)
        g_string_append_printf(words, "in a code that is %u more, modulo 64", made->amount);
    else
        g_string_append(words, made->keeps_case ? "not put into capitals" : "filled with spaces");
    g_string_append(words, ". A character is the low 6 bits of its capital in ASCII: 1 for A, 32 "
                           "for a space, and 0 for @, which fills a field.");
}

/* What follows "is". */
static void put_fault(GString *words, const expected *meant, const mistake *made)
{
    static const char *const plain[] = {
        [MISTAKE_BITS_BACKWARDS] = "sent with the least significant bit first",
        [MISTAKE_BYTES_BACKWARDS] = "sent with the least significant byte first",
        [MISTAKE_NEGATED] = "sent with the opposite sign",
        [MISTAKE_NO_SIGN] = "sent with no sign",
        [MISTAKE_SIGN_BIT] = "sent as a sign bit and a magnitude"};
    unsigned records = count_of(meant, made->fields[0]);

    if (made->form == MISTAKE_WIDTH && made->amount > 0) {
        g_string_append_printf(words, "sent in %u bit%s", made->amount, plural(made->amount));
    } else if (made->form == MISTAKE_WIDTH) {
        g_string_append(words, "left out");
    } else if (made->form == MISTAKE_SWAPPED_FIELDS || made->form == MISTAKE_SWAPPED_VALUES) {
        g_string_append(words, made->form == MISTAKE_SWAPPED_FIELDS ? "swapped with "
                                                                    : "sent in the field of ");
        put_label(words, made->fields[0]);
    } else {
        g_string_append(words, plain[made->form]);
    }
    if (records > 1)
        g_string_append_printf(words, ", in each of the %u records", records);
    g_string_append(words, ". ");
}

static void put_cure(GString *words, const expected *meant, const mistake *made,
                     const ais_message *found)
{
    const ais_field *field = made->fields[0];

    if (made->form == MISTAKE_BITS_BACKWARDS || made->form == MISTAKE_BYTES_BACKWARDS) {
        g_string_append(words, "The most significant bit comes first.");
    } else if (made->form >= MISTAKE_NEGATED) {
        g_string_append_printf(words, "It is in two's complement%s.",
                               field->kind->hemispheres ? ", and west and south are negative" : "");
    } else {
        if (made->form != MISTAKE_WIDTH)
            g_string_append_printf(words, "%s comes first, ", field->label);
        else if (made->fields[1])
            g_string_append_printf(words, "They have %u and %u bits, ", field->bits,
                                   made->fields[1]->bits);
        else
            g_string_append_printf(words, "It has %u bit%s, ", field->bits, plural(field->bits));
        put_place(words, meant, field, found);
        g_string_append_c(words, '.');
    }
}

void put_mistake(GString *words, const expected *meant, const mistake *made,
                 const ais_message *found)
{
    bool swaps = made->form == MISTAKE_SWAPPED_FIELDS || made->form == MISTAKE_SWAPPED_VALUES;
    bool both = made->fields[1] && !swaps;

    if (made->form == MISTAKE_HEADER) {
        g_string_append(words,
                        is_submission(found)
                            ? "the data has the message's header, which the transmitter adds."
                            : "the header is left out, as in an ABM or BBM. A VDM has it.");
        return;
    }
    if (!made->fields[0]) {
        g_string_append(words, "every field is sent with the least significant bit first.");
        return;
    }
    put_label(words, swaps && made->fields[1] ? made->fields[1] : made->fields[0]);
    if (both) {
        g_string_append(words, " and ");
        put_label(words, made->fields[1]);
    }
    g_string_append(words, both ? " are " : " is ");
    if (made->form == MISTAKE_SCALE) {
        put_scale(words, made->fields[0]->kind, made->steps);
    } else if (made->form >= MISTAKE_ASCII) {
        put_code(words, made);
    } else {
        put_fault(words, meant, made);
        put_cure(words, meant, made, found);
    }
}

void put_wrong_length(GString *words, size_t sent, size_t right, size_t padding)
{
    size_t off = sent > right ? sent - right : right - sent;

    g_string_append_printf(words, "the fields are right, but there %s %u bit%s too %s. ",
                           off == 1 ? "is" : "are", (unsigned)off, plural(off),
                           sent > right ? "many" : "few");
    if (padding > 0)
        g_string_append_printf(words, "After the last field, %u zeros fill the byte.",
                               (unsigned)padding);
    else
        g_string_append(words, "Nothing follows the last field.");
    if (off < 6)
        g_string_append(words, " The sentence's count of fill bits may be wrong.");
}

void put_first_difference(GString *words, const expected *meant, const ais_message *found,
                          size_t bit)
{
    size_t end = 0;

    g_string_append_printf(
        words, "no single mistake gives these bits. The first that differs is %u", (unsigned)bit);
    for (const expected_field *own = meant->fields; own < meant->fields + meant->count; own++) {
        end += own->of_transmitter && is_submission(found) ? 0 : own->value.bits;
        if (bit >= end)
            continue;
        g_string_append(words, ", in ");
        put_label(words, own->value.field);
        if (own->value.record)
            g_string_append_printf(words, " of record %u", (unsigned)own->value.record);
        break;
    }
    g_string_append_c(words, '.');
}

/* ---- Values ---- */

/* By how much it is more than expected. Hours and the like go round. */
static int64_t excess_of(const difference *pair)
{
    const ais_kind *kind = pair->meant->field->kind;
    int64_t excess = pair->found->raw - pair->meant->raw;
    int64_t cycle = kind->ranged && kind->least == 0 && kind->reserved ? kind->most + 1 : 0;

    if (cycle == 0 || !pair->meant->available || !pair->found->available)
        return excess;
    return (excess + cycle + cycle / 2) % cycle - cycle / 2;
}

static void put_shown(GString *words, const ais_message *message, const ais_value *value)
{
    char shown[2 * AIS_MAX_TEXT];
    ais_builder text = AIS_BUILDER(shown);
    ais_storage storage = ais_value_storage(value);

    if (storage == AIS_TEXT || storage == AIS_DATA)
        ais_put_value(&text, message, value);
    else
        ais_put_number(&text, value);
    g_string_append_printf(words, storage == AIS_TEXT ? "\"%s\"" : "%s", shown);
}

/* `first` is the first difference of its field, and `end` follows the last of any. */
static void put_shared(GString *words, const expected *meant, const ais_message *found,
                       const difference *first, const difference *end)
{
    const ais_field *field = first->meant->field;
    bool is_number = field->kind->storage <= AIS_SIGNED;
    bool constant = is_number;
    bool shifted = is_number;
    unsigned count = 0;

    for (const difference *pair = first; pair < end; pair++) {
        if (!pair->found || !pair->meant || pair->meant->field != field)
            continue;
        count++;
        constant &= pair->found->raw == first->found->raw;
        shifted &= excess_of(pair) == excess_of(first);
    }

    bool each = count > 1 && count == count_of(meant, field);
    g_string_append(words, each && (field->bits == 1 || shifted || constant) ? "each " : "");
    put_label(words, field);
    if (each && field->bits == 1) {
        g_string_append(words, " is inverted");
    } else if (each && shifted && !constant) {
        g_string_append_printf(words, " is %d %s", (int)ABS(excess_of(first)),
                               excess_of(first) < 0 ? "less" : "more");
    } else if (count > 1 && !(each && constant)) {
        g_string_append_printf(words, " differs in %u records", count);
    } else {
        if (first->meant->record && !each)
            g_string_append_printf(words, " of record %u", (unsigned)first->meant->record);
        g_string_append(words, " is ");
        put_shown(words, found, first->found);
        if (!each) {
            g_string_append(words, ", not ");
            put_shown(words, &meant->message, first->meant);
        }
    }
}

void put_other_values(GString *words, const expected *meant, const ais_message *found,
                      const GArray *differences)
{
    const difference *all = &g_array_index(differences, difference, 0);
    const difference *end = all + differences->len;
    unsigned counts[] = {records_in(found), records_in(&meant->message)};
    g_autoptr(GHashTable) told = g_hash_table_new(g_str_hash, g_str_equal);
    const char *lead = "";

    if (counts[0] != counts[1]) {
        g_string_append_printf(words, "it has %u record%s, not %u", counts[0], plural(counts[0]),
                               counts[1]);
        lead = "; ";
    }
    for (const difference *pair = all; pair < end; pair++) {
        const ais_value *value = value_in(pair);
        if (value->record > MIN(counts[0], counts[1]) ||
            !g_hash_table_add(told, ais_lent(g_intern_static_string(value->field->name))))
            continue;
        g_string_append(words, lead);
        lead = "; ";
        if (pair->meant && pair->found) {
            put_shared(words, meant, found, pair, end);
            continue;
        }
        put_label(words, value->field);
        g_string_append(words, pair->meant                             ? " is missing"
                               : ais_value_storage(value) == AIS_SPARE ? " is not 0"
                                                                       : " is not expected");
    }
    g_string_append_c(words, '.');
}
