/* What a comparison has found.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "differences.h"

#include <stdlib.h>

#include "console/command_line.h"
#include "console/place.h"
#include "output/time_words.h"

#define VESSELS_NAMED 4
#define ZONE_STEP (15 * MINUTE)

typedef struct {
    uint64_t key;
    occurrence first;
    int64_t last_time;
    input_place last[SIDES];
    uint64_t count;
    GString *words;
    unsigned vessel_count; /* one more than are named, if there are more */
    int64_t vessels[VESSELS_NAMED];
} difference;

struct differences {
    period asked;
    uint64_t counts[SIDES];
    GHashTable *by_key;
    GPtrArray *all;
};

static const struct {
    const char *name, *rule;
} kinds[DIFFERENCE_KINDS] = {
    {"missing", "What A has, B has too."},
    {"extra", "What B has, A has too."},
    {"changed", "What both have means the same in both."},
    {"not shown", "A blank is no contradiction."},
};

static void free_difference(void *data)
{
    difference *known = data;

    g_string_free(known->words, TRUE);
    g_free(known);
}

differences *differences_new(period asked)
{
    differences found = {asked,
                         {0},
                         g_hash_table_new(g_int64_hash, g_int64_equal),
                         g_ptr_array_new_with_free_func(free_difference)};

    return g_memdup2(&found, sizeof found);
}

void differences_free(differences *found)
{
    g_hash_table_destroy(found->by_key);
    g_ptr_array_unref(found->all);
    g_free(found);
}

void differences_count(differences *found, int side, int64_t time)
{
    found->counts[side] += period_holds(found->asked, time);
}

static bool is_same_place_in_both(const input_place *one, const input_place *other)
{
    return one[SIDE_A].position == other[SIDE_A].position &&
           one[SIDE_B].position == other[SIDE_B].position;
}

static void add_vessel(difference *known, int64_t vessel)
{
    for (unsigned i = 0; i < MIN(known->vessel_count, VESSELS_NAMED); i++) {
        if (known->vessels[i] == vessel)
            return;
    }
    if (known->vessel_count < VESSELS_NAMED)
        known->vessels[known->vessel_count] = vessel;
    known->vessel_count = MIN(known->vessel_count, VESSELS_NAMED) + 1;
}

GString *differences_add(differences *found, uint64_t key, const occurrence *where, int64_t vessel)
{
    if (!period_holds(found->asked, where->time))
        return NULL;
    key = ais_hash_number(key, where->kind);

    difference *known = g_hash_table_lookup(found->by_key, &key);
    bool is_new = !known;
    if (is_new) {
        known = g_memdup2(&(difference){.key = key, .first = *where}, sizeof *known);
        known->first.lock = g_intern_string(where->lock);
        known->words = g_string_new(NULL);
        g_hash_table_insert(found->by_key, &known->key, known);
        g_ptr_array_add(found->all, known);
    }
    known->count += is_new || where->time != known->last_time ||
                    !is_same_place_in_both(known->last, where->places);
    known->last_time = where->time;
    memcpy(known->last, where->places, sizeof known->last);
    if (vessel > 0 && vessel < AIS_WM_FURTHER_CODE)
        add_vessel(known, vessel);
    return is_new ? known->words : NULL;
}

bool differences_fail(const differences *found)
{
    for (unsigned i = 0; i < found->all->len; i++) {
        if (((const difference *)found->all->pdata[i])->first.kind != DIFFERENCE_NOT_SHOWN)
            return true;
    }
    return false;
}

int64_t stamp_offset(int64_t in_a, int64_t in_b, int64_t shift)
{
    int64_t offset = in_b - in_a - shift;
    int64_t zone = (offset + (offset < 0 ? -MINUTE : MINUTE)) / ZONE_STEP * ZONE_STEP;

    return llabs(offset - zone) < MINUTE ? zone : offset / MINUTE * MINUTE;
}

/* ---- Words ---- */

static void put_length(GString *words, int64_t duration)
{
    char length[40];
    ais_builder text = AIS_BUILDER(length);

    put_duration(&text, llabs(duration));
    g_string_append_printf(words, "%s %s", length, duration < 0 ? "earlier" : "later");
}

void put_moved(GString *words, const char *label, const char *in_a, const char *in_b,
               int64_t offset)
{
    g_string_append_printf(words, "%s is %s in A, %s in B: ", label, in_a, in_b);
    put_length(words, offset);
}

static void put_when(ais_builder *out, const char *lead, int64_t time)
{
    if (time == AIS_NO_TIME)
        return;
    ais_put(out, lead);
    if (time % MINUTE >= AIS_SECOND)
        put_second(out, time);
    else
        put_minute(out, time, true);
}

static void put_side(ais_builder *out, const occurrence *where, int side)
{
    ais_put(out, side == SIDE_A ? "\n  A: " : "; B: ");
    if (where->lacking[side])
        ais_put(out, where->places[side].position ? "none after " : "none in ");
    put_input_place(out, where->places[side]);
}

static void put_heading(GString *words, const difference *known)
{
    char lines[2 * AIS_MAX_NOTICE];
    ais_builder text = AIS_BUILDER(lines);

    ais_put_format(&text, "%s: %s of ", kinds[known->first.kind].name, known->first.what);
    ais_put_printable(&text, ais_span_of(known->first.lock));
    put_when(&text, " at ", known->first.time);
    if (known->count > 1) {
        ais_put_format(&text, ", %llu times", (unsigned long long)known->count);
        put_when(&text, " until ", known->last_time);
    }
    put_side(&text, &known->first, SIDE_A);
    put_side(&text, &known->first, SIDE_B);
    g_string_append_printf(words, "%s\n", lines);
}

static void put_line(GString *words, const difference *known)
{
    g_string_append_printf(words, "  %s", known->words->str);
    for (unsigned i = 1; i < MIN(known->vessel_count, VESSELS_NAMED); i++)
        g_string_append_printf(words, "%s%u", i == 1 ? "; likewise " : ", ",
                               (unsigned)known->vessels[i]);
    g_string_append(words, known->vessel_count > VESSELS_NAMED ? " and more\n" : "\n");
}

/* 0 for those that show in the same messages, which make one entry. */
static int by_first_place(const void *one, const void *other)
{
    const difference *a = *(const difference *const *)one;
    const difference *b = *(const difference *const *)other;
    const int64_t pairs[][2] = {
        {a->first.kind != DIFFERENCE_NOT_SHOWN, b->first.kind != DIFFERENCE_NOT_SHOWN},
        {a->first.time, b->first.time},
        {(int64_t)a->first.places[SIDE_A].position, (int64_t)b->first.places[SIDE_A].position},
        {(int64_t)a->first.places[SIDE_B].position, (int64_t)b->first.places[SIDE_B].position},
        {a->first.kind, b->first.kind},
        {a->last_time, b->last_time},
        {(int64_t)a->count, (int64_t)b->count}};

    for (size_t i = 0; i < G_N_ELEMENTS(pairs); i++) {
        if (pairs[i][0] != pairs[i][1])
            return pairs[i][0] < pairs[i][1] ? -1 : 1;
    }
    return strcmp(a->first.lock, b->first.lock);
}

/* Of one kind, or with DIFFERENCE_KINDS of all. Returns how many of the entries fail. */
static unsigned put_entries(GString *words, const GPtrArray *all, difference_kind kind)
{
    unsigned failing = 0;

    for (unsigned i = 0; i < all->len; i++) {
        const difference *known = all->pdata[i];
        if (kind != DIFFERENCE_KINDS && known->first.kind != kind)
            continue;
        if (i == 0 || by_first_place(&all->pdata[i - 1], &all->pdata[i]) != 0) {
            put_heading(words, known);
            failing += known->first.kind != DIFFERENCE_NOT_SHOWN;
        }
        put_line(words, known);
    }
    return failing;
}

int differences_write(differences *found, junit *report, const char *thing, int64_t shift)
{
    g_autoptr(GString) words = g_string_new(NULL);
    const uint64_t *counts = found->counts;

    if (counts[SIDE_A] + counts[SIDE_B] == 0 && !period_is_all(found->asked)) {
        complain("neither side has a %s between --from and --to", thing);
        return junit_close(report, NULL);
    }
    g_ptr_array_sort(found->all, by_first_place);
    for (difference_kind kind = 0; kind < DIFFERENCE_KINDS; kind++) {
        g_autofree char *name =
            g_strdelimit(g_strconcat("diff.", kinds[kind].name, NULL), " ", '_');
        bool fails = put_entries(words, found->all, kind) > 0;
        junit_add(report, &(junit_case){name, fails ? JUNIT_FAILED : JUNIT_PASSED, kinds[kind].name,
                                        kinds[kind].rule, words->str});
        g_string_truncate(words, 0);
    }

    unsigned failing = put_entries(words, found->all, DIFFERENCE_KINDS);
    if (failing > 0)
        g_string_append_printf(words, "FAILED, with %u difference%s", failing, plural(failing));
    else
        g_string_append(words, "same");
    g_string_append_printf(words, ": %" G_GUINT64_FORMAT " %s%s in A, %" G_GUINT64_FORMAT " in B",
                           counts[SIDE_A], thing, plural(counts[SIDE_A]), counts[SIDE_B]);
    if (shift != 0) {
        g_string_append(words, ", which is taken to be ");
        put_length(words, shift);
    }
    g_string_append_c(words, '\n');
    return junit_close(report, words->str);
}
