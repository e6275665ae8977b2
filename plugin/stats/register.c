/* Registers the statistics.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "protocols.h"

#include "statistics.h"
#include "tap.h"

void stats_register(void)
{
    tap_register();
    stats_messages_register();
    stats_locks_register();
    stats_lockages_register();
    stats_stations_register();
    stats_delivery_register();
    stats_conversations_register();
    stats_flow_register();
}
