/* Compares two sides message by message.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "console/command_line.h"
#include "fields.h"
#include "pairing.h"

/* A lock's later losses are counted together, so that a poor link does not fill the page. */
#define RUNS_TOLD 10

/* What two messages must share, beside their time and sort. */
enum {
    BY_STATION = 1, /* without it, but by linkage ID, one of the two must name no station */
    BY_LINKAGE = 2,
    BY_CONTENT = 4,
    BY_STAMPS = 8,
    BY_MEANING = BY_CONTENT | BY_STAMPS
};

/* The closest likeness comes first, and each pass has what those before it left. */
static const int passes[] = {
    BY_MEANING | BY_LINKAGE | BY_STATION,
    BY_MEANING | BY_LINKAGE,
    BY_CONTENT | BY_LINKAGE | BY_STATION,
    BY_CONTENT | BY_LINKAGE,
    BY_LINKAGE | BY_STATION,
    BY_LINKAGE,
    BY_MEANING,
};

typedef struct {
    const comparison *run;
    message_side sides[SIDES];
    bool timed;
    int pass;
} matching;

static lock_message *message_at(const matching *m, int side, unsigned index)
{
    return &g_array_index(m->sides[side].messages, lock_message, index);
}

/* ---- Pairs ---- */

static bool stamps_agree(const comparison *run, const lock_message *a, const lock_message *b)
{
    for (unsigned i = 0; i < a->stamp_count && a->stamp_count == b->stamp_count; i++) {
        if (stamps_differ(run, a, a->stamps[i], b->stamps[i]) != 0)
            return false;
    }
    return a->stamp_count == b->stamp_count;
}

static bool fits(const void *context, const void *one, const void *other)
{
    const matching *m = context;
    const lock_message *a = one;
    const lock_message *b = other;

    if ((m->pass & (BY_LINKAGE | BY_STATION)) == BY_LINKAGE && a->station >= 0 && b->station >= 0)
        return false;
    return !(m->pass & BY_STAMPS) || stamps_agree(m->run, a, b);
}

static void join(const void *context, void *one, void *other)
{
    const matching *m = context;
    lock_message *a = one;
    lock_message *b = other;

    a->partner = b;
    b->partner = a;
    a->is_same = (m->pass & BY_STAMPS) && (m->pass & BY_LINKAGE);
}

static uint64_t key_of(const matching *m, const lock_message *kept)
{
    uint64_t key = ais_hash_number(kept->sort, m->pass & BY_CONTENT ? kept->content : 0);

    if (m->pass & BY_STATION && !is_ignored(m->run->ignored, "ais.src_mmsi"))
        key = ais_hash_number(key, (uint64_t)kept->station);
    if (m->pass & BY_LINKAGE && !is_ignored(m->run->ignored, "ais.wm.linkage_id"))
        key = ais_hash_number(key, kept->linkage);
    /* With no times to go by, the stamps keep like messages apart. */
    if (m->pass & BY_STAMPS && !m->timed && m->run->shift == 0)
        key = ais_hash_bytes(key, kept->stamps, kept->stamp_count * sizeof *kept->stamps);
    return key;
}

static void pair_messages(matching *m)
{
    GArray *left[SIDES] = {g_array_new(FALSE, FALSE, sizeof(candidate)),
                           g_array_new(FALSE, FALSE, sizeof(candidate))};
    pairing_rule rule = {m->timed ? m->run->tolerance : INT64_MAX, fits, join, m};

    for (size_t pass = 0; pass < G_N_ELEMENTS(passes); pass++) {
        m->pass = passes[pass];
        for (int side = 0; side < SIDES; side++) {
            for (unsigned i = 0; i < m->sides[side].messages->len; i++) {
                lock_message *kept = message_at(m, side, i);
                if (kept->partner)
                    continue;

                candidate each = {key_of(m, kept),
                                  m->timed ? time_in_a(m->run, side, kept->time) : i, kept};
                g_array_append_val(left[side], each);
            }
        }
        pair_up(left, &rule);
    }
    g_array_unref(left[SIDE_A]);
    g_array_unref(left[SIDE_B]);
}

/* ---- Differences ---- */

static uint64_t lock_of(const lock_message *kept)
{
    return ais_hash_number((uint64_t)kept->station,
                           kept->lock ? GPOINTER_TO_SIZE(kept->lock) : kept->linkage);
}

/* `other` is its partner or, if it has none, that of the last one before it that has. */
static occurrence occurrence_of(const matching *m, int side, const lock_message *kept,
                                const lock_message *other, ais_builder *lock)
{
    static const char *const sorts[] = {"list", "name and position", "message", "message", "text"};
    const message_side *own = &m->sides[side];
    const message_side *across = &m->sides[!side];
    occurrence where = {kept->partner ? DIFFERENCE_CHANGED : (difference_kind)side,
                        sorts[kept->sort], lock->text, .time = time_in_a(m->run, side, kept->time)};
    const char *name = kept->lock ? kept->lock : "an unnamed feature";

    if (kept->station >= 0)
        ais_put_format(lock, "%s (%d/%d)", name, kept->station, kept->linkage);
    else
        ais_put_format(lock, "%s (link %d)", name, kept->linkage);
    where.places[side] = (input_place){own->file, own->capture, kept->position};
    where.places[!side] = (input_place){across->file, across->capture, other ? other->position : 0};
    where.lacking[!side] = !kept->partner;
    return where;
}

/* Messages of one lock and sort that go unpaired one after another are one difference. `runs` has
 * a number for each lock and sort, which is odd during a run. */
static uint64_t follow_run(GHashTable *runs, const lock_message *kept)
{
    uint64_t key = ais_hash_number(lock_of(kept), kept->sort);
    unsigned number = GPOINTER_TO_UINT(g_hash_table_lookup(runs, GSIZE_TO_POINTER(key)));

    if (number % 2 == (kept->partner != NULL))
        g_hash_table_insert(runs, GSIZE_TO_POINTER(key), GUINT_TO_POINTER(++number));
    return ais_hash_number(key, MIN(number / 2, RUNS_TOLD));
}

static void tell_side(const matching *m, int side)
{
    g_autoptr(GHashTable) runs = g_hash_table_new(NULL, NULL);
    const lock_message *other = NULL;

    for (unsigned i = 0; i < m->sides[side].messages->len; i++) {
        const lock_message *kept = message_at(m, side, i);
        uint64_t run = follow_run(runs, kept);
        char name[AIS_MAX_TEXT + 40];
        ais_builder lock = AIS_BUILDER(name);

        differences_count(m->run->found, side, time_in_a(m->run, side, kept->time));
        other = kept->partner ? kept->partner : other;
        if (kept->partner && (side == SIDE_B || kept->is_same))
            continue;

        occurrence where = occurrence_of(m, side, kept, other, &lock);
        GString *words = kept->partner ? NULL : differences_add(m->run->found, run, &where, -1);
        if (words)
            put_gist(words, kept);
        if (kept->partner)
            tell_changes(m->run, kept, other, &where, lock_of(kept));
    }
}

static bool sides_serve(matching *m, comparison *run)
{
    m->timed = true;
    for (int side = 0; side < SIDES; side++) {
        const message_side *own = &m->sides[side];
        if (own->messages->len == 0) {
            complain(NO_LOCK_MESSAGE, own->file);
            return false;
        }
        if (!own->timed && (run->finds_shift || !period_is_all(run->asked))) {
            complain("%s has no times, which --shift auto, --from and --to need", own->file);
            return false;
        }
        if (!own->timed)
            complain("%s has no times, so messages are paired by their order", own->file);
        m->timed &= own->timed;
    }
    if (run->finds_shift)
        run->shift = message_at(m, SIDE_B, 0)->time - message_at(m, SIDE_A, 0)->time;
    return true;
}

bool compare_messages(comparison *run)
{
    matching m = {.run = run};
    bool good = message_side_read(&m.sides[SIDE_A], run, run->paths[SIDE_A]) &&
                message_side_read(&m.sides[SIDE_B], run, run->paths[SIDE_B]) &&
                sides_serve(&m, run);

    if (good) {
        pair_messages(&m);
        tell_side(&m, SIDE_A);
        tell_side(&m, SIDE_B);
    }
    message_side_clear(&m.sides[SIDE_A]);
    message_side_clear(&m.sides[SIDE_B]);
    return good;
}
