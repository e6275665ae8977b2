/* The frames that have been read, in a temporary file, for reading them again in any order.
 *
 * A frame cannot be made again from its line alone: its time, its tags and its encoding may depend
 * on all the lines before it.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_SPOOL_H
#define AISWM_SPOOL_H

#include <stdio.h>

#include "logs/logs.h"

typedef struct {
    int64_t time;
    uint32_t interface; /* each log of an archive has its own */
    bool in_archive;
    uint16_t length;
    char bytes[LOG_MAX_FRAME];
} log_frame;

typedef struct {
    FILE *file;
    int64_t size;
    int64_t read_to; /* where the file stands, or -1 if it was last written to */
} spool;

/* Each returns false, with errno set, if it fails. */
bool spool_open(spool *frames);
bool spool_add(spool *frames, const log_frame *frame, int64_t *offset);
bool spool_get(spool *frames, int64_t offset, log_frame *frame);

/* It may be all zeros. */
void spool_close(spool *frames);

#endif
