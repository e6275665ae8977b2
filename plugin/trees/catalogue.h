/* The Wireshark fields that are registered from the codec's tables.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_CATALOGUE_H
#define AISWM_CATALOGUE_H

#include "compat.h"

#include "codec.h"

typedef struct {
    int hf;
    hf_register_info info;
} catalogue_field;

/* One for each filter name. */
typedef struct {
    catalogue_field own;
    catalogue_field companion; /* NAME_code, or NAME_bits */
    int ett;
    bool in_any; /* it also feeds ais.mmsi or ais.linkage_id */

    const ais_field *row; /* the first with the name */
    GSList *kinds;        /* of all its rows, until it is registered */
    bool has_codes;
} catalogue_entry;

extern catalogue_field any_linkage_id;

const catalogue_entry *catalogue_find(const ais_field *row);

/* By a filter or a column. proto_field_is_referenced says the same, but this is asked about every
 * value of every message. */
static inline bool is_referenced(const catalogue_field *field)
{
    return field->info.hfinfo.ref_type != HF_REF_TYPE_NONE;
}

#endif
