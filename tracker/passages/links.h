/* Which sightings are one passage. The answer depends on the evidence, not on its order.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_LINKS_H
#define AISWM_LINKS_H

#include "passages.h"

/* Call it when more is known of a sighting. `is_news`: it is new, to this feature at least. */
void links_review(passage_book *book, sighting *seen, bool is_news);

#endif
