/* Sums up the lists of each round.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "round_summaries.h"

#include "history.h"

void summarise_rounds(const feature *at, GArray *summaries)
{
    const list *first = NULL;

    for (unsigned i = 0; at->history && i < at->history->lists->len; i++) {
        const list *heard = at->history->lists->pdata[i];
        if (heard->form != LIST_QUEUE)
            continue;
        if (heard->placed.opens_round || !first)
            g_array_append_val(summaries, (round_summary){.start = heard->time});
        first = first ? first : heard;

        round_summary *round = &g_array_index(summaries, round_summary, summaries->len - 1);
        round->directions |= heard->holds.directions;
        round->lists += !heard->placed.duplicate && !heard->placed.read_twice;
        round->mixes_directions |= heard->holds.directions == 3;
        round->has_full |= heard->full;
        round->has_other_receiver |= heard->receiver != first->receiver;
    }
}
