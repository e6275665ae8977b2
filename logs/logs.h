/* A saved log as timed records: what the other folders may use of this one.
 *
 * A log goes from bytes to unpacked bytes, UTF-8, lines, cells, stamps and records. text/ unpacks,
 * converts and reads JSON, and its sieve skips unwanted lines. The codec splits the cells and finds
 * their stamps, since the dissector must do that too. time/ decides which stamp is the time, and in
 * which zone. reader.h gives one log's records, and series.h those of several. table/ reads a CSV
 * table, with the same splitter.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_LOGS_H
#define AISWM_LOGS_H

#include "logs/table/csv_table.h"
#include "logs/text/encoding.h"
#include "logs/text/input.h"
#include "logs/text/json_splitter.h"
#include "logs/text/sieve.h"
#include "logs/text/unpacker.h"
#include "logs/time/local_time.h"
#include "names.h"
#include "option_parser.h"
#include "platform.h"
#include "reader.h"
#include "series.h"
#include "spool.h"
#include "tally.h"

#endif
