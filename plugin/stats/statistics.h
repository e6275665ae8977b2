/* Each statistic's registration.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_STATISTICS_H
#define AISWM_STATISTICS_H

void stats_conversations_register(void);
void stats_delivery_register(void);
void stats_flow_register(void);
void stats_lockages_register(void);
void stats_locks_register(void);
void stats_messages_register(void);
void stats_stations_register(void);

#endif
