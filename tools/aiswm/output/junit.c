/* The result of a command that passes or fails.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "junit.h"

#include "console/command_line.h"
#include "console/interrupt.h"
#include "console/place.h"
#include "tracker/tracker.h"

#define INPUTS_NAMED 4

/* A CI system merges the reports of a build by their names, so each run needs its own. */
static void name_inputs(junit *report, char **inputs)
{
    ais_builder name = AIS_BUILDER(report->inputs);
    unsigned count = g_strv_length(inputs);

    for (unsigned i = 0; i < count; i++) {
        if (i >= INPUTS_NAMED - 1 && i < count - 1)
            continue;
        ais_put(&name, i == 0 ? "" : i >= INPUTS_NAMED ? " ... " : " ");
        ais_put_printable(&name, ais_span_of(operand_name(inputs[i])));
    }
    if (g_strv_contains((const char *const *)inputs, "-") && report->path) {
        ais_put(&name, " for ");
        ais_put_printable(&name, ais_span_of(report->path));
    }
}

bool junit_open(junit *report, const char *command, const char *path, char **inputs)
{
    *report = (junit){.command = command, .path = path};
    if (!output_open(&report->out, path, inputs))
        return false;
    /* A green report of an earlier run must not outlive this one. */
    report->out.tells_of_interrupt = true;
    interrupt_defer();
    name_inputs(report, inputs);
    report->cases = g_string_new(NULL);
    return true;
}

/* XML 1.0 has no way to write a control character, and a file's name need not be UTF-8. */
static void put_xml(GString *xml, const char *before, const char *text, const char *after)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);

    for (char *at = valid; *at; at++) {
        if ((unsigned char)*at < ' ' && *at != '\n')
            *at = '?';
    }

    g_autofree char *escaped = g_markup_escape_text(valid, -1);
    g_string_append_printf(xml, "%s%s%s", before, escaped, after);
}

void junit_add(junit *report, const junit_case *result)
{
    GString *xml = report->cases;
    const char *text = result->text ? result->text : "";
    /* Some systems go by the class alone, and take each of its dots for a package. */
    g_autofree char *class_name = g_strdelimit(g_strdup(report->inputs), ".", '_');

    report->counts[result->outcome]++;
    g_string_append_printf(xml, "    <testcase classname=\"aiswm.%s.", report->command);
    put_xml(xml, "", class_name, "\"");
    put_xml(xml, " name=\"", result->name, "\"");
    if (result->outcome == JUNIT_PASSED && !*text) {
        g_string_append(xml, "/>\n");
        return;
    }
    g_string_append(xml, ">\n");
    if (result->outcome == JUNIT_SKIPPED)
        put_xml(xml, "      <skipped message=\"", result->message, "\"/>\n");
    if (result->outcome == JUNIT_ERROR)
        put_xml(xml, "      <error message=\"", result->message, "\"/>\n");
    if (result->outcome == JUNIT_FAILED) {
        put_xml(xml, "      <failure type=\"", result->type, "\"");
        put_xml(xml, " message=\"", result->message, "\">");
        put_xml(xml, "", text, "</failure>\n");
    } else if (*text) {
        put_xml(xml, "      <system-out>", text, "</system-out>\n");
    }
    g_string_append(xml, "    </testcase>\n");
}

static void write_xml(junit *report)
{
    const unsigned *counts = report->counts;
    g_autoptr(GString) xml = g_string_new("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");

    g_string_append_printf(xml, "<testsuites>\n  <testsuite name=\"aiswm %s", report->command);
    put_xml(xml, " ", report->inputs, "\"");
    g_string_append_printf(
        xml,
        " tests=\"%u\" failures=\"%u\" errors=\"%u\" skipped=\"%u\">\n"
        "%s  </testsuite>\n</testsuites>\n",
        counts[JUNIT_PASSED] + counts[JUNIT_FAILED] + counts[JUNIT_ERROR] + counts[JUNIT_SKIPPED],
        counts[JUNIT_FAILED], counts[JUNIT_ERROR], counts[JUNIT_SKIPPED], report->cases->str);
    output_write(&report->out, xml->str, xml->len);
}

int junit_close(junit *report, const char *words)
{
    output out;

    if (interrupted()) {
        junit_add(report, &(junit_case){"run", JUNIT_ERROR,
                                        .message = "interrupted before the end of the input"});
        words = words ? words : "interrupted, so there is no result\n";
    } else if (!words) {
        junit_add(report, &(junit_case){"input", JUNIT_ERROR, .message = last_complaint()});
    }
    if (report->path)
        write_xml(report);
    else if (words)
        output_write(&report->out, words, strlen(words));
    g_string_free(report->cases, TRUE);

    /* A report of failures is a report that was made well, and replaces the old one. */
    int status = output_close(&report->out, STATUS_DONE);
    if (words && report->path && strcmp(report->path, "-") != 0 &&
        output_open(&out, NULL, (char *[]){NULL})) {
        output_write(&out, words, strlen(words));
        status = output_close(&out, status);
    }
    return report->counts[JUNIT_FAILED] + report->counts[JUNIT_ERROR] > 0 ? STATUS_FAILED : status;
}
