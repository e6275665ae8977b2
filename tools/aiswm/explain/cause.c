/* Why a message differs from the one that was expected.
 *
 * `expected` is the JSON as a list of fields. A `mistake` is one wrong way to write one or two of
 * them. The search makes each mistake on each field, a kind at a time, and stops after the first
 * kind that gives the bits received. If none does, the length or the values are to blame, or the
 * cause is unknown. wording.c puts the result into words, and listing.c shows the message.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "cause.h"

#include "wording.h"

#define WIDEST 64
#define MOST_WORDED 3

typedef struct {
    const expected *meant;
    const ais_message *found;
    const expected_field *rows[AIS_MAX_VALUES]; /* each field once, though a group repeats it */
    size_t row_count;
    cause *why;
    unsigned hits;
    mistake nearest; /* the first that would do, but for zeros at the end */
} search;

static bool name_field(cause *why, const ais_field *field)
{
    bool is_new = !g_ptr_array_find_with_equal_func(why->fields, field->name, g_str_equal, NULL);

    if (is_new)
        g_ptr_array_add(why->fields, ais_lent(g_intern_static_string(field->name)));
    return is_new;
}

static void consider(search *s, mistake made)
{
    likeness result = try_mistake(s->meant, &made, s->found);
    bool is_new = false;

    if (result.but_for_zeros && s->nearest.form == MISTAKE_NONE)
        s->nearest = made;
    for (size_t i = 0; result.exact && i < s->row_count; i++) {
        if (mistake_touches(&made, s->rows[i]))
            is_new |= name_field(s->why, s->rows[i]->value.field);
    }
    if (is_new && s->hits++ < MOST_WORDED) {
        g_string_append(s->why->text, s->hits > 1 ? " Or: " : "");
        put_mistake(s->why->text, s->meant, &made, s->found);
    }
}

static const ais_field *row_at(const search *s, size_t index)
{
    return s->rows[index]->value.field;
}

static const ais_field *row_of(const search *s, ais_role role)
{
    const ais_value *value = ais_role_value(&s->meant->message, role);

    return value ? value->field : NULL;
}

/* ---- The kinds of mistake ---- */

static void try_widths(search *s)
{
    for (size_t i = 0; i < s->row_count; i++) {
        const ais_field *row = row_at(s, i);
        unsigned step = row->kind->storage == AIS_TEXT ? 6 : 1;
        for (unsigned bits = 0; row->op == AIS_OP_FIELD && bits <= row->bits + WIDEST; bits += step)
            consider(s, (mistake){MISTAKE_WIDTH, {row}, .amount = bits});
    }
    if (row_of(s, AIS_ROLE_FI))
        consider(s, (mistake){MISTAKE_WIDTH,
                              {row_of(s, AIS_ROLE_DAC), row_of(s, AIS_ROLE_FI)},
                              .amount = 0});
    consider(s, (mistake){.form = MISTAKE_HEADER});
}

/* A value that is cut to a few bits could match by chance. */
static bool fits_in(const ais_value *value, const ais_value *other)
{
    return is_number(value) && (other->bits > 16 || value->raw >> other->bits == 0);
}

static void try_orders(search *s)
{
    for (size_t i = 0; i < s->row_count; i++) {
        for (size_t k = i + 1; k < s->row_count; k++) {
            if (s->rows[i]->value.record != s->rows[k]->value.record)
                continue;
            mistake made = {MISTAKE_SWAPPED_FIELDS, .fields = {row_at(s, i), row_at(s, k)}};
            consider(s, made);
            made.form = MISTAKE_SWAPPED_VALUES;
            if (fits_in(&s->rows[i]->value, &s->rows[k]->value) &&
                fits_in(&s->rows[k]->value, &s->rows[i]->value))
                consider(s, made);
        }
    }
}

static void try_bit_orders(search *s)
{
    for (size_t i = 0; i < s->row_count; i++) {
        const ais_field *row = row_at(s, i);
        bool has_bytes = row->kind->storage <= AIS_SCALED && row->bits > 8;
        consider(s, (mistake){MISTAKE_BITS_BACKWARDS, .fields = {row}});
        for (unsigned order = 0; has_bytes && order < BYTE_ORDERS; order++)
            consider(s, (mistake){MISTAKE_BYTES_BACKWARDS, {row}, .amount = order});
    }
    if (s->hits == 0)
        consider(s, (mistake){.form = MISTAKE_BITS_BACKWARDS});
}

/* One routine often writes both coordinates, so they are tried together if neither does alone. */
static void each_quantity(search *s, void (*try_on)(search *s, mistake made))
{
    for (size_t i = 0; i < s->row_count; i++)
        try_on(s, (mistake){.fields = {row_at(s, i)}});
    for (size_t i = 1; s->hits == 0 && i < s->row_count; i++) {
        if (row_at(s, i - 1)->kind->hemispheres && row_at(s, i)->kind->hemispheres)
            try_on(s, (mistake){.fields = {row_at(s, i - 1), row_at(s, i)}});
    }
}

static void try_scales_on(search *s, mistake made)
{
    static const double parts[] = {1, 60, 3600}; /* of a degree, in a coordinate */
    const ais_kind *kind = made.fields[0]->kind;
    size_t part_count = kind->hemispheres ? G_N_ELEMENTS(parts) : 1;
    double step = kind->storage == AIS_SCALED ? ais_kind_step(kind, 0) : 1;

    made.form = MISTAKE_SCALE;
    for (size_t i = 0; kind->unit && i < part_count; i++) {
        made.steps = kind->hemispheres ? parts[i] : 0.01 / step;
        for (int powers = kind->hemispheres ? 8 : 5; powers > 0; powers--) {
            /* The right unit with other rounding is only another value. */
            if (ABS(made.steps * step - 1) > 0.01)
                consider(s, made);
            made.steps *= 10;
        }
    }
}

static void try_scales(search *s)
{
    each_quantity(s, try_scales_on);
}

static void try_signs_on(search *s, mistake made)
{
    for (made.form = MISTAKE_NEGATED;
         made.fields[0]->kind->is_signed && made.form <= MISTAKE_SIGN_BIT; made.form++)
        consider(s, made);
}

static void try_signs(search *s)
{
    each_quantity(s, try_signs_on);
}

static void try_codes_on(search *s, mistake made)
{
    made.form = MISTAKE_ASCII;
    for (made.amount = 8; made.amount >= 7; made.amount--)
        consider(s, made);
    made.form = MISTAKE_ARMOUR;
    consider(s, made);
    made.form = MISTAKE_SHIFTED;
    for (made.amount = 0; made.amount < 64; made.amount++)
        consider(s, made);
}

static void try_characters(search *s)
{
    static const char fillers[] = {'\0', '@', ' '};

    for (size_t i = 0; i < s->row_count; i++) {
        for (size_t k = 0; row_at(s, i)->kind->storage == AIS_TEXT && k < 2 * sizeof fillers; k++)
            try_codes_on(
                s,
                (mistake){.fields = {row_at(s, i)}, .filler = fillers[k / 2], .keeps_case = k % 2});
    }
}

static const struct {
    const char *kind;
    void (*try_all)(search *s);
} searches[] = {{"width", try_widths}, {"order", try_orders}, {"bit_order", try_bit_orders},
                {"scale", try_scales}, {"sign", try_signs},   {"characters", try_characters}};

static void list_rows(search *s)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);

    for (size_t i = 0; i < s->meant->count; i++) {
        const expected_field *own = &s->meant->fields[i];
        if (g_hash_table_add(seen, ais_lent(own->value.field)))
            s->rows[s->row_count++] = own;
    }
}

/* ---- Length and values ---- */

static bool has_right_layout(const search *s)
{
    const ais_message *meant = &s->meant->message;
    const ais_message *found = s->found;

    return found->application == meant->application &&
           (meant->application || found->layout == meant->layout) &&
           !ais_message_has(found, AIS_FINDING_WM_BAD_LENGTH) &&
           !ais_message_has(found, AIS_FINDING_WM_EARLIER_LAYOUT) &&
           !ais_message_has(found, AIS_FINDING_TOO_SHORT) &&
           !ais_message_has(found, AIS_FINDING_TOO_LONG);
}

static bool is_wrong_length(search *s, likeness plain)
{
    size_t right = expected_length(s->meant, is_submission(s->found));
    size_t sent = s->found->bits.length;
    size_t padding = s->meant->fields[s->meant->count - 1].padding;
    const GArray *all = s->why->differences;
    bool means_more = false;

    for (unsigned i = 0; i < all->len; i++)
        means_more |= ais_value_storage(value_in(&g_array_index(all, difference, i))) != AIS_SPARE;
    if (sent == right || plain.agreed < MIN(sent, right - padding) || sent + padding + 8 <= right ||
        (means_more && has_right_layout(s)))
        return false;
    put_wrong_length(s->why->text, sent, right, padding);
    return true;
}

/* The bits received, read as if they had the expected layout. */
static ais_message *read_as_expected(const search *s)
{
    ais_message *view = g_memdup2(&s->meant->message, sizeof *view);
    size_t at = 0;

    for (const expected_field *own = s->meant->fields; own < s->meant->fields + s->meant->count;
         own++) {
        for (unsigned i = 0; i < own->value.bits + own->padding &&
                             !(own->of_transmitter && is_submission(s->found));
             i++)
            ais_bits_write(&view->bits, own->value.offset + i, 1,
                           ais_bits_read(&s->found->bits, at++, 1));
    }
    for (ais_value *value = view->values; value < view->values + view->value_count; value++) {
        const ais_kind *kind = value->field->kind;
        if (!ais_value_is_on_wire(value) || !is_number(value))
            continue;
        value->raw = ais_bits_read(&view->bits, value->offset, value->bits);
        if (kind->is_signed)
            value->raw -= (value->raw >> (value->bits - 1)) << value->bits;
        value->available = ais_kind_has_value(kind, value->raw);
    }
    return view;
}

static bool has_same_fields(const GArray *differences)
{
    for (unsigned i = 0; i < differences->len; i++) {
        const difference *pair = &g_array_index(differences, difference, i);
        const ais_value *value = value_in(pair);
        if ((!pair->meant || !pair->found) && value->bits > 0 &&
            ais_value_storage(value) != AIS_SPARE)
            return false;
    }
    return true;
}

/* Any bits of the right length are other values of some sort. So where more than two fields differ,
 * the message must also read well, and its length must be right for its number of records. */
static bool has_other_values(search *s)
{
    bool same_length = s->found->bits.length == expected_length(s->meant, is_submission(s->found));
    /* A wrong value in a field such as the FI makes the decoder read the rest as other fields. */
    bool misread = same_length && !has_same_fields(s->why->differences);
    bool reads_well = !misread && has_right_layout(s) &&
                      s->found->finding_count <= s->meant->message.finding_count;
    g_autofree ais_message *view = misread ? read_as_expected(s) : NULL;
    g_autoptr(GArray) all =
        view ? differences_from(s->meant, view) : g_array_ref(s->why->differences);
    g_autoptr(GHashTable) changed = g_hash_table_new(NULL, NULL);

    for (unsigned i = 0; i < all->len; i++)
        g_hash_table_add(changed, ais_lent(value_in(&g_array_index(all, difference, i))->field));

    bool few = g_hash_table_size(changed) <= 2;
    bool other_list = records_in(s->found) != records_in(&s->meant->message);
    if (all->len == 0 ||
        !(few ? same_length || reads_well : reads_well && (same_length || other_list)))
        return false;
    g_string_append(s->why->text,
                    few ? "the layout is right, but " : "it is a valid message, but ");
    for (unsigned i = 0; i < all->len; i++)
        name_field(s->why, value_in(&g_array_index(all, difference, i))->field);
    put_other_values(s->why->text, s->meant, view ? view : s->found, all);
    return true;
}

static const char *find_kind(search *s, likeness plain)
{
    list_rows(s);
    /* With the right bits, only a submission's own fields can be wrong. */
    for (size_t i = 0; !plain.exact && i < G_N_ELEMENTS(searches); i++) {
        searches[i].try_all(s);
        if (s->hits > 0)
            return searches[i].kind;
    }
    if (is_wrong_length(s, plain))
        return "padding";
    if (has_other_values(s))
        return "value";
    put_first_difference(s->why->text, s->meant, s->found, plain.agreed);
    if (s->nearest.form != MISTAKE_NONE) {
        g_string_append(s->why->text, " But for zeros at the end, this would give them: ");
        put_mistake(s->why->text, s->meant, &s->nearest, s->found);
    }
    return "unknown";
}

cause cause_find(const expected *meant, const ais_message *found)
{
    cause why = {NULL, g_ptr_array_new(), g_string_new(NULL), differences_from(meant, found)};
    likeness plain = try_mistake(meant, &(mistake){.form = MISTAKE_NONE}, found);

    if (plain.exact && !is_submission(found))
        g_array_set_size(why.differences, 0);
    if (!plain.exact || why.differences->len > 0)
        why.kind = find_kind(&(search){meant, found, .why = &why}, plain);
    return why;
}

void cause_clear(cause *why)
{
    g_ptr_array_unref(why->fields);
    g_string_free(why->text, TRUE);
    g_array_unref(why->differences);
}
