/* The structures that describe a message. table.h is how they are written.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_LAYOUT_H
#define AISWM_LAYOUT_H

#include "base/builder.h"

/* Receivers that misreport the fill add up to this many bits, which is no fault. */
#define AIS_FILL_TOLERANCE 5
#define AIS_MAX_AIR_BITS 1064

_Static_assert(AIS_MAX_BITS == 6 * AIS_MAX_PAYLOAD, "a payload character holds six bits");

/* A scaled field's code for "no value", and a data field's length, go under these names. */
#define AIS_CODE_SUFFIX "_code"
#define AIS_BITS_SUFFIX "_bits"

typedef struct {
    int32_t value;
    const char *text; /* NULL ends a list */
} ais_name;

typedef enum {
    AIS_TRIM_AT_SIGN,  /* the first @ ends the text; trailing spaces go */
    AIS_TRIM_TRAILING, /* trailing @ go, then trailing spaces */
    AIS_TRIM_BOTH      /* as the first, and leading spaces go too */
} ais_trim;

/* What the bits of a field mean. */
typedef struct {
    ais_storage storage;
    bool is_signed;
    int32_t offset, divisor; /* scaled: the value is (raw + offset) / divisor */
    int32_t factor;          /* times this, unless it is 0 */
    bool exponent;           /* times ten to the power of the last AIS_ROLE_EXPONENT field */
    const char *unit;
    const char *hemispheres; /* of a coordinate: the letters for positive and negative */

    bool ranged;
    int32_t least, most;
    bool reserved; /* values outside the range are reserved, rather than wrong */
    bool has_na;
    int32_t na;       /* "not available", and the default */
    int32_t fallback; /* the default otherwise */

    const ais_name *names;   /* of a number's special values, or all of an enumeration's */
    const ais_name *aliases; /* more names for the encoder */
    const ais_name *former;  /* an earlier release's, which the encoder and filters still take */
    const char *unlisted;    /* makes it an enumeration: what values with no name are called */
    bool mmsi;
    int digits; /* shown with leading zeros */
    ais_trim trim;

    /* A derived field's value from the number before it; false if there is none. */
    bool (*derive)(int64_t raw, double *value);
} ais_kind;

/* The fields that code other than the table's interpreters has to find. */
typedef enum {
    AIS_ROLE_NONE,
    AIS_ROLE_TYPE,
    AIS_ROLE_REPEAT,
    AIS_ROLE_SOURCE,
    AIS_ROLE_DESTINATION,
    AIS_ROLE_SEQUENCE,
    AIS_ROLE_RETRANSMIT,
    AIS_ROLE_DAC,
    AIS_ROLE_FI,
    AIS_ROLE_LON,
    AIS_ROLE_LAT,
    AIS_ROLE_NAME,
    AIS_ROLE_TEXT,
    AIS_ROLE_LINKAGE,
    AIS_ROLE_EXPONENT,
    AIS_ROLE_ACK_MMSI,
    AIS_ROLE_ACK_SEQUENCE,
    AIS_ROLE_WM_TYPE,
    AIS_ROLE_WM_SUBTYPE,
    AIS_ROLE_WM_MMSI,
    AIS_ROLE_WM_DAY, /* the hour and the minute follow it */
    AIS_ROLE_WM_UNKNOWN_BITS,
    AIS_ROLE_COUNT, /* of the records in the group that follows */
    AIS_ROLE_BODY,
    AIS_ROLE_DIGEST
} ais_role;

typedef enum {
    AIS_OP_END,
    AIS_OP_FIELD,       /* `bits` wide */
    AIS_OP_REST,        /* text of `least` to `most` characters, or data, to the end */
    AIS_OP_EXTENSION,   /* up to `most` more characters of the AIS_ROLE_NAME text */
    AIS_OP_DERIVED,     /* no bits: worked out from the field before */
    AIS_OP_PAD,         /* spare bits to a byte boundary */
    AIS_OP_SLACK,       /* `least` to `bits` spare bits that some senders add; never written */
    AIS_OP_BLOCK,       /* `rows` */
    AIS_OP_GROUP,       /* `rows`, `least` to `most` times, as the length says */
    AIS_OP_OPTIONAL,    /* `rows`, if more than padding is left */
    AIS_OP_INSET,       /* `rows`, which end `bits` before the message does */
    AIS_OP_SWITCH,      /* one of `cases`, by the field `name`, which is before or inside them */
    AIS_OP_WHEN,        /* `rows` if `test` holds, or if given a key starting `name`; or `others` */
    AIS_OP_CHOICE,      /* one of `cases`, by `test` or else by trial; a value says which */
    AIS_OP_BODY,        /* no bits of its own: those of the rows that follow, as data */
    AIS_OP_APPLICATION, /* the layout that the DAC and FI select */
} ais_op;

typedef struct {
    int32_t low, high;
    const ais_field *rows; /* NULL ends a list */
} ais_case;

/* A row of a table. */
struct ais_field {
    ais_op op;
    ais_role role;
    const char *name, *label;
    const ais_kind *kind;
    unsigned bits, least, most;
    unsigned brief_parts; /* in a summary, this many fields read as one date and time */
    const char *brief;    /* puts the value in one-line summaries, after these words */
    const ais_field *rows, *others;
    const ais_case *cases;
    bool (*test)(size_t bits_left);
};

struct ais_layout {
    const char *title;
    const ais_field *rows; /* NULL: only its name is known */
    const ais_field *body; /* what an ABM or BBM of this type carries */
    const char *selector;  /* where layouts share a DAC and FI, the field that tells them apart */
    int32_t selector_value;
    bool tentative; /* taken only if it fits better than the next with its DAC, FI and selector */
    bool strict;    /* reports every breach, as ais.wm findings */
    void (*check)(ais_message *message);
};

typedef enum {
    AIS_IN_8 = 1,
    AIS_IN_6 = 2,
    AIS_SLOT_BROADCAST = 4, /* in message 25 or 26 */
    AIS_SLOT_ADDRESSED = 8,
    AIS_BROADCAST = AIS_IN_8 | AIS_SLOT_BROADCAST,
    AIS_ADDRESSED = AIS_IN_6 | AIS_SLOT_ADDRESSED,
    AIS_EITHER = AIS_BROADCAST | AIS_ADDRESSED
} ais_form;

static inline ais_form ais_form_of(int64_t type, bool addressed)
{
    if (type == 25 || type == 26)
        return addressed ? AIS_SLOT_ADDRESSED : AIS_SLOT_BROADCAST;
    return addressed ? AIS_IN_6 : AIS_IN_8;
}

typedef struct {
    int dac, fi;
    ais_form forms;
    const ais_layout *layout; /* NULL ends the registry */
} ais_application;

/* The width of the rows that are always there. A switch counts as its first case. */
size_t ais_rows_bits(const ais_field *rows);

/* The field `name` in the rows, and its distance from their start; NULL if it is not there. */
const ais_field *ais_rows_locate(const ais_field *rows, const char *name, size_t *offset);

const ais_case *ais_case_for(const ais_case *cases, int64_t value);

/* Calls `visit` for each named field and group, in every branch, until it returns true. It does
 * not go into applications. */
typedef bool (*ais_visit_fn)(const ais_field *field, void *context);
bool ais_rows_visit(const ais_field *rows, ais_visit_fn visit, void *context);

/* The length of the part of a filter name, up to and with a dot, that it shares with another. */
size_t ais_shared_path(const char *name, const char *other);

/* As ais_decode, from what the encoder gives. */
void ais_decode_bits(ais_message *message, const ais_bits *bits, const ais_envelope *envelope);

static inline const ais_value *ais_role_value(const ais_message *message, ais_role role)
{
    return message->roles[role] ? &message->values[message->roles[role] - 1] : NULL;
}

/* -1 if the message has no such field. */
static inline int64_t ais_role_raw(const ais_message *message, ais_role role)
{
    return message->roles[role] ? message->values[message->roles[role] - 1].raw : -1;
}

#endif
