/* Who sent a message and to whom.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "parties.h"

int station_address_type = -1;

static void name_party(party name, int64_t mmsi, const char *otherwise)
{
    ais_builder text = ais_builder_on(name, sizeof(party));

    if (mmsi >= 0)
        ais_put_int(&text, mmsi);
    else
        ais_put(&text, otherwise);
}

static void add_addressee(parties *all, int64_t mmsi)
{
    name_party(all->to[all->count], mmsi, "Unknown");
    for (int i = 0; i < all->count; i++) {
        if (strcmp(all->to[i], all->to[all->count]) == 0)
            return;
    }
    all->count++;
}

/* An MMSI of 0 fills an unused place. */
static void add_listed(parties *all, const ais_message *message)
{
    for (size_t i = 0; i < message->value_count && all->count < (int)G_N_ELEMENTS(all->to); i++) {
        const ais_value *value = &message->values[i];
        if (value->field->kind->mmsi && value->field->role != AIS_ROLE_SOURCE && value->raw > 0)
            add_addressee(all, value->raw);
    }
}

parties parties_of(const message_context *context)
{
    const ais_message *message = context->message;
    int64_t type = ais_role_raw(message, AIS_ROLE_TYPE);
    bool lists = type == 7 || type == 13 || type == 15 || type == 16;
    bool addressed = lists || type == 6 || type == 10 || type == 12;
    parties all = {.count = 0};

    name_party(all.from, source_of(context->heard),
               is_for_transmitter(context->heard) ? OWN_STATION : "Unknown");
    if (message->roles[AIS_ROLE_DESTINATION])
        add_addressee(&all, ais_role_raw(message, AIS_ROLE_DESTINATION));
    else if (lists || type == 22)
        add_listed(&all, message);
    if (all.count == 0)
        name_party(all.to[all.count++], -1, addressed || type < 0 ? "Unknown" : "Broadcast");
    return all;
}
