/* Wiretap as a file reader sees it, in each of Wireshark's series.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_READING_H
#define AISWM_READING_H

#include "compat.h"

#if WTAP_IS_PUBLIC
#include <wiretap/file_wrappers.h>
#include <wiretap/wtap_module.h>
#else
#include "wtap_private.h"
#endif

/* Each reads a record, and adds its bytes to `bytes`, which is empty. */
typedef struct {
    bool (*in_order)(wtap *file, wtap_rec *record, Buffer *bytes, int *error, char **detail,
                     int64_t *offset);
    bool (*again)(wtap *file, int64_t offset, wtap_rec *record, Buffer *bytes, int *error,
                  char **detail);
} record_readers;

/* Whether struct wtap is as this plugin was built to expect. Only `fh` may be used if not. */
bool wtap_layout_holds(wtap *file);

/* The same readers serve all of this plugin's files. */
void set_record_readers(wtap *file, const record_readers *readers);

void make_packet_record(const wtap *file, wtap_rec *record);

#endif
