/* A feature's sightings, by vessel and then by time.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_FILING_H
#define AISWM_FILING_H

#include "sighting.h"

void filing_open(feature *at);
void filing_close(feature *at);

void filing_add(sighting *seen);
void filing_remove(sighting *seen);

/* Whether what is now known of its time moves it, and the move. */
bool filing_is_due_to_move(const sighting *seen);
void filing_move(sighting *seen);

/* Its neighbours in its group, or NULL. */
sighting *earlier(const sighting *seen);
sighting *later(const sighting *seen);

/* The group's last sighting that is filed at or before that time, or NULL. */
sighting *filing_last_by(const feature *at, uint64_t group, int64_t time);

/* In order. The caller frees the array. */
GPtrArray *filing_all(const feature *at);

#endif
