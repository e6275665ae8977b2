/* Puts a lock message, and what differs between two, into words.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "fields.h"

#define NONE (-1)

/* Values of a message: one record's, or those before any. */
typedef struct {
    size_t first, end;
    int partner; /* a record's, on the other side */
} part;

typedef struct {
    ais_message message;
    part head, records[AIS_MAX_VESSELS];
    int count;
} opened;

typedef struct {
    const comparison *run;
    const lock_message *kept; /* A's */
    const occurrence *where;
    uint64_t lock;
    opened *a, *b;
} telling;

static opened *open_message(const lock_message *kept)
{
    opened *own = g_new(opened, 1);
    const ais_message *message = &own->message;
    part *current = &own->head;

    message_decode(kept, &own->message);
    own->count = 0;
    own->head = (part){message->application_first, message->application_first, NONE};
    for (size_t i = message->application_first; i < message->application_end; i++) {
        if (message->values[i].field->role == AIS_ROLE_WM_MMSI && own->count < AIS_MAX_VESSELS) {
            current = &own->records[own->count++];
            *current = (part){i, i, NONE};
        }
        current->end = i + 1;
    }
    return own;
}

/* ---- Words ---- */

static int64_t mmsi_of(const opened *own, int record)
{
    return (int64_t)value_meaning(&own->message, &own->message.values[own->records[record].first]);
}

static void put_vessel(GString *words, const opened *own, int record)
{
    const ais_value *mmsi = &own->message.values[own->records[record].first];
    const char *code = ais_kind_name(mmsi->field->kind, mmsi_of(own, record));

    if (code)
        g_string_append(words, code);
    else
        g_string_append_printf(words, "%09u", (unsigned)mmsi->raw);
}

/* Returns `text`. */
static const char *value_words(char text[AIS_MAX_TEXT], const opened *own, const ais_value *value)
{
    ais_builder out = ais_builder_on(text, AIS_MAX_TEXT);
    const char *quote = value && ais_value_storage(value) == AIS_TEXT ? "\"" : "";

    ais_put(&out, value ? quote : "absent");
    if (value)
        ais_put_value(&out, &own->message, value);
    ais_put(&out, quote);
    return text;
}

static const ais_value *value_named(const opened *own, const part *within, const char *name)
{
    for (size_t i = within->first; i < within->end; i++) {
        if (strcmp(own->message.values[i].field->name, name) == 0)
            return &own->message.values[i];
    }
    return NULL;
}

/* -1 if the part has none. */
static int64_t status_of(const opened *own, const part *within)
{
    const ais_value *status = value_named(own, within, "ais.wm.vessel.status");

    return status && own->message.values[within->first].raw != 0 ? status->raw : -1;
}

static void put_record(GString *words, const opened *own, int record)
{
    int64_t status = status_of(own, &own->records[record]);

    put_vessel(words, own, record);
    g_string_append(words, status == AIS_WM_IN_LOCK      ? " in the lock"
                           : status == AIS_WM_CHECKED_IN ? " checked in"
                                                         : "");
}

void put_gist(GString *words, const lock_message *kept)
{
    g_autofree opened *own = open_message(kept);
    const ais_value *text = ais_role_value(&own->message, AIS_ROLE_TEXT);
    const ais_value *type = ais_role_value(&own->message, AIS_ROLE_WM_TYPE);
    char shown[AIS_MAX_TEXT];

    g_string_append(words, value_words(shown, own, text ? text : type));
    if (kept->destination >= 0)
        g_string_append_printf(words, " to %09u", (unsigned)kept->destination);
    for (int i = 0; i < own->count; i++) {
        g_string_append(words, i == 0 ? ": " : ", ");
        put_record(words, own, i);
    }
}

/* ---- Fields ---- */

/* `record` is A's, or NONE. */
static GString *note(const telling *t, int record, const char *name, uint64_t in_a, uint64_t in_b)
{
    uint64_t key = ais_hash_bytes(ais_hash_number(t->lock, in_a), name, strlen(name));
    GString *words = differences_add(t->run->found, ais_hash_number(key, in_b), t->where,
                                     record == NONE ? -1 : mmsi_of(t->a, record));

    if (words && record != NONE) {
        put_vessel(words, t->a, record);
        g_string_append(words, ": ");
    }
    return words;
}

static void tell_value(const telling *t, int record, const ais_value *in_a, const ais_value *in_b)
{
    const ais_field *field = (in_a ? in_a : in_b)->field;
    GString *words = note(t, field->role == AIS_ROLE_WM_MMSI ? NONE : record, field->name,
                          in_a ? value_meaning(&t->a->message, in_a) : UINT64_MAX,
                          in_b ? value_meaning(&t->b->message, in_b) : UINT64_MAX);
    char texts[SIDES + 1][AIS_MAX_TEXT];
    ais_builder label = AIS_BUILDER(texts[SIDES]);

    if (!words)
        return;
    ais_put_lower(&label, field->label);
    g_string_append_printf(words, "%s is %s in A, %s in B", label.text,
                           value_words(texts[SIDE_A], t->a, in_a),
                           value_words(texts[SIDE_B], t->b, in_b));
}

/* A clock that is off moves every stamp alike, so the offset is what counts as the difference. */
static void tell_stamp(const telling *t, int record, const wire_stamp stamps[SIDES], int64_t offset)
{
    GString *words = note(t, record, "time", 0, (uint64_t)offset);
    char texts[SIDES][20];

    if (!words)
        return;

    int64_t status = record == NONE ? -1 : status_of(t->a, &t->a->records[record]);
    for (int side = 0; side < SIDES; side++)
        g_snprintf(texts[side], sizeof texts[side], "day %d %02d:%02d", stamps[side].day,
                   stamps[side].hour, stamps[side].minute);
    put_moved(words,
              status == AIS_WM_IN_LOCK      ? "time of entry"
              : status == AIS_WM_CHECKED_IN ? "time of check-in"
                                            : "time",
              texts[SIDE_A], texts[SIDE_B], offset);
}

/* Counts the fields that differ and, with `tells`, adds them. */
static int compare_parts(const telling *t, int record, const part *in_b, bool tells)
{
    const part *in_a = record == NONE ? &t->a->head : &t->a->records[record];
    const ais_message *a = &t->a->message;
    const ais_message *b = &t->b->message;
    wire_stamp stamps[SIDES];
    int count = 0;

    for (size_t i = in_a->first; i < in_a->end; i++) {
        const ais_value *own = &a->values[i];
        if (!value_is_compared(t->run, own))
            continue;

        const ais_value *other = value_named(t->b, in_b, own->field->name);
        if (other && stamp_at(t->run, a, i, &stamps[SIDE_A]) &&
            stamp_at(t->run, b, (size_t)(other - b->values), &stamps[SIDE_B])) {
            int64_t offset = stamps_differ(t->run, t->kept, stamps[SIDE_A], stamps[SIDE_B]);
            count += offset != 0;
            i += 2;
            if (tells && offset != 0)
                tell_stamp(t, record, stamps, offset);
        } else if (!other || value_meaning(a, own) != value_meaning(b, other)) {
            count++;
            if (tells)
                tell_value(t, record, own, other);
        }
    }
    for (size_t i = in_b->first; tells && i < in_b->end; i++) {
        const ais_value *other = &b->values[i];
        if (value_is_compared(t->run, other) && !value_named(t->a, in_a, other->field->name))
            tell_value(t, record, NULL, other);
    }
    return count;
}

static void tell_number(const telling *t, const char *name, const char *label, int in_a, int in_b)
{
    bool differs = in_a != in_b && !is_ignored(t->run->ignored, name);
    GString *words = differs ? note(t, NONE, name, (uint64_t)in_a, (uint64_t)in_b) : NULL;

    if (words && in_a >= 0 && in_b >= 0)
        g_string_append_printf(words, "%s is %d in A, %d in B", label, in_a, in_b);
    else if (words)
        g_string_append_printf(words, "%s is %d in %s", label, MAX(in_a, in_b),
                               in_a < 0 ? "B, none in A" : "A, none in B");
}

/* An encoder adds the same bits to a list of any length, so they are what counts as the difference.
 */
static void tell_length(const telling *t)
{
    size_t in_a = t->a->message.bits.length;
    size_t in_b = t->b->message.bits.length;
    GString *words = in_a != in_b ? note(t, NONE, "ais.bits", 0, in_b - in_a) : NULL;

    if (words)
        g_string_append_printf(words, "length is %u bits in A, %u in B",
                               (unsigned)ais_air_bits(&t->a->message),
                               (unsigned)ais_air_bits(&t->b->message));
}

/* ---- Records ---- */

/* Pairs those that are left: with the same MMSI or else in the same place, and so many
 * differences at most. */
static void pair_records(const telling *t, bool same_mmsi, int most)
{
    for (int i = 0; i < t->a->count; i++) {
        for (int k = 0; k < t->b->count && t->a->records[i].partner == NONE; k++) {
            part *other = &t->b->records[k];
            if (other->partner == NONE &&
                (same_mmsi ? mmsi_of(t->a, i) == mmsi_of(t->b, k) : i == k) &&
                (most == INT_MAX || compare_parts(t, i, other, false) <= most)) {
                t->a->records[i].partner = k;
                other->partner = i;
            }
        }
    }
}

/* How many records lack a partner for no other reason than that a full list had no room. */
static int pushed_off(const opened *own, const opened *other)
{
    int count = 0;

    if (other->count < AIS_WM_MAX_RECORDS)
        return 0;
    while (count < own->count && own->records[own->count - 1 - count].partner == NONE)
        count++;
    return other->records[other->count - 1].partner == NONE ? 0 : count;
}

static void tell_unpaired(const telling *t, const opened *own, const opened *other)
{
    const char *side = own == t->a ? "A" : "B";

    for (int i = 0; i < own->count - pushed_off(own, other); i++) {
        int64_t mmsi = mmsi_of(own, i);
        /* The code for an empty queue comes or goes with the last vessel. */
        bool tells =
            own->records[i].partner == NONE && (mmsi != 0 || other->count == 0 || own->count > 1);
        GString *words = tells ? note(t, NONE, side, (uint64_t)mmsi, 0) : NULL;
        if (words) {
            put_record(words, own, i);
            g_string_append_printf(words, " is listed only in %s", side);
        }
    }
}

static void tell_order(const telling *t)
{
    for (int i = 0, before = NONE; i < t->a->count; i++) {
        int place = t->a->records[i].partner;
        if (place == NONE)
            continue;
        if (before != NONE && place < t->a->records[before].partner) {
            GString *words =
                note(t, NONE, "order", (uint64_t)mmsi_of(t->a, before), (uint64_t)mmsi_of(t->a, i));
            if (words) {
                put_vessel(words, t->a, before);
                g_string_append(words, " stands before ");
                put_vessel(words, t->a, i);
                g_string_append(words, " in A, and after it in B");
            }
        }
        before = i;
    }
}

void tell_changes(const comparison *run, const lock_message *a, const lock_message *b,
                  const occurrence *where, uint64_t lock)
{
    telling t = {run, a, where, lock, open_message(a), open_message(b)};

    if (a->station >= 0 && b->station >= 0)
        tell_number(&t, "ais.src_mmsi", "station", a->station, b->station);
    tell_number(&t, "ais.dst_mmsi", "addressee", a->destination, b->destination);
    tell_number(&t, "ais.wm.linkage_id", "linkage ID", a->linkage, b->linkage);
    /* Another name, or another number of records, accounts for another length. */
    if (compare_parts(&t, NONE, &t.b->head, true) == 0 && t.a->count == t.b->count && run->exact)
        tell_length(&t);
    pair_records(&t, true, 0);
    pair_records(&t, true, 1);
    pair_records(&t, true, INT_MAX);
    pair_records(&t, false, !is_ignored(run->ignored, "ais.wm.vessel.mmsi"));
    for (int i = 0; i < t.a->count; i++) {
        if (t.a->records[i].partner != NONE)
            compare_parts(&t, i, &t.b->records[t.a->records[i].partner], true);
    }
    tell_unpaired(&t, t.a, t.b);
    tell_unpaired(&t, t.b, t.a);
    tell_order(&t);
    g_free(t.a);
    g_free(t.b);
}
