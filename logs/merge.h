/* Takes several logs by time.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_MERGE_H
#define AISWM_MERGE_H

#include "open_log.h"

/* As read_series. */
bool read_merged(char **paths, const log_options *options, const log_host *host,
                 const series_sink *sink);

#endif
