/* Ctrl-C and SIGTERM, put off until an output file has been dealt with.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_INTERRUPT_H
#define AISWM_INTERRUPT_H

#include <glib.h>
#include <stdbool.h>

void interrupt_defer(void);
bool interrupted(void);

/* Ends the process by the signal that was put off, if there was one. */
void interrupt_resume(void);

/* What to write to standard output when Ctrl-Z or Ctrl-\ takes the terminal from the program, and
 * when it has it again. Both texts must last. */
void interrupt_guard_screen(const char *leave, const char *enter);

/* A thread that takes no signal, since one must end the first thread's wait for input. NULL if it
 * cannot be started. */
GThread *start_deaf_thread(GThreadFunc run, void *data);

#endif
