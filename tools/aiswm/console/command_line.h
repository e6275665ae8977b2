/* The subcommands, and what they share: exit statuses, messages and options.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_COMMANDS_H
#define AISWM_COMMANDS_H

#include <glib.h>

#include "logs/logs.h"

enum {
    STATUS_DONE = 0,
    STATUS_FAILED = 1, /* bad input or failed I/O */
    STATUS_USAGE = 2
};

/* Each takes the arguments from its own name on. */
int explain_command(char **argv);
int lockages_command(char **argv);
int check_command(char **argv);
int diff_command(char **argv);
int broadcast_command(char **argv);
int report_command(char **argv);
int watch_command(char **argv);
int replay_command(char **argv);
int pcap_command(char **argv);
int decode_command(char **argv);
int encode_command(char **argv);

/* A line on standard error, after the program's name. */
void complain(const char *format, ...) G_GNUC_PRINTF(1, 2);
int usage_error(const char *command, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The latest of those lines, for a report that must give the cause of a failure. */
const char *last_complaint(void);

/* For a look at an input that will be read again. */
void mute_complaints(bool mute);

/* While they are held, the first of those lines are kept, to be written afterwards. */
void hold_notices(bool hold);

/* Whether standard output is a terminal, and NO_COLOR is not set. */
bool shows_colour(void);

/* The ending of a noun that follows the count. */
static inline const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

/* Lets a reader complain, show progress and stop on Ctrl-C. */
extern const log_host command_host;

typedef struct {
    const char *synopsis, *summary, *examples;
} command_help;

/* Returns the operands, for g_strfreev: "-" if there are none. NULL after a usage error. With
 * `reading`, adds the options that say how to read logs. */
char **parse_options(char **argv, const command_help *help, const GOptionEntry *entries,
                     log_options *reading);

#define MOST_MMSI ((1 << 30) - 1)

/* Adds the values of a repeated option to an array of int64_t. False after a usage error. */
bool read_numbers(const char *command, char **texts, const char *option, int64_t most,
                  GArray *numbers);

#endif
