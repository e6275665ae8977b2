/* Puts off Ctrl-C, SIGTERM and SIGHUP, on POSIX.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "interrupt.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

static volatile sig_atomic_t received;
static const char *volatile on_leaving, *volatile on_return;

static void note_signal(int number)
{
    received = number;
}

static void set_handler(int number, void (*handler)(int))
{
    /* Unlike signal(), this lets the signal end a read that is waiting. */
    struct sigaction action = {.sa_handler = handler,
                               .sa_flags = number == SIGTSTP ? SA_RESTART : 0};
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

static void write_text(const char *text)
{
    G_GNUC_UNUSED ssize_t count = write(STDOUT_FILENO, text, strlen(text));
}

/* SIGSTOP stops it at once, while the signal that is being handled would have to wait. */
static void give_up_screen(int number)
{
    int before = errno;

    write_text(on_leaving);
    if (number == SIGTSTP) {
        (void)raise(SIGSTOP);
        write_text(on_return);
    } else {
        set_handler(number, SIG_DFL);
        (void)raise(number);
    }
    errno = before;
}

void interrupt_guard_screen(const char *leave, const char *enter)
{
    on_leaving = leave;
    on_return = enter;
    set_handler(SIGTSTP, give_up_screen);
    set_handler(SIGQUIT, give_up_screen);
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
