/* The queues of all features, laid out for a terminal.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_BOARD_H
#define AISWM_BOARD_H

#include "monitor.h"

typedef struct {
    int columns, rows;
    bool colour;
} board_shape;

/* The last change of a TCP server's state. */
typedef struct {
    bool offline;
    char words[200]; /* empty until there is one */
} server_state;

/* At most `rows` lines, each shorter than `columns` and with a line end. */
void put_board(GString *out, const monitor_view *view, const server_state *server,
               board_shape shape);

#endif
