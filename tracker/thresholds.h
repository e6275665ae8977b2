/* Every threshold of the rules about passages. docs/events.md gives the same values.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_THRESHOLDS_H
#define AISWM_THRESHOLDS_H

#include "aiswm.h"

#define MINUTE (60 * AIS_SECOND)
#define HOUR (60 * MINUTE)

/* Names this close together are of one feature. */
#define SAME_PLACE_METRES 50

/* A place that keeps its name and its vessels may be corrected by this much. */
#define CORRECTED_METRES 1000

/* A feature's queues this close together are one round. */
#define ROUND_GAP (30 * AIS_SECOND)

/* A transmitter sends what it is given within this time. */
#define ECHO_WINDOW MINUTE

/* Two logs of one moment may be merged with the echo first. */
#define EARLY_ECHO (10 * AIS_SECOND)

/* In a log with no times, the echo is among so many messages after it. */
#define UNTIMED_MESSAGES 8

/* Sequence numbers come round again, so an answer is looked for only this long. */
#define ANSWER_WINDOW (2 * MINUTE)

/* The most by which a receiver is taken to lag behind another. */
#define LATE_LIMIT (15 * MINUTE)

/* A habit holds for so many rounds after the last that showed it. */
#define HABIT_ROUNDS 256

/* The usual interval is the median of so many. */
#define USUAL_GAPS 15

/* A gap of so many usual intervals is a silence. */
#define SILENT_INTERVALS 4

/* In a longer gap a small boat can lock through unseen, and a time of leaving says too little. */
#define SHORT_GAP (20 * MINUTE)

/* In a longer gap a tow can lock, turn and come back. */
#define LONG_GAP (2 * HOUR)

/* A time stamp may lie this far after its reception. */
#define CLOCK_TOLERANCE (5 * MINUTE)

/* A stamp that lies further ahead may be one of last month. */
#define FAST_CLOCK_LIMIT (24 * HOUR)

/* So many records missing at once may be a lost part of seven, less some newcomers. */
#define LOST_PART_RECORDS 5

/* Where no round proves a vessel gone, the rounds that it must miss: at a feature that sends one
 * list, the same with losses, at one that sends several, and the same with losses. */
#define MISSES_OF_ONE_LIST 2
#define MISSES_OF_ONE_LOSSY_LIST 3
#define MISSES_OF_LISTS 4
#define MISSES_OF_LOSSY_LISTS 10

/* Vessels that one feature follows at a time, listed or hidden behind a full list. */
#define MAX_FOLLOWED 256

#endif
