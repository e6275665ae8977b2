/* What a comparison has found, each difference once with its count, and its words.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_DIFFERENCES_H
#define AISWM_DIFFERENCES_H

#include "output/junit.h"
#include "tracker/tracker.h"

enum {
    SIDE_A,
    SIDE_B,
    SIDES
};

typedef enum {
    DIFFERENCE_MISSING = SIDE_A, /* only that side has it */
    DIFFERENCE_EXTRA = SIDE_B,
    DIFFERENCE_CHANGED,
    DIFFERENCE_NOT_SHOWN, /* a blank, which is no contradiction */
    DIFFERENCE_KINDS
} difference_kind;

/* The message or the passage in which a difference shows. */
typedef struct {
    difference_kind kind;
    const char *what, *lock;   /* "queue", "MEL PRICE L&D" */
    int64_t time;              /* by A's clock, or AIS_NO_TIME */
    input_place places[SIDES]; /* a position may be 0, for none */
    bool lacking[SIDES];       /* that side lacks it, and its place is what comes before */
} occurrence;

typedef struct differences differences;

/* It passes over what lies outside `asked`. */
differences *differences_new(period asked);
void differences_free(differences *found);

/* Counts a message or a passage that a side has. */
void differences_count(differences *found, int side, int64_t time);

/* Those with one `key` are the same difference. For the first it returns a text to put the words
 * in, and later NULL. `vessel` is a record's MMSI or code, or -1. */
GString *differences_add(differences *found, uint64_t key, const occurrence *where, int64_t vessel);

bool differences_fail(const differences *found);

/* Closes the report. `thing` is what was counted. Returns the exit status. */
int differences_write(differences *found, junit *report, const char *thing, int64_t shift);

/* Stamps have whole minutes, so a shift with seconds leaves a part of one. It takes that away. */
int64_t stamp_offset(int64_t in_a, int64_t in_b, int64_t shift);

/* "check-in is 2024-06-15 12:05 in A, 2024-06-15 07:05 in B: 5 h earlier" */
void put_moved(GString *words, const char *label, const char *in_a, const char *in_b,
               int64_t offset);

#endif
