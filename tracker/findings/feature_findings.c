/* Makes, merges and frees a feature's findings.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "feature_findings.h"

feature_findings *findings_of(GQueue *all, feature *at)
{
    if (!at->findings) {
        at->findings = g_rc_box_new0(feature_findings);
        at->findings->at = at;
        at->findings->link.data = at->findings;
        g_queue_push_tail_link(all, &at->findings->link);
    }
    return at->findings;
}

static void release_merged_into(void *own)
{
    g_clear_pointer(&((feature_findings *)own)->merged_into, feature_findings_release);
}

void feature_findings_release(feature_findings *own)
{
    g_rc_box_release_full(own, release_merged_into);
}

void feature_findings_remove(GQueue *all, feature_findings *own)
{
    g_queue_unlink(all, &own->link);
    feature_findings_release(own);
}

void feature_findings_merge(GQueue *all, feature_findings *merged, feature_findings *into)
{
    merged->merged_into = g_rc_box_acquire(into);
    feature_findings_remove(all, merged);
}
