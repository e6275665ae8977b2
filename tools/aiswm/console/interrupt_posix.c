/* Puts off Ctrl-C, SIGTERM and SIGHUP, on POSIX.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "interrupt.h"

#include <signal.h>
#include <stddef.h>

static volatile sig_atomic_t received;

static void note_signal(int number)
{
    received = number;
}

static void set_handler(int number, void (*handler)(int))
{
    /* Unlike signal(), this lets the signal end a read that is waiting. */
    struct sigaction action = {.sa_handler = handler};
    struct sigaction before;
    if (sigaction(number, NULL, &before) == 0 && before.sa_handler != SIG_IGN)
        sigaction(number, &action, NULL);
}

static void set_handlers(void (*handler)(int))
{
    set_handler(SIGINT, handler);
    set_handler(SIGTERM, handler);
    set_handler(SIGHUP, handler);
}

void interrupt_defer(void)
{
    set_handlers(note_signal);
}

bool interrupted(void)
{
    return received != 0;
}

void interrupt_resume(void)
{
    if (!received)
        return;
    set_handlers(SIG_DFL);
    (void)raise(received);
}

GThread *start_deaf_thread(GThreadFunc run, void *data)
{
    sigset_t all;
    sigset_t before;

    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);

    GThread *thread = g_thread_try_new(NULL, run, data, NULL);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return thread;
}
