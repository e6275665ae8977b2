/* Puts off Ctrl-C, Ctrl-Break and the closing of the console, on Windows.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "interrupt.h"

#include <stdlib.h>
#include <windows.h>

#define PAUSE_MS 50

static int received;

/* Each event has a thread of its own. The first never returns, since after the console's closing
 * that would end the program. A second does end it, for an input that cannot be woken. */
static BOOL WINAPI note_event(G_GNUC_UNUSED DWORD event)
{
    if (!g_atomic_int_compare_and_exchange(&received, false, true))
        return FALSE;
    for (;;) {
        CancelIoEx(GetStdHandle(STD_INPUT_HANDLE), NULL);
        Sleep(PAUSE_MS);
    }
}

void interrupt_defer(void)
{
    SetConsoleCtrlHandler(note_event, TRUE);
}

bool interrupted(void)
{
    return g_atomic_int_get(&received);
}

void interrupt_resume(void)
{
    if (interrupted())
        exit((int)STATUS_CONTROL_C_EXIT);
}

/* Windows has neither key. */
void interrupt_guard_screen(G_GNUC_UNUSED const char *leave, G_GNUC_UNUSED const char *enter)
{
}

GThread *start_deaf_thread(GThreadFunc run, void *data)
{
    return g_thread_try_new(NULL, run, data, NULL);
}
