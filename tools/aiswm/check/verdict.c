/* The outcome of a check.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "verdict.h"

#include "console/command_line.h"
#include "console/interrupt.h"
#include "console/place.h"

static bool fails(const verdict *outcome, int kind)
{
    return outcome->faults->kinds[kind] && !outcome->allowed[kind] &&
           fault_info(kind)->severity != AIS_NOTE;
}

static unsigned count_failing(const verdict *outcome)
{
    unsigned count = 0;

    for (int kind = 0; kind < FAULT_KINDS; kind++)
        count += fails(outcome, kind);
    return count;
}

static void put_kind(GString *text, const verdict *outcome, int kind)
{
    const fault_tally *found = outcome->faults->kinds[kind];
    const ais_finding_info *info = fault_info(kind);

    g_string_append_printf(text, "%s%s: %s, %" G_GUINT64_FORMAT " time%s\n  Rule: %s\n",
                           outcome->allowed[kind] ? "allowed " : "", severity_name(info->severity),
                           info->name, found->count, plural(found->count), fault_rule(kind));
    for (unsigned i = 0; i < MIN(found->count, FAULTS_SHOWN); i++) {
        char shown[AIS_MAX_NOTICE];
        ais_builder line = AIS_BUILDER(shown);
        if (found->first[i].place.file) {
            put_input_place(&line, found->first[i].place);
            ais_put(&line, ": ");
        }
        ais_put_printable(&line, ais_span_of(found->first[i].text));
        g_string_append_printf(text, "  %s\n", shown);
    }
    g_string_append_printf(text, "  Next: %s\n", fault_advice(kind));
}

/* The notes come first, so that what fails the check is near its verdict. */
static void put_kinds(GString *text, const verdict *outcome)
{
    for (int severity = AIS_NOTE; severity <= AIS_ERROR; severity++) {
        for (int kind = 0; kind < FAULT_KINDS; kind++) {
            if (outcome->faults->kinds[kind] &&
                (int)(fails(outcome, kind) ? fault_info(kind)->severity : AIS_NOTE) == severity)
                put_kind(text, outcome, kind);
        }
    }
}

static void put_verdict(GString *text, const verdict *outcome)
{
    const inspection_totals *totals = &outcome->totals;
    unsigned failing = count_failing(outcome);

    g_string_append(text, interrupted() ? "interrupted" : failing > 0 ? "FAILED" : "passed");
    if (failing > 0)
        g_string_append_printf(text, ", with %u rule%s broken", failing, plural(failing));
    g_string_append_printf(text,
                           ": %" G_GUINT64_FORMAT " message%s, %" G_GUINT64_FORMAT
                           " of them Waterways Management, %u feature%s",
                           totals->messages, plural(totals->messages), totals->lock_messages,
                           totals->features, plural(totals->features));
}

typedef struct {
    GString *lines, *names;
    char *reasons[FAULT_KINDS];
} unchecked;

static void note_unchecked(void *context, fault_set kinds, const char *what_and_why)
{
    unchecked *all = context;
    const char *why = strstr(what_and_why, ", since ");

    g_string_append_printf(all->lines, "not checked: %s\n", what_and_why);
    g_string_append(all->names, all->names->len > 0 ? ", " : "; not checked: ");
    g_string_append_len(all->names, what_and_why, why ? why - what_and_why : -1);
    for (int kind = 0; kind < FAULT_KINDS; kind++) {
        if ((kinds & FAULT_BIT(kind)) && !all->reasons[kind])
            all->reasons[kind] = g_strconcat("not checked: ", what_and_why, NULL);
    }
}

static void add_case(junit *report, const verdict *outcome, int kind, const char *unchecked_since)
{
    const ais_finding_info *info = fault_info(kind);
    g_autoptr(GString) text = g_string_new(NULL);
    junit_case result = {info->name, fails(outcome, kind) ? JUNIT_FAILED : JUNIT_PASSED,
                         severity_name(info->severity), fault_rule(kind), NULL};

    if (outcome->faults->kinds[kind]) {
        put_kind(text, outcome, kind);
    } else if (unchecked_since || interrupted()) {
        result.outcome = JUNIT_SKIPPED;
        result.message = unchecked_since ? unchecked_since : "not checked to the end";
    }
    result.text = text->str;
    junit_add(report, &result);
}

int write_verdict(junit *report, const verdict *outcome)
{
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GString) lines = g_string_new(NULL);
    g_autoptr(GString) names = g_string_new(NULL);
    unchecked left = {.lines = lines, .names = names};

    tracker_each_unchecked(outcome->state, note_unchecked, &left);
    if (outcome->totals.timed && (outcome->unasked & FAULT_BIT(FAULT_MAX_INTERVAL)))
        note_unchecked(&left, 0, "silences, since there is no --max-interval");
    for (int kind = 0; kind < FAULT_KINDS; kind++) {
        if (!(outcome->unasked & FAULT_BIT(kind)))
            add_case(report, outcome, kind, left.reasons[kind]);
        g_free(left.reasons[kind]);
    }
    put_kinds(text, outcome);
    g_string_append(text, lines->str);
    /* Scripts read the verdict from the last line. */
    put_verdict(text, outcome);
    g_string_append_printf(text, "%s\n", names->str);
    return junit_close(report, text->str);
}
