/* Every message type and every DAC and FI that has a table or a name.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_REGISTRY_H
#define AISWM_REGISTRY_H

#include "layout.h"

#define AIS_LAST_TYPE 28

/* In order of DAC and FI. */
extern const ais_application ais_applications[];

/* The first entry that does not come before the pair. */
const ais_application *ais_applications_from(int64_t dac, int64_t fi);

/* Rows for what no table covers. */
extern const ais_field ais_unknown_data[];
extern const ais_field ais_extra_field, ais_remainder_field, ais_padding_field;

/* What ends a BODY: its unreported fill, and its digest. */
extern const ais_field ais_body_padding_field, ais_digest_field;

/* The header fields that an ABM, BBM or MEB gives in its own fields. */
extern const ais_field ais_type_field, ais_source_field, ais_destination_field, ais_sequence_field;

extern const ais_layout ais_waterways;

/* Never NULL: a type that is not defined has a header and data. */
const ais_layout *ais_type_layout(int64_t type);

/* The name of a DAC and FI, in whichever form it is sent, or NULL. */
const char *ais_application_title(int64_t dac, int64_t fi);

/* Every field of every table; one that several tables share comes more than once. */
void ais_registry_visit(ais_visit_fn visit, void *context);

#endif
