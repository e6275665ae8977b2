/* Several logs, one after another or merged by time.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_SERIES_H
#define AISWM_SERIES_H

#include "open_log.h"

/* "-" is standard input. False after an error, which has been reported. */
bool read_series(char **paths, const log_options *options, const log_host *host,
                 const series_sink *sink);

#endif
