/* A line on the terminal while long work goes on.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_PROGRESS_H
#define AISWM_PROGRESS_H

#include <stdbool.h>
#include <stdint.h>

/* Off while the results themselves go to the terminal. */
void progress_enable(bool enabled);

/* `total` is 0 if it is not known. */
void progress_show(const char *name, uint64_t done, uint64_t total);
void progress_clear(void);

#endif
