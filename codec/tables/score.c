/* How well the encoder's inputs fit a table, for choosing one where they do not say which.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "score.h"

#include "registry.h"

static bool is_own_field(const ais_field *field, void *name)
{
    *(const char **)name = field->name;
    return field->kind->storage != AIS_SPARE && field->op != AIS_OP_GROUP &&
           field->op != AIS_OP_BODY;
}

/* An application's keys share their start, such as "ais.wm.". Each start has one of 64 bits. */
static uint64_t family_of(const char *name)
{
    unsigned hash = 0;

    for (unsigned dots = 0; *name; name++) {
        if (*name == '.' && ++dots == 2)
            return UINT64_C(1) << hash % 64;
        hash = hash * 31 + (unsigned char)*name;
    }
    return 0;
}

void ais_score_prepare(ais_inputs *in)
{
    for (size_t i = 0; i < in->count; i++)
        in->families |= family_of(in->items[i].name);
}

size_t ais_score_application(const ais_inputs *in, const ais_layout *layout)
{
    const char *name = "";

    ais_rows_visit(layout->rows, is_own_field, &name);
    if (!(in->families & family_of(name)))
        return 0;
    for (size_t i = 0; i < in->count; i++) {
        if (in->items[i].record <= 1 && ais_shared_path(in->items[i].name, name) > strlen("ais."))
            return ais_inputs_score(in, layout->rows);
    }
    return 0;
}

static size_t best_score(const ais_inputs *in)
{
    size_t best = 0;

    for (const ais_application *entry = ais_applications; entry->layout; entry++) {
        size_t score = ais_score_application(in, entry->layout);
        best = score > best ? score : best;
    }
    return best;
}

bool ais_fits_an_application(const ais_inputs *in)
{
    const ais_application *entry = ais_applications;

    while (entry->layout && ais_score_application(in, entry->layout) == 0)
        entry++;
    return entry->layout != NULL;
}

size_t ais_score_case(const ais_inputs *in, const ais_field *rows)
{
    size_t score = ais_inputs_score(in, rows);

    for (; rows->op != AIS_OP_END; rows++) {
        if (rows->op == AIS_OP_APPLICATION)
            score += best_score(in);
    }
    return score;
}
