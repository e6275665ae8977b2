/* Keeps the board on a terminal's second screen. The terminal's settings are never changed.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "screen.h"

#include "console/command_line.h"
#include "console/interrupt.h"
#include "platform/program.h"

/* With the cursor hidden, and shown again. */
#define ENTER "\x1B[?1049h\x1B[?25l"
#define LEAVE "\x1B[?25h\x1B[?1049l"
#define HOME "\x1B[H"
#define CLEAR_LINE "\x1B[K"
#define CLEAR_REST "\x1B[J"

/* A serial line does not know its size. */
static bool measure(board_shape *shape)
{
    *shape = (board_shape){.colour = shows_colour()};

    bool known = terminal_size(fileno(stdout), &shape->columns, &shape->rows);
    shape->columns = shape->columns > 0 ? shape->columns : 80;
    shape->rows = shape->rows > 0 ? shape->rows : 24;
    return known;
}

static void send(const char *text)
{
    (void)fputs(text, stdout);
    (void)fflush(stdout);
}

bool screen_is_there(void)
{
    board_shape shape;

    return g_strcmp0(g_getenv("TERM"), "dumb") != 0 && measure(&shape);
}

void screen_enter(void)
{
    hold_notices(is_terminal(fileno(stderr)));
    interrupt_guard_screen(LEAVE, ENTER);
    send(ENTER);
}

void screen_leave(void)
{
    send(LEAVE);
    interrupt_guard_screen("", "");
    hold_notices(false);
}

/* Each line is written over the old one, so nothing flickers, and what was typed is wiped. */
void screen_draw(const monitor_view *view, const server_state *server)
{
    g_autoptr(GString) text = g_string_new(HOME);
    board_shape shape;

    measure(&shape);
    put_board(text, view, server, shape);
    g_string_truncate(text, text->len - 1);
    g_string_replace(text, "\n", CLEAR_LINE "\n", 0);
    send(g_string_append(text, CLEAR_REST)->str);
}

void screen_print(const monitor_view *view)
{
    g_autoptr(GString) text = g_string_new(NULL);
    board_shape shape;

    measure(&shape);
    shape.rows = G_MAXINT;
    put_board(text, view, &(server_state){0}, shape);
    send(text->str);
}
