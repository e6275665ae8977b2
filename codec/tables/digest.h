/* A number that stands for a body's fields, the same from its values as from their JSON.
 *
 * A body that comes both as bytes and as fields has one, by which the encoder sees which of the
 * two was edited. Users store it, so how it is worked out must not change.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_DIGEST_H
#define AISWM_DIGEST_H

#include "layout.h"

/* Of the values from `first` on. */
uint32_t ais_digest_values(const ais_message *message, size_t first);

/* Of the inputs that are not yet used. */
uint32_t ais_digest_inputs(const ais_input *inputs, size_t count);

/* The digest that the message gets when it is decoded, or -1. It takes much stack, which would be
 * added to every encoding if the encoder had it inline. */
int64_t ais_digest_bits(const ais_bits *bits);

#endif
