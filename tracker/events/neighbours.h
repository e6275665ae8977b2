/* Features within a kilometre of each other. Distance only says that two could be one; what they
 * send decides. A merge cannot be undone, so they stay two until there is evidence.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_NEIGHBOURS_H
#define AISWM_NEIGHBOURS_H

#include "tracker/passages/history.h"

/* The feature has a new place. `pairs` frees what is added to it with g_free. */
void neighbours_find(GPtrArray *pairs, const feature_book *book, feature *at, const naming *named);

/* Holds the feature's new list against what its neighbours have listed. */
void neighbours_compare(const history_book *book, feature *at, const list *heard);

/* A neighbour that has proved to be the same feature, or NULL. `at_end`: nothing more will come. */
feature *neighbour_to_merge(const feature *at, bool at_end);

/* Whether a neighbour has listed the same vessel, and may yet prove to be the same feature. */
bool has_undecided_neighbour(const feature *at);

/* Once `merged` points to `into`. */
void neighbours_merge(feature *merged, feature *into);

#endif
