/* The subcommands that answer a lock engineer's questions.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_QUESTIONS_H
#define AISWM_QUESTIONS_H

int lockages_command(char **argv);
int check_command(char **argv);
int report_command(char **argv);
int replay_command(char **argv);

#endif
