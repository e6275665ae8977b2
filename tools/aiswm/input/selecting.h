/* What --mmsi, --vessel and --names select. With none of the first two, all is selected.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_SELECTING_H
#define AISWM_SELECTING_H

#include "traffic.h"

/* Start it as all zeros. */
typedef struct {
    /* As the options give them. */
    char **numbers, **name_parts;
    char *names_path;

    GHashTable *names; /* the user's, for the tracker; or NULL */
    GHashTable *mmsis; /* the set that is selected so far; NULL if all are */
    char **inputs;     /* the command's files and that of the names, for output_open */
    bool has_match;    /* some name has had one of the parts */
    bool learns;       /* more vessels may be selected as their names are heard */
    bool is_late;      /* and what came before their names is then gone */
} vessel_filter;

// clang-format off
#define NAMES_OPTION(filter) \
    {"names", 0, 0, G_OPTION_ARG_FILENAME, &(filter).names_path, \
     "Your own names of vessels: a table with the columns mmsi and name", "FILE"}
#define VESSEL_OPTIONS(filter, help) \
    {"mmsi", 0, 0, G_OPTION_ARG_STRING_ARRAY, &(filter).numbers, help "; may be repeated", "MMSI"}, \
    {"vessel", 0, 0, G_OPTION_ARG_STRING_ARRAY, &(filter).name_parts, \
     "The same for each vessel with this in her name, in any case", "TEXT"}, \
    NAMES_OPTION(filter)
// clang-format on

/* Reads the options' values. Returns STATUS_DONE, or the status of an error that it has reported.
 * Either way, the filter is to be cleared. */
int filter_open(vessel_filter *filter, const char *command, char **paths);
void filter_clear(vessel_filter *filter);

/* For a command that selects as it reads. A vessel's name may come long after her other messages,
 * so this first looks for the names in each file that can be read twice. */
void filter_look_ahead(vessel_filter *filter, char **paths, const log_options *options);

/* Give it every message that may hold a name. */
void filter_hear(vessel_filter *filter, const ais_message *message, const ais_delivery *delivery);

/* At the end: says so if --vessel fitted no name. */
void filter_report(const vessel_filter *filter);

bool selects_vessel(const vessel_filter *filter, int64_t mmsi);

/* Whether the message holds one of the MMSIs, in any field. */
bool selects_message(const vessel_filter *filter, const ais_message *message);

/* By the values of any other repeated option, as an array of int64_t. With none, all are. */
bool selects_number(const GArray *numbers, int64_t number);

#endif
