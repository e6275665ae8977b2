/* A Waterways Management message in the Info column: the lock, then the news, then the state.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_WM_INFO_H
#define AISWM_WM_INFO_H

#include "context.h"

/* "WM MEL PRICE L&D (26): MISS ADA entered chamber 1 after 24 min; 1 waiting" */
void put_wm_info(ais_builder *out, const message_context *context);

/* What follows the vessel: "entered chamber 1 after 24 min". */
void put_news(ais_builder *out, const message_context *context, news_item item);

/* The same in a clearance, or the like: "cleared to enter". NULL for another type of message. */
const char *instruction_of(const ais_wm *wm);

#endif
