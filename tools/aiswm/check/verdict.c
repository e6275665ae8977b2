/* The outcome of a check.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "verdict.h"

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

bool verdict_passes(const verdict *outcome)
{
    return count_failing(outcome) == 0;
}

static const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

static void put_kind(GString *text, const verdict *outcome, int kind)
{
    const fault_tally *found = outcome->faults->kinds[kind];
    const ais_finding_info *info = fault_info(kind);

    g_string_append_printf(text, "%s%s: %s, %" G_GUINT64_FORMAT " time%s\n  Rule: %s\n",
                           outcome->allowed[kind] ? "allowed " : "", severity_name(info->severity),
                           info->name, found->count, plural(found->count), fault_rule(kind));
    for (unsigned i = 0; i < MIN(found->count, FAULTS_SHOWN); i++) {
        g_autoptr(GString) fault = g_string_new(NULL);
        char shown[AIS_MAX_NOTICE];
        ais_builder line = AIS_BUILDER(shown);
        put_fault(fault, found, i);
        ais_put_printable(&line, (ais_span){fault->str, fault->len});
        g_string_append_printf(text, "  %s\n", shown);
    }
}

/* The notes come first, so that what fails the check is next to its last line. */
void write_verdict(output *out, const verdict *outcome)
{
    const inspection_totals *totals = &outcome->totals;
    GString *text = g_string_new(NULL);
    unsigned failing = count_failing(outcome);

    for (int severity = AIS_NOTE; severity <= AIS_ERROR; severity++) {
        for (int kind = 0; kind < FAULT_KINDS; kind++) {
            if (outcome->faults->kinds[kind] &&
                (int)(fails(outcome, kind) ? fault_info(kind)->severity : AIS_NOTE) == severity)
                put_kind(text, outcome, kind);
        }
    }
    if (failing > 0)
        g_string_append_printf(text, "FAILED, with %u rule%s broken", failing, plural(failing));
    else
        g_string_append(text, "passed");
    g_string_append_printf(text,
                           ": %" G_GUINT64_FORMAT " message%s, %" G_GUINT64_FORMAT
                           " of them Waterways Management, %u feature%s\n",
                           totals->messages, plural(totals->messages), totals->lock_messages,
                           totals->features, plural(totals->features));
    output_write(out, text->str, text->len);
    g_string_free(text, TRUE);
}

/* `text` is printable already, as XML 1.0 needs. */
static void put_xml(GString *out, const char *text)
{
    g_autofree char *escaped = g_markup_escape_text(text, -1);

    g_string_append(out, escaped);
}

static void put_case(GString *xml, const verdict *outcome, int kind)
{
    g_string_append_printf(xml, "    <testcase classname=\"aiswm.check\" name=\"%s\"",
                           fault_info(kind)->name);
    if (!outcome->faults->kinds[kind]) {
        g_string_append(xml, "/>\n");
        return;
    }

    GString *words = g_string_new(NULL);
    const char *element = fails(outcome, kind) ? "failure" : "system-out";
    put_kind(words, outcome, kind);
    g_string_append_printf(xml, ">\n      <%s", element);
    if (fails(outcome, kind)) {
        g_string_append_printf(xml, " type=\"%s\" message=\"",
                               severity_name(fault_info(kind)->severity));
        put_xml(xml, fault_rule(kind));
        g_string_append_c(xml, '"');
    }
    g_string_append_c(xml, '>');
    put_xml(xml, words->str);
    g_string_append_printf(xml, "</%s>\n    </testcase>\n", element);
    g_string_free(words, TRUE);
}

void write_junit(output *out, const verdict *outcome)
{
    GString *xml = g_string_new("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n");

    g_string_append_printf(xml,
                           "  <testsuite name=\"aiswm check\" tests=\"%d\" failures=\"%u\" "
                           "errors=\"0\" skipped=\"0\">\n",
                           FAULT_KINDS - !outcome->has_interval, count_failing(outcome));
    for (int kind = 0; kind < FAULT_KINDS; kind++) {
        if (kind != FAULT_MAX_INTERVAL || outcome->has_interval)
            put_case(xml, outcome, kind);
    }
    g_string_append(xml, "  </testsuite>\n</testsuites>\n");
    output_write(out, xml->str, xml->len);
    g_string_free(xml, TRUE);
}
