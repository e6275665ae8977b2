/* Which of the spooled messages an extract holds.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "choice.h"

#include "gathering.h"

/* In place of a message's number: one is needed, and none has come yet. */
#define AWAITED UINT32_MAX

typedef struct {
    const selection_rule *rule;
    pcap_writer *writer;
    GArray *chosen; /* a bit for each number */
    /* For each context_kind, from an event or a vessel to the latest message that gave it. */
    GHashTable *latest[GIVES_VESSEL_NAME + 1];
    bool has_assignments;
} choice;

static void choose(choice *c, uint32_t number)
{
    if (number / 8 >= c->chosen->len)
        g_array_set_size(c->chosen, number / 8 + 1);
    g_array_index(c->chosen, uint8_t, number / 8) |= (uint8_t)(1U << number % 8);
}

static bool is_chosen(const choice *c, uint32_t number)
{
    return number / 8 < c->chosen->len &&
           g_array_index(c->chosen, uint8_t, number / 8) >> number % 8 & 1;
}

static uint32_t latest(const choice *c, context_kind kind, uint32_t subject)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(c->latest[kind], GUINT_TO_POINTER(subject)));
}

static void set_latest(choice *c, context_kind kind, uint32_t subject, uint32_t number)
{
    g_hash_table_insert(c->latest[kind], GUINT_TO_POINTER(subject), GUINT_TO_POINTER(number));
}

/* As the tracker does: the latest before the message, or else the first after it. */
static void need(choice *c, context_kind kind, uint32_t subject)
{
    uint32_t number = latest(c, kind, subject);

    if (number == 0)
        set_latest(c, kind, subject, AWAITED);
    else if (number != AWAITED)
        choose(c, number);
}

static void choose_with_context(choice *c, const candidate *each, ais_span lines G_GNUC_UNUSED)
{
    uint32_t serial = c->rule->final_event(c->rule->context, each->event);
    uint32_t subject = each->gives == GIVES_VESSEL_NAME ? each->sender : serial;

    c->has_assignments |= each->assigned_in != 0;
    if (each->gives != GIVES_NOTHING) {
        uint32_t first_stage = each->follows[0] ? each->follows[0] : each->number;
        if (latest(c, each->gives, subject) == AWAITED)
            choose(c, first_stage);
        set_latest(c, each->gives, subject, first_stage);
    }
    if (!c->rule->selects(c->rule->context, each))
        return;
    choose(c, each->number);
    if (serial) {
        need(c, GIVES_FEATURE_NAME, serial);
        need(c, GIVES_TEXT, serial);
    }
    for (size_t i = 0; i < AIS_WM_MAX_RECORDS; i++) {
        if (each->vessels[i])
            need(c, GIVES_VESSEL_NAME, each->vessels[i]);
    }
}

/* Without its TSA, a VDM to send would seem to have been heard. */
static void choose_assignment(choice *c, const candidate *each, ais_span lines G_GNUC_UNUSED)
{
    if (each->assigned_in && is_chosen(c, each->number))
        choose(c, each->assigned_in);
}

static void write_with_followers(choice *c, const candidate *each, ais_span lines)
{
    for (size_t i = 0; i < MOST_FOLLOWED; i++) {
        if (is_chosen(c, each->follows[i]))
            choose(c, each->number);
    }
    if (is_chosen(c, each->number))
        write_gathered(c->writer, lines);
}

bool keep_candidate(spool *kept, const candidate *each, ais_span lines)
{
    return spool_add(kept, each, sizeof *each) &&
           spool_add(kept, &lines.length, sizeof lines.length) &&
           spool_add(kept, lines.text, lines.length);
}

static bool each_candidate(spool *kept, void (*visit)(choice *, const candidate *, ais_span),
                           choice *c)
{
    g_autoptr(GString) lines = g_string_new(NULL);
    candidate each;
    size_t length;

    for (int64_t at = 0; at < kept->size;) {
        if (!spool_get(kept, &at, &each, sizeof each) ||
            !spool_get(kept, &at, &length, sizeof length) ||
            !spool_get(kept, &at, g_string_set_size(lines, length)->str, length))
            return false;
        visit(c, &each, (ais_span){lines->str, length});
    }
    return true;
}

bool write_chosen(pcap_writer *writer, spool *kept, const selection_rule *rule)
{
    choice c = {rule, writer, g_array_new(FALSE, TRUE, 1), {NULL}, false};

    for (size_t i = 0; i < G_N_ELEMENTS(c.latest); i++)
        c.latest[i] = g_hash_table_new(NULL, NULL);

    bool good = each_candidate(kept, choose_with_context, &c) &&
                (!c.has_assignments || each_candidate(kept, choose_assignment, &c)) &&
                each_candidate(kept, write_with_followers, &c);
    for (size_t i = 0; i < G_N_ELEMENTS(c.latest); i++)
        g_hash_table_destroy(c.latest[i]);
    g_array_unref(c.chosen);
    return good;
}
