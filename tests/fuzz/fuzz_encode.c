/* aiswm encode: the JSON reader and the encoder.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "fuzz.h"

#include "console/command_line.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    run_on_file(encode_command, (char *[]){NULL, "--allow-reserved", "--transmitter"}[size % 3],
                data, size);
    return 0;
}
