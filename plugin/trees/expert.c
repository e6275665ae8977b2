/* Findings as expert info.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "expert.h"

#include <epan/expert.h>

#include "protocols.h"
#include "tap.h"

static expert_field experts[FINDING_CODES];

void report(frame_context *frame, proto_item *item, int code, const char *text)
{
    frame->findings |= FAULT_BIT(code);
    expert_add_info_format(frame->pinfo, item, &experts[code], "%s", text);
    tap_fault(frame->pinfo, fault_info(code)->name);
}

void findings_to_column(const frame_context *frame)
{
    /* One pass cannot know that a name or a text will not come, so those stay out of the log. */
    fault_set codes =
        frame->findings & ~(FAULT_BIT(FINDING_NO_FEATURE) | FAULT_BIT(FINDING_NO_TEXT));

    for (int code = 0; codes >> code; code++) {
        if ((codes >> code & 1) && fault_info(code)->severity != AIS_NOTE)
            col_append_fstr(frame->pinfo->cinfo, COL_INFO, " [%s]", fault_info(code)->summary);
    }
}

static int group_of(int code)
{
    if (code == AIS_FINDING_CHECKSUM)
        return PI_CHECKSUM;
    if (code == AIS_FINDING_INCOMPLETE || code == AIS_FINDING_TRUNCATED)
        return PI_REASSEMBLE;
    if (code >= AIS_FINDING_CODES)
        return PI_SEQUENCE;
    return fault_info(code)->severity == AIS_ERROR ? PI_MALFORMED : PI_PROTOCOL;
}

void expert_register(int protocol)
{
    static const int severities[] = {
        [AIS_NOTE] = PI_NOTE, [AIS_WARNING] = PI_WARN, [AIS_ERROR] = PI_ERROR};
    static ei_register_info entries[FINDING_CODES];
    expert_module_t *module = expert_register_protocol(protocol);

    for (int code = 0; code < FINDING_CODES; code++) {
        const ais_finding_info *info = fault_info(code);
        if (protocol_of(info->name) != protocol)
            continue;
        experts[code] = (expert_field)EI_INIT;
        entries[code] = (ei_register_info){
            &experts[code],
            {info->name, group_of(code), severities[info->severity], info->summary, EXPFILL}};
        expert_register_field_array(module, &entries[code], 1);
    }
}
