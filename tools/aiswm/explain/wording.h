/* Puts the cause of a difference into words, to follow "Cause: ".
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_WORDING_H
#define AISWM_WORDING_H

#include "mistake.h"

void put_mistake(GString *words, const expected *meant, const mistake *made,
                 const ais_message *found);

/* `padding` is the part of the right length that only fills a byte. */
void put_wrong_length(GString *words, size_t sent, size_t right, size_t padding);

/* For each field in `differences`, what its values share. */
void put_other_values(GString *words, const expected *meant, const ais_message *found,
                      const GArray *differences);

void put_first_difference(GString *words, const expected *meant, const ais_message *found,
                          size_t bit);

#endif
