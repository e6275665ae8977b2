/* Who sent a message and to whom, as Wireshark's views name them.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_PARTIES_H
#define AISWM_PARTIES_H

#include "context.h"

#define OWN_STATION "Own station"

/* An MMSI, or "Broadcast", "Own station" or "Unknown". */
typedef char party[12];

typedef struct {
    party from;
    party to[4]; /* an acknowledgement is for up to four */
    int count;   /* of those: at least one */
} parties;

parties parties_of(const message_context *context);

/* It points into `name`. Wireshark puts an address of this type in quotes in a filter. */
static inline address party_address(const char *name)
{
    return (address)ADDRESS_INIT(AT_STRINGZ, (int)strlen(name) + 1, name);
}

static inline bool is_broadcast(const char *name)
{
    return strcmp(name, "Broadcast") == 0;
}

#endif
