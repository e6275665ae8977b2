/* Writes the codec's tables as JSON, for the tests and for the reference pages.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include <jansson.h>

#include "tables/registry.h"

static const char *const ops[] = {
    [AIS_OP_FIELD] = "field",     [AIS_OP_REST] = "rest",     [AIS_OP_EXTENSION] = "extension",
    [AIS_OP_DERIVED] = "derived", [AIS_OP_PAD] = "pad",       [AIS_OP_SLACK] = "slack",
    [AIS_OP_BLOCK] = "block",     [AIS_OP_GROUP] = "group",   [AIS_OP_OPTIONAL] = "optional",
    [AIS_OP_INSET] = "inset",     [AIS_OP_SWITCH] = "switch", [AIS_OP_WHEN] = "when",
    [AIS_OP_CHOICE] = "choice",   [AIS_OP_BODY] = "body",     [AIS_OP_APPLICATION] = "application"};

static const char *const storages[] = {
    [AIS_UNSIGNED] = "unsigned", [AIS_SIGNED] = "signed", [AIS_SCALED] = "scaled",
    [AIS_TEXT] = "text",         [AIS_DATA] = "data",     [AIS_SPARE] = "spare",
    [AIS_GROUP] = "group"};

static json_t *dump_names(const ais_name *name)
{
    json_t *list = json_array();

    for (; name && name->text; name++)
        json_array_append_new(list, json_pack("[is]", (int)name->value, name->text));
    return list;
}

static json_t *dump_kind(const ais_kind *kind)
{
    if (!kind)
        return json_null();
    return json_pack(
        "{ss sb si si si sb ss? so so so so so ss? sb}", "storage", storages[kind->storage],
        "signed", kind->is_signed, "offset", (int)kind->offset, "divisor", (int)kind->divisor,
        "factor", (int)kind->factor, "exponent", kind->exponent, "unit", kind->unit, "range",
        kind->ranged ? json_pack("[ii]", (int)kind->least, (int)kind->most) : json_null(), "na",
        kind->has_na ? json_integer(kind->na) : json_null(), "names", dump_names(kind->names),
        "aliases", dump_names(kind->aliases), "former", dump_names(kind->former), "unlisted",
        kind->unlisted, "mmsi", kind->mmsi);
}

static json_t *dump_rows(const ais_field *row)
{
    json_t *list = row ? json_array() : json_null();

    for (; row && row->op != AIS_OP_END; row++) {
        json_t *cases = json_array();
        for (const ais_case *branch = row->cases; branch && branch->rows; branch++)
            json_array_append_new(cases, json_pack("[iio]", (int)branch->low, (int)branch->high,
                                                   dump_rows(branch->rows)));
        json_array_append_new(list,
                              json_pack("{ss ss? ss? si si si sb so so so so}", "op", ops[row->op],
                                        "name", row->name, "label", row->label, "bits",
                                        (int)row->bits, "least", (int)row->least, "most",
                                        (int)row->most, "counts", row->role == AIS_ROLE_COUNT,
                                        "kind", dump_kind(row->kind), "rows", dump_rows(row->rows),
                                        "others", dump_rows(row->others), "cases", cases));
    }
    return list;
}

int main(void)
{
    json_t *types = json_array();
    json_t *applications = json_array();

    for (int type = 1; type <= AIS_LAST_TYPE; type++) {
        const ais_layout *layout = ais_type_layout(type);
        json_array_append_new(types, json_pack("{si ss so}", "type", type, "title", layout->title,
                                               "rows", dump_rows(layout->rows)));
    }
    for (const ais_application *entry = ais_applications; entry->layout; entry++) {
        const ais_layout *layout = entry->layout;
        json_array_append_new(applications,
                              json_pack("{si si sb sb sb ss ss? si sb so}", "dac", entry->dac, "fi",
                                        entry->fi, "broadcast", (entry->forms & AIS_BROADCAST) != 0,
                                        "addressed", (entry->forms & AIS_ADDRESSED) != 0, "slotted",
                                        (entry->forms & (AIS_IN_6 | AIS_IN_8)) == 0, "title",
                                        layout->title, "selector", layout->selector, "id",
                                        (int)layout->selector_value, "tentative", layout->tentative,
                                        "rows", dump_rows(layout->rows)));
    }

    json_t *all = json_pack("{so so}", "types", types, "applications", applications);
    int failed = json_dumpf(all, stdout, JSON_COMPACT);
    json_decref(all);
    return failed != 0;
}
