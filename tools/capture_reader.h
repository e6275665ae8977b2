/* The records of a capture, one by one.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_CAPTURE_READER_H
#define AISWM_CAPTURE_READER_H

#include "logs/logs.h"

/* Whether the input is a capture, rather than a log. It takes none of the bytes. */
bool capture_recognised(input *in);

/* Reports what it skipped, and returns false after an error, which it has reported.
 * With `strict`, AIS that it could not read is an error even beside some that it could. */
bool read_capture(input *in, bool strict, const record_sink *sink);

#endif
