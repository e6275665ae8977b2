/* Puts off Ctrl-C, Ctrl-Break and the closing of the console, on Windows.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "interrupt.h"

#include <stdlib.h>
#include <windows.h>

#define PAUSE_MS 50

static int received;
static HANDLE first_thread;

/* This has a thread of its own. It never returns: after the console's closing, that would end the
 * program at once. */
static BOOL WINAPI note_event(G_GNUC_UNUSED DWORD event)
{
    g_atomic_int_set(&received, true);
    /* As a signal does, this ends a read that is waiting. */
    while (!CancelSynchronousIo(first_thread))
        Sleep(PAUSE_MS);
    Sleep(INFINITE);
    return TRUE;
}

void interrupt_defer(void)
{
    if (first_thread)
        return;
    first_thread = OpenThread(THREAD_TERMINATE, FALSE, GetCurrentThreadId());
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
