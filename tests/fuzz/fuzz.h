/* What the libFuzzer targets share.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_FUZZ_H
#define AISWM_FUZZ_H

#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include "logs/logs.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define REQUIRE(condition) ((condition) ? (void)0 : abort())

/* Runs a subcommand on a file that holds the bytes. */
static inline void run_on_file(int (*command)(char **), char *option, const uint8_t *data,
                               size_t size)
{
    /* One name for all runs, since a command keeps the name of each input for good. */
    static char *path;
    int fd =
        path ? open(path, O_WRONLY | O_CREAT | O_EXCL, 0600) : g_file_open_tmp(NULL, &path, NULL);

    REQUIRE(fd >= 0 && write(fd, data, size) == (ssize_t)size && g_close(fd, NULL));
    int status = command((char *[]){"fuzz", "--output=/dev/null", path, option, NULL});
    REQUIRE(status == 0 || status == 1);
    g_unlink(path);
}

#endif
