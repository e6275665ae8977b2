/* A stream keeps a feature's lists only near the edges of what it has heard: the present, and each
 * pause, which a file that comes later may fill.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "forgetting.h"

#include "steps.h"

#define FIRST_TIME 128 /* lists */
#define NEAR_EDGE 24   /* lists on either side of a pause */
#define NEAR_PRESENT 64
#define MOST_KEPT 4096

static bool is_after_pause(const feature *at, unsigned index)
{
    list *const *lists = (list *const *)at->history->lists->pdata;

    return !lists[index]->follows_forgotten &&
           (index == 0 || lists[index]->time - lists[index - 1]->time > feature_pause(at));
}

static void mark_passage(step *known, bool final)
{
    known->is_held |= !final;
    known->is_final |= final;
    for (known = first_step(known); known; known = known->next) {
        known->is_held |= !final;
        known->is_final |= final;
    }
}

/* Marks the lists that stay. Their steps are held, and those of the others are final. */
static void choose_lists(const feature *at)
{
    GPtrArray *lists = at->history->lists;
    unsigned kept = 0;

    for (unsigned i = 0; i < lists->len; i++)
        ((list *)lists->pdata[i])->is_held = i + NEAR_PRESENT >= lists->len;
    for (unsigned i = lists->len; i-- > 0 && kept < MOST_KEPT;) {
        for (unsigned k = i - MIN(i, NEAR_EDGE);
             is_after_pause(at, i) && k < MIN(i + NEAR_EDGE, lists->len); k++) {
            kept += !((list *)lists->pdata[k])->is_held;
            ((list *)lists->pdata[k])->is_held = true;
        }
    }
    for (unsigned i = 0; i < lists->len; i++) {
        const list *heard = lists->pdata[i];
        for (int k = 0; k < heard->count; k++) {
            if (heard->records[k].step)
                mark_passage(heard->records[k].step, !heard->is_held);
        }
    }
}

static void forget_steps(history_book *book, GPtrArray *steps)
{
    unsigned kept = 0;

    for (unsigned i = 0; i < steps->len; i++) {
        step *known = steps->pdata[i];
        if (known->seen.last_list && !known->seen.last_list->is_held)
            known->seen.last_list = NULL;
        if (!known->is_held) {
            step_unfile(book->index, known);
            g_free(known->keeps_passage ? known->passage : NULL);
            g_free(known);
        } else {
            known->is_held = false;
            steps->pdata[kept++] = known;
        }
    }
    steps->len = kept;
}

static void forget_lists(GPtrArray *lists)
{
    unsigned kept = 0;

    for (unsigned i = 0; i < lists->len; i++) {
        list *heard = lists->pdata[i];
        if (heard->is_held) {
            lists->pdata[kept++] = heard;
        } else {
            ((list *)lists->pdata[i + 1])->follows_forgotten = true;
            g_free(heard);
        }
    }
    lists->len = kept;
}

void forget_the_past(history_book *book, feature *at, bool may_merge,
                     bool (*wanted)(void *context, const passage *trip), void *context)
{
    history *past = at->history;

    if (!past || past->lists->len < MAX(past->forget_at, may_merge ? MOST_KEPT : FIRST_TIME))
        return;
    history_rework(book, at);
    choose_lists(at);
    for (unsigned i = 0; i < past->steps->len; i++) {
        step *known = past->steps->pdata[i];
        if (known->is_open)
            mark_passage(known, false);
    }
    for (unsigned i = 0; wanted && i < past->steps->len; i++) {
        step *known = past->steps->pdata[i];
        if (!known->is_held && known->keeps_passage && known->passage->number &&
            wanted(context, known->passage))
            mark_passage(known, false);
    }
    forget_steps(book, past->steps);
    forget_lists(past->lists);
    past->forget_at = 2 * past->lists->len + past->steps->len / 2;
}
