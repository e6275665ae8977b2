/* Wireshark's libraries as a program of its own uses them, in each of their series.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_EMBEDDING_H
#define AISWM_EMBEDDING_H

#include "compat.h"

#include <epan/epan_dissect.h>
#include <wiretap/wtap.h>

/* A capture file, and the record that was last read from it. */
typedef struct {
    wtap *file;
    wtap_rec record;
    Buffer bytes; /* unless the record holds them */
    int64_t offset;
    int error;
    char *detail;
} capture;

/* Each starts a library, which loads no binary plugins. Wiretap comes first. */
void start_wiretap(const char *name, const char *program);
bool start_epan(void);

bool capture_open(capture *in, const char *path, unsigned type);
bool capture_read(capture *in);
void capture_dissect(capture *in, epan_dissect_t *dissection, frame_data *frame);

#endif
