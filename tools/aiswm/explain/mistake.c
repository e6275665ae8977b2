/* Makes one mistake on an expected message, and sees whether that gives the bits received.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "mistake.h"

#include <math.h>

/* No message is built. Each bit is held against the one received, as it would be written. */
typedef struct {
    const expected *meant;
    const mistake *made;
    const ais_bits *found;
    size_t at;
    size_t wrong; /* the first bit that differs, or SIZE_MAX. Past the end only a one does. */
} attempt;

static void put(attempt *a, uint64_t value, unsigned width)
{
    for (; width > 0 && a->wrong == SIZE_MAX; width--, a->at++) {
        unsigned sent = a->at < a->found->length ? ais_bits_read(a->found, a->at, 1) : 0;
        if (sent != (width > 64 ? 0 : value >> (width - 1) & 1))
            a->wrong = a->at;
    }
}

static uint32_t meant_bits(const attempt *a, const ais_value *value, unsigned from, unsigned width)
{
    return ais_bits_read(&a->meant->message.bits, value->offset + from, width);
}

/* A number grows and shrinks at its front, and a text at its end. */
static void put_in_width(attempt *a, const ais_value *value, unsigned width)
{
    if (is_number(value))
        put(a, (uint64_t)value->raw, width);
    for (unsigned i = 0; !is_number(value) && i < width; i++)
        put(a, i < value->bits ? meant_bits(a, value, i, 1) : 0, 1);
}

static void put_bits_backwards(attempt *a, const ais_value *value)
{
    unsigned each = is_number(value) ? value->bits : ais_value_storage(value) == AIS_TEXT ? 6 : 8;

    for (unsigned start = 0; start < value->bits; start += each) {
        for (unsigned i = MIN(start + each, value->bits); i-- > start;)
            put(a, meant_bits(a, value, i, 1), 1);
    }
}

static void put_bytes_backwards(attempt *a, const ais_value *value)
{
    uint32_t raw = (uint32_t)value->raw;
    unsigned odd = value->bits % 8U;
    unsigned done = a->made->amount == ODD_BITS_FIRST ? odd : 0;

    if (a->made->amount == ODD_BITS_CUT) {
        put(a, value->bits > 16 ? GUINT32_SWAP_LE_BE(raw) : GUINT16_SWAP_LE_BE((uint16_t)raw),
            value->bits);
        return;
    }
    put(a, raw, done);
    for (; done < value->bits; done += 8)
        put(a, raw >> done, MIN(value->bits - done, 8));
}

/* An encoder may start from the JSON's number or from the right one, and round in any usual way. */
static void put_scaled(attempt *a, const expected_field *own)
{
    const ais_value *value = &own->value;
    double right = ais_value_number(value);
    double given = own->given && own->given->type == AIS_INPUT_NUMBER ? own->given->number : right;
    double (*const roundings[])(double) = {round, trunc, floor};
    attempt before = *a;

    for (size_t i = 0; i < 2 * G_N_ELEMENTS(roundings); i++) {
        double steps = roundings[i / 2]((i % 2 ? right : given) * a->made->steps);
        *a = before;
        /* A unit so large that nothing is left would account for any zero. */
        put(a, (uint64_t)(steps == 0 || !value->available ? value->raw : (int64_t)steps),
            value->bits);
        if (a->wrong == SIZE_MAX)
            return;
    }
}

static void put_signed(attempt *a, const ais_value *value)
{
    mistake_form form = a->made->form;
    int64_t raw = value->raw;

    if (form == MISTAKE_NEGATED && value->available)
        raw = -raw;
    else if (raw < 0 && form != MISTAKE_NEGATED)
        raw = -raw | (int64_t)(form == MISTAKE_SIGN_BIT) << (value->bits - 1);
    put(a, (uint64_t)raw, value->bits);
}

static void put_characters(attempt *a, const expected_field *own)
{
    const mistake *made = a->made;
    const char *given = made->keeps_case && own->given ? own->given->text : NULL;
    size_t typed = given ? strlen(given) : 0;
    unsigned width = made->form == MISTAKE_ASCII ? made->amount : 6;

    for (unsigned i = 0; i < own->value.bits / 6U; i++) {
        char right = ais_sixbit_character(meant_bits(a, &own->value, 6 * i, 6));
        unsigned ascii = (unsigned char)(right == '@' ? made->filler
                                         : i < typed  ? given[i]
                                                      : right);

        if (ascii == 0 || made->form == MISTAKE_ASCII)
            put(a, ascii, width);
        else if (made->form == MISTAKE_SHIFTED)
            put(a, ascii + made->amount, width);
        else
            put(a, ascii - '0' - (ascii > 'W' ? 8 : 0), width);
    }
}

/* The field that is swapped with this one, in the same record. */
static const expected_field *counterpart(const attempt *a, const expected_field *own)
{
    const ais_field *other = a->made->fields[own->value.field == a->made->fields[0]];

    for (size_t i = 0; i < a->meant->count; i++) {
        const expected_field *each = &a->meant->fields[i];
        if (each->value.field == other && each->value.record == own->value.record)
            return each;
    }
    return own;
}

static void put_field(attempt *a, const expected_field *own)
{
    const mistake *made = a->made;
    const ais_value *value = &own->value;
    mistake_form form =
        mistake_touches(made, own) && made->form != MISTAKE_HEADER ? made->form : MISTAKE_NONE;
    unsigned width = form == MISTAKE_WIDTH ? made->amount : value->bits;

    /* If an open field could hold anything in its new place, a swap would explain too much. */
    if (form == MISTAKE_SWAPPED_FIELDS || form == MISTAKE_SWAPPED_VALUES) {
        const ais_value *other = &counterpart(a, own)->value;
        put_in_width(a, other, form == MISTAKE_SWAPPED_FIELDS ? other->bits : width);
    } else if (own->open) {
        a->at += width;
    } else if (form == MISTAKE_NONE || form == MISTAKE_WIDTH) {
        put_in_width(a, value, width);
    } else if (form == MISTAKE_BITS_BACKWARDS) {
        put_bits_backwards(a, value);
    } else if (form == MISTAKE_BYTES_BACKWARDS) {
        put_bytes_backwards(a, value);
    } else if (form == MISTAKE_SCALE) {
        put_scaled(a, own);
    } else if (form >= MISTAKE_ASCII) {
        put_characters(a, own);
    } else {
        put_signed(a, value);
    }
}

static likeness write_message(attempt a, bool bare, bool pads_anew)
{
    size_t length = a.found->length;
    size_t right = 0; /* where it would be with no mistake */

    for (size_t i = 0; i < a.meant->count && a.wrong == SIZE_MAX; i++) {
        const expected_field *own = &a.meant->fields[i];
        if (bare && own->of_transmitter)
            continue;
        put_field(&a, own);
        right += own->value.bits + own->padding;
        /* A submission fills its own last byte, whatever header the transmitter will add. */
        size_t anew = ((bare ? 0 : right) - a.at) % 8;
        put(&a, 0, own->padded && pads_anew ? (unsigned)anew : own->padding);
    }

    likeness result = {.exact = a.wrong == SIZE_MAX && a.at == length,
                       .agreed = MIN(a.wrong, MIN(a.at, length))};
    bool near = a.at < length + 8 && length < a.at + 8;
    if (near && a.at < length)
        put(&a, 0, (unsigned)(length - a.at));
    result.but_for_zeros = near && a.wrong == SIZE_MAX;
    return result;
}

likeness try_mistake(const expected *meant, const mistake *made, const ais_message *found)
{
    attempt a = {meant, made, &found->bits, 0, SIZE_MAX};
    bool bare = is_submission(found) != (made->form == MISTAKE_HEADER);
    likeness result = write_message(a, bare, true);

    /* An encoder may also work its padding out from the right widths. */
    result.exact = result.exact || write_message(a, bare, false).exact;
    return result;
}
