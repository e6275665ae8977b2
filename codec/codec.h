/* What the project's other folders may use of the codec, beyond its public header. Unlike aiswm.h
 * it is not installed, and may change with any release.
 *
 * nmea/ cuts bytes into records, each a sentence with its tag blocks, stamp and trailer, and joins
 * them into messages. stamps/ reads loggers' times. messages/ has a table for each message, in the
 * language that tables/ interprets. base/ has bits, text, cells and the calendar.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_CODEC_H
#define AISWM_CODEC_H

#include "aiswm.h"

/* Text, times, keys and findings. */
#include "base/bits.h"
#include "base/builder.h"
#include "base/calendar.h"
#include "base/cells.h"
#include "base/finding.h"
#include "base/hash.h"
#include "base/lent.h"
#include "base/ring.h"
#include "base/runs.h"
#include "base/span.h"

/* Finding a feed, and reading a time stamp. */
#include "nmea/checksum.h"
#include "nmea/detect.h"
#include "nmea/escapes.h"
#include "nmea/feed.h"
#include "nmea/piece.h"
#include "nmea/record.h"
#include "nmea/splice.h"
#include "stamps/choice.h"

/* What the sentences of transmitters and shore stations say. */
#include "nmea/heading.h"
#include "nmea/shore.h"

/* Walking the tables, and putting values into words. */
#include "tables/layout.h"
#include "tables/registry.h"
#include "tables/summary.h"
#include "tables/value.h"

#include "messages/queue.h"

#endif
