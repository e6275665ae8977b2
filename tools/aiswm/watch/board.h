/* The queues of all features, laid out for a terminal.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_BOARD_H
#define AISWM_BOARD_H

#include "lookout.h"

typedef struct {
    int columns, rows;
    bool colour;
} board_shape;

/* At most `rows` lines, each shorter than `columns` and with a line end. */
void put_board(GString *out, const lookout_view *view, board_shape shape);

#endif
