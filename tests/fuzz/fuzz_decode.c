/* aiswm decode: the readers of gzip, UTF-16, logs, captures and packets.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "fuzz.h"

#include "console/command_line.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    run_on_file(decode_command, (char *[]){NULL, "--csv", "--strict"}[size % 3], data, size);
    return 0;
}
