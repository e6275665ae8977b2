/* Finds the stamps in the text beside a sentence.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_MARGIN_H
#define AISWM_MARGIN_H

#include "base/cells.h"
#include "stamp.h"

#define AIS_MAX_STAMPS 8

/* What the name of a key or a column says of its value. */
typedef enum {
    AIS_KEY_OTHER,
    AIS_KEY_COUNTER,  /* a row, a sample, an ID */
    AIS_KEY_CONTENT,  /* a time within the message, such as an ETA */
    AIS_KEY_TIME,     /* some time: of reception, unless it stands among decoded fields */
    AIS_KEY_RECEPTION /* the time of reception */
} ais_key_meaning;

ais_key_meaning ais_key_means(ais_span name);

/* Whether a key by this name shows that its neighbours are a decoder's fields. */
bool ais_key_is_decoded(ais_span name);

typedef struct {
    ais_span text;
    ais_stamp stamp; /* parsed, not settled */
    ais_key_meaning key;
    /* Where it starts, from 0. After the sentence, which may have commas and no quotes, cells are
     * counted from the end of the line. */
    unsigned cell;

    /* What a caller knows from beyond the line. All zeros if nothing. */
    bool barred;   /* it is not the time */
    bool constant; /* it is the same in every line */
    int standing;  /* the highest goes before all other rules */
} ais_candidate;

typedef struct {
    ais_span before, after;
    size_t count;
    ais_candidate stamps[AIS_MAX_STAMPS];
} ais_margins;

/* Finds what could be a line's time, in the cells on both sides of its `core`. `separator` is as
 * for ais_cells. */
void ais_margins_find(ais_margins *found, ais_span line, ais_span core, char separator,
                      unsigned loose_forms);

/* The first of these is what is left of the sentence's own cell, without its closing quote. */
static inline ais_cells ais_cells_after(const ais_margins *line, char separator)
{
    bool closes = line->after.length > 0 && line->after.text[0] == '"';

    return (ais_cells){.rest = ais_span_from(line->after, closes), .separator = separator};
}

#endif
