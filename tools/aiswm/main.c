/* aiswm: picks the subcommand.
 *
 * Each file of commands/ parses its options, and gives input/traffic.c a sink that receives the
 * messages. output/ has the writers, and console/ the command line, progress and Ctrl-C. table/
 * reads a table of lockages, and extract/ selects for pcap. The other folders are named for their
 * commands.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include <stdio.h>
#include <string.h>

#include "console/command_line.h"
#include "console/interrupt.h"
#include "platform/program.h"

static const char help[] =
    "Usage: aiswm COMMAND [OPTION...] [FILE...]\n"
    "\n"
    "Reads and writes AIS traffic, with Waterways Management messages (DAC 366, FI 35).\n"
    "\n"
    "Commands:\n"
    "  explain    A message bit by bit, and an encoder's mistake\n"
    "  lockages   A row for each vessel's passage, with its wait\n"
    "  check      Every rule, within and across messages\n"
    "  diff       What differs in meaning between two runs, or a run and its records\n"
    "  broadcast  What a lock would send for a table of lockages\n"
    "  report     One HTML page of queues, passages and waits\n"
    "  watch      A live feed's queues, and what happens\n"
    "  replay     The same sentences again, at their own pace or faster\n"
    "  pcap       Logs and captures, or a part of them, as a capture\n"
    "  decode     Logs or captures to JSON Lines, or to CSV\n"
    "  encode     That JSON to sentences\n"
    "\n"
    "Options:\n"
    "  -h, --help   Show this; after a command, show that command's options\n"
    "  --version    Show the version\n"
    "\n"
    "\"-\" is standard input or output.\n"
    "Exit status: 0 done; 1 bad input, a failed check, a difference or failed I/O; 2 wrong usage.\n"
    "\n"
    "Examples:\n"
    "  aiswm lockages --csv week/*.log -o lockages.csv\n"
    "  aiswm decode --wm feed.log\n"
    "  aiswm encode scenario.jsonl | aiswm pcap - -o scenario.pcap\n";

static const struct {
    const char *name, *title;
    int (*run)(char **argv);
} commands[] = {
    {"explain", "aiswm explain", explain_command},
    {"lockages", "aiswm lockages", lockages_command},
    {"check", "aiswm check", check_command},
    {"diff", "aiswm diff", diff_command},
    {"broadcast", "aiswm broadcast", broadcast_command},
    {"report", "aiswm report", report_command},
    {"watch", "aiswm watch", watch_command},
    {"replay", "aiswm replay", replay_command},
    {"pcap", "aiswm pcap", pcap_command},
    {"decode", "aiswm decode", decode_command},
    {"encode", "aiswm encode", encode_command},
};

static int print(const char *text)
{
    return fputs(text, stdout) < 0 || fflush(stdout) != 0 ? STATUS_FAILED : STATUS_DONE;
}

int main(G_GNUC_UNUSED int argc, char **raw)
{
    g_auto(GStrv) argv = program_start(raw);

    if (!argv[0] || !argv[1])
        return usage_error(NULL, "a command is needed, such as lockages or decode");
    if (strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0)
        return print(help);
    if (strcmp(argv[1], "--version") == 0)
        return print("aiswm " AISWM_VERSION "\n");
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        if (strcmp(argv[1], commands[i].name) == 0) {
            g_set_prgname(commands[i].title);

            int status = commands[i].run(argv + 1);
            interrupt_resume();
            return status;
        }
    }
    return usage_error(NULL, "\"%s\" is no command", argv[1]);
}
