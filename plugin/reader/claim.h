/* Tells a log from all the other files that Wireshark opens.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_CLAIM_H
#define AISWM_CLAIM_H

#include "compat/reading.h"

/* Whether the file is text from where it stands up to an AIS sentence, which comes soon. It reads
 * no further than that or the first byte of other data, so a capture on a pipe is not held up. */
bool claim_text(FILE_T file);

/* Whether it is so after some noise, as from a serial line that was opened in mid-byte. */
bool claim_after_noise(FILE_T file);

/* Whether it is so after many NULs, as in a log that was truncated while its writer had it open.
 * `*start` is near their end. */
bool claim_after_nuls(FILE_T file, int64_t *start);

/* Whether it is an archive, or packed in a way that Wireshark does not undo. What it holds may be
 * far from its start, and no other reader would take it. */
bool claim_packed(FILE_T file);

#endif
