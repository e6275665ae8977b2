/* Questions about a table that need no message.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "layout.h"

size_t ais_rows_bits(const ais_field *rows)
{
    size_t bits = 0;

    for (; rows->op != AIS_OP_END; rows++) {
        if (rows->op == AIS_OP_FIELD)
            bits += rows->bits;
        else if (rows->op == AIS_OP_BLOCK)
            bits += ais_rows_bits(rows->rows);
        else if (rows->op == AIS_OP_SWITCH)
            bits += ais_rows_bits(rows->cases[0].rows);
    }
    return bits;
}

const ais_field *ais_rows_locate(const ais_field *rows, const char *name, size_t *offset)
{
    for (*offset = 0; rows->op == AIS_OP_FIELD; rows++) {
        if (strcmp(rows->name, name) == 0)
            return rows;
        *offset += rows->bits;
    }
    return NULL;
}

const ais_case *ais_case_for(const ais_case *cases, int64_t value)
{
    while (cases[1].rows && (value < cases->low || value > cases->high))
        cases++;
    return cases;
}

bool ais_rows_visit(const ais_field *rows, ais_visit_fn visit, void *context)
{
    for (; rows && rows->op != AIS_OP_END; rows++) {
        if ((rows->kind && visit(rows, context)) || ais_rows_visit(rows->others, visit, context) ||
            ais_rows_visit(rows->rows, visit, context))
            return true;
        for (const ais_case *branch = rows->cases; branch && branch->rows; branch++) {
            if (ais_rows_visit(branch->rows, visit, context))
                return true;
        }
    }
    return false;
}

size_t ais_shared_path(const char *name, const char *other)
{
    size_t shared = 0;

    for (size_t i = 0; name[i] && name[i] == other[i]; i++) {
        if (name[i] == '.')
            shared = i + 1;
    }
    return shared;
}
