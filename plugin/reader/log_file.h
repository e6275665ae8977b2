/* A log that Wireshark has open: each sentence is an exported PDU for the dissector "aivdm".
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_LOG_FILE_H
#define AISWM_LOG_FILE_H

#include "compat/reading.h"

/* Takes the file on, from its start. False, with Wiretap's error and its text, if even the first
 * frame cannot be read; wtap_close then frees the rest. */
bool log_file_open(wtap *wth, int file_type, int *error, char **detail);

#endif
