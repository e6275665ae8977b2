/* Compares two numbers, for a sort.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_ORDER_H
#define AISWM_ORDER_H

/* -1, 0 or 1. A difference could overflow. */
#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

#endif
