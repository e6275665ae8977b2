/* aiswm pcap: loggers' time stamps, and the timing of frames.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "fuzz.h"

#include "console/command_line.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    run_on_file(pcap_command, (char *[]){NULL, "--date-order=ymd", "--utc-offset=-05:00"}[size % 3],
                data, size);
    return 0;
}
