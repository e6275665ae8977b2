/* A decoded message with all that surrounds it, and the forms that it is written in.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_DECODED_H
#define AISWM_DECODED_H

#include <glib.h>

#include "codec.h"

/* Room for the longest message in either form. */
#define MAX_DECODED (1 << 19)

typedef struct {
    const ais_record *record; /* its last sentence */
    const ais_arrival *arrival;
    const ais_delivery *delivery;
    const ais_message *message;
    const ais_wm *wm;  /* NULL for any other message */
    uint32_t findings; /* a bit for each ais_finding_code */
} decoded;

/* One line, with no NUL after it. Returns its length. */
size_t write_json(char text[MAX_DECODED], const decoded *item);

typedef struct csv_names csv_names;

/* `given` is NULL, or the user's names of vessels. */
csv_names *csv_names_new(GHashTable *given);
void csv_names_free(csv_names *names);

/* Notes a vessel's or a feature's name for later rows. */
void csv_learn(csv_names *names, const decoded *item);

void put_csv_header(ais_builder *out);

/* A row for each queue entry; nothing for other messages. */
void put_csv(ais_builder *out, const csv_names *names, const decoded *item);

#endif
