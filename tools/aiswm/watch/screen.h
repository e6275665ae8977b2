/* Keeps the board on a terminal's second screen, so that the first is left as it was.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_SCREEN_H
#define AISWM_SCREEN_H

#include "board.h"

/* Whether standard output can show a board. */
bool screen_is_there(void);

/* Notices are held back from the one to the other. */
void screen_enter(void);
void screen_leave(void);

/* In the window's present size. */
void screen_draw(const monitor_view *view, const server_state *server);

/* Once, at full length, on the first screen. */
void screen_print(const monitor_view *view);

#endif
