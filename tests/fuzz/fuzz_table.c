/* The reader of a table of lockages, and what aiswm broadcast and aiswm diff make of one.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "fuzz.h"

#include "console/command_line.h"

/* A table's years would take long to send, so it is given one day. */
static int broadcast_a_day(char **argv)
{
    return broadcast_command((char *[]){argv[0], argv[1], argv[2], "--from=2024-06-15",
                                        "--to=2024-06-16", "--every=2h", argv[3], NULL});
}

static int diff_with_itself(char **argv)
{
    return diff_command((char *[]){argv[0], "--shift=1h", argv[2], argv[2], NULL});
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *options[] = {NULL, "--time-zone=America/Chicago", "--split=direction",
                       "--date-order=dmy"};

    run_on_file(size % 5 == 4 ? diff_with_itself : broadcast_a_day, options[size % 4], data, size);
    return 0;
}
