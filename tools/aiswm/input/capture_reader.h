/* The records of a capture, one by one.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_CAPTURE_READER_H
#define AISWM_CAPTURE_READER_H

#include "logs/logs.h"

/* Whether the input is a capture, rather than a log. It takes none of the bytes. */
bool capture_recognised(input *in);

/* False after an error, which it has reported. Where the capture lacks bytes of a feed, the sink
 * gets an empty record with that finding. */
bool read_capture(input *in, const record_sink *sink);

#endif
