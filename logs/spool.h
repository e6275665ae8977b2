/* Bytes that wait in a temporary file, to be read again in any order.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_SPOOL_H
#define AISWM_SPOOL_H

#include <stdio.h>

#include "platform.h"

typedef struct {
    FILE *file;
    int64_t size;
    int64_t read_to; /* where the file stands, or -1 if it was last written to */
} spool;

/* Each returns false, with errno set, if it fails. */
bool spool_open(spool *kept);
bool spool_add(spool *kept, const void *bytes, size_t count);
bool spool_get(spool *kept, int64_t *offset, void *bytes, size_t count); /* advances `offset` */

/* Tells the user of the last failure, and the cure. Free it. */
char *spool_fault(void);

/* It may be all zeros. */
void spool_close(spool *kept);

#endif
