/* Tells links apart.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "link.h"

static uint64_t hash_of(ais_span text)
{
    return text.length > 0 ? ais_hash_bytes(0, text.text, text.length) : 0;
}

link_ends ends_of(const hearing *heard)
{
    uint64_t to = hash_of(heard->to);

    return (link_ends){hash_of(heard->from) + to, to ? ais_hash_number(to, heard->port) : 0,
                       hash_of(heard->delivery->origin.source), destination_tag(heard->record)};
}

static bool differ(uint64_t tag, uint64_t other)
{
    return tag && other && tag != other;
}

/* Under IEC 61162-450, and from a serial server that broadcasts, both go to the same address. */
link_fit fit_of_link(const link_ends *reply, const link_ends *submission)
{
    bool tags_fit = !differ(reply->from_tag, submission->to_tag) &&
                    !differ(reply->to_tag, submission->from_tag);

    if (reply->hosts == submission->hosts)
        return tags_fit ? LINK_SAME : LINK_OTHER_TAGS;
    return tags_fit && reply->target && reply->target == submission->target ? LINK_SAME
                                                                            : LINK_OTHER;
}
