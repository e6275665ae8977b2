/* aiswm broadcast: a table of lockages as the messages that its locks would send.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "broadcast/sender.h"
#include "console/command_line.h"
#include "console/duration.h"
#include "input/traffic.h"

static const command_help help = {
    "RECORDS.csv",
    "Writes the messages that a lock would send for a table of lockages, with time tags. The "
    "table\n"
    "needs the columns feature, mmsi, direction, check_in_utc, entry_utc and left_utc.\n"
    "--start moves all its times, so that the first round is then.",
    "Examples:\n"
    "  aiswm broadcast lockages.csv -o week.nmea\n"
    "  aiswm broadcast --time-zone America/Chicago --loss 0.1 --seed 7 export.csv\n"
    "  aiswm broadcast lockages.csv | aiswm replay --retime --udp 127.0.0.1:10110\n"};

typedef struct {
    char *target, *every, *split, *loss, *seed;
    gboolean transmitter;
} broadcast_options;

static bool read_split(const char *text, queue_split *split)
{
    static const char *const names[] = {"cut", "continue", "direction"};

    for (*split = SPLIT_CUT; *split <= SPLIT_DIRECTION; (*split)++) {
        if (!text || strcmp(text, names[*split]) == 0)
            return true;
    }
    return false;
}

static bool read_share(const char *text, double *share)
{
    char *end;

    *share = g_ascii_strtod(text, &end);
    if (*end == '%')
        *share /= 100;
    return end > text && !end[*end == '%'] && *share >= 0 && *share <= 1;
}

static int read_options(const broadcast_options *given, char **paths, sender_options *options)
{
    int64_t seed = given->seed ? ais_span_number(ais_span_of(given->seed)) : 1;

    options->seed = (uint32_t)seed;
    if (paths[1])
        return usage_error("broadcast", "give one table, not %u", g_strv_length(paths));
    if (!read_duration("broadcast", "--every", given->every, AIS_SECOND, &options->every))
        return STATUS_USAGE;
    if (!read_split(given->split, &options->split))
        return usage_error("broadcast", "--split is \"%s\"; allowed: cut, continue or direction",
                           given->split);
    if (given->loss && !read_share(given->loss, &options->loss))
        return usage_error("broadcast", "--loss is \"%s\"; allowed: 0 to 1, such as 0.1, or 10%%",
                           given->loss);
    if (seed < 0 || seed > UINT32_MAX)
        return usage_error("broadcast", "--seed is \"%s\"; allowed: 0 to %u", given->seed,
                           UINT32_MAX);
    return STATUS_DONE;
}

static int broadcast(char **paths, const broadcast_options *given, const log_options *reading)
{
    sender_options options = {.every = 5 * MINUTE,
                              .asked = period_asked(reading),
                              .start = reading->has_start ? reading->start : AIS_NO_TIME};
    sentence_writer writer = {.transmitter = given->transmitter};
    int status = read_options(given, paths, &options);

    if (status != STATUS_DONE)
        return status;
    if (!output_open(&writer.out, given->target, paths))
        return STATUS_FAILED;

    lockage_table *table = table_read(paths[0], reading);
    bool good = table && send_table(table, &options, &writer);
    g_clear_pointer(&table, table_free);
    return output_close(&writer.out, good ? STATUS_DONE : STATUS_FAILED);
}

int broadcast_command(char **argv)
{
    log_options reading = {0};
    broadcast_options given = {0};
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &given.target,
         "Write here, not to standard output", "FILE"},
        {"every", 0, 0, G_OPTION_ARG_STRING, &given.every, "The time between rounds (default 5m)",
         "TIME"},
        {"split", 0, 0, G_OPTION_ARG_STRING, &given.split,
         "A queue of over seven: cut (default), continue, or lists by direction", "HOW"},
        {"transmitter", 0, 0, G_OPTION_ARG_NONE, &given.transmitter,
         "Write BBM, as sent to a transmitter, not VDM", NULL},
        {"loss", 0, 0, G_OPTION_ARG_STRING, &given.loss,
         "Drop this share of the messages, such as 0.1", "P"},
        {"seed", 0, 0, G_OPTION_ARG_STRING, &given.seed, "Decides which are dropped (default 1)",
         "N"},
        {0}};
    g_auto(GStrv) paths = parse_options(argv, &help, entries, &reading);

    if (!paths)
        return STATUS_USAGE;

    int status = broadcast(paths, &given, &reading);
    g_free(given.target);
    g_free(given.every);
    g_free(given.split);
    g_free(given.loss);
    g_free(given.seed);
    return status;
}
