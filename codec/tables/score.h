/* How well the encoder's inputs fit a table, for choosing one where they do not say which.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_SCORE_H
#define AISWM_SCORE_H

#include "given.h"

/* Comes first. It lets the others rule out most applications at a glance. */
void ais_score_prepare(ais_inputs *in);

/* How many of the inputs the application could use. */
size_t ais_score_application(const ais_inputs *in, const ais_layout *layout);

/* The same for a case of a switch, with the best application if it has one. */
size_t ais_score_case(const ais_inputs *in, const ais_field *rows);

bool ais_fits_an_application(const ais_inputs *in);

#endif
