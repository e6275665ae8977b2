/* The fields of a shore station's sentence, from the codec's tables.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "shore_tree.h"

#include "codec.h"
#include "items.h"
#include "protocols.h"

static int hf_rows[AIS_SHORE_LAYOUTS][AIS_SHORE_MAX_FIELDS];

static const char *text_of(const sentence_context *sentence, ais_span span)
{
    size_t size = span.length * strlen("\\xHH") + 1;
    ais_builder text = ais_builder_on(wmem_alloc(sentence->frame->pinfo->pool, size), size);

    ais_put_shore_text(&text, span);
    return text.text;
}

static void add_value(const sentence_context *sentence, int hf, const ais_shore_kind *kind,
                      const ais_shore_value *value)
{
    proto_tree *tree = sentence->tree;
    tvbuff_t *tvb = sentence->tvb;
    int start = (int)(value->text.text - sentence->base);
    int length = (int)value->text.length;
    proto_item *item;

    if (kind->form == AIS_SHORE_FLAG)
        item = proto_tree_add_boolean(tree, hf, tvb, start, length, value->number != 0);
    else if (kind->form != AIS_SHORE_INTEGER)
        item = proto_tree_add_string(tree, hf, tvb, start, length, text_of(sentence, value->text));
    else if (kind->least < 0)
        item = proto_tree_add_int(tree, hf, tvb, start, length, (int32_t)value->number);
    else
        item = proto_tree_add_uint(tree, hf, tvb, start, length, (uint32_t)value->number);

    if (value->state == AIS_SHORE_OUT_OF_RANGE && !kind->names)
        proto_item_append_text(item, " (not available)");
    else if (kind->unit)
        proto_item_append_text(item, "%s", kind->unit);
}

static void add_unread(const sentence_context *sentence, int hf, const char *label, ais_span span)
{
    proto_item *item =
        proto_tree_add_item(sentence->tree, hf, sentence->tvb, (int)(span.text - sentence->base),
                            (int)span.length, ENC_UTF_8);

    proto_item_append_text(item, " (%s)", label);
}

void shore_tree_add(const sentence_context *sentence, const ais_shore *shore, int hf_unread)
{
    const ais_shore_field *rows = shore->layout->rows;
    const int *hfs = hf_rows[shore->layout - ais_shore_layouts];

    for (size_t i = 0; rows[i].name; i++) {
        const ais_shore_value *value = &shore->values[i];
        if (value->state == AIS_SHORE_UNREAD)
            add_unread(sentence, hf_unread, rows[i].label, value->text);
        else if (value->state != AIS_SHORE_EMPTY)
            add_value(sentence, hfs[i], rows[i].kind, value);
    }
    if (shore->rest.length > 0)
        add_unread(sentence, hf_unread, "After the last known field", shore->rest);
}

void report_alarm(const sentence_context *sentence, proto_item *item)
{
    char line[200];
    ais_builder text = AIS_BUILDER(line);

    if (rule_of_alarm(sentence->record, &text))
        report(sentence->frame, item, AIS_FINDING_ALARM, line);
}

static const value_string *names_of(const ais_shore_kind *kind)
{
    value_string *names =
        wmem_alloc0_array(wmem_epan_scope(), value_string, (size_t)kind->most + 2);

    for (int32_t i = 0; i <= kind->most; i++)
        names[i] = (value_string){(uint32_t)i, kind->names[i]};
    return names;
}

static header_field_info describe(const ais_shore_field *row)
{
    const ais_shore_kind *kind = row->kind;
    header_field_info info = {row->label, row->name, FT_STRING, BASE_NONE, NULL, 0, NULL, HFILL};

    if (kind->form == AIS_SHORE_FLAG) {
        info.type = FT_BOOLEAN;
    } else if (kind->form == AIS_SHORE_INTEGER) {
        info.type = kind->least < 0 ? FT_INT32 : FT_UINT32;
        info.display = BASE_DEC;
        info.strings = kind->names ? names_of(kind) : NULL;
    }
    return info;
}

void shore_tree_register(void)
{
    static hf_register_info fields[AIS_SHORE_LAYOUTS * AIS_SHORE_MAX_FIELDS];
    int count = 0;

    for (size_t layout = 0; layout < AIS_SHORE_LAYOUTS; layout++) {
        const ais_shore_field *rows = ais_shore_layouts[layout].rows;
        for (size_t i = 0; rows[i].name; i++) {
            hf_rows[layout][i] = -1;
            fields[count++] = (hf_register_info){&hf_rows[layout][i], describe(&rows[i])};
        }
    }
    proto_register_field_array(proto_aivdm, fields, count);
}
