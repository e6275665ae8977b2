/* Tells a tracker of lock messages that are packed here, with no table and no tshark.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_HEARINGS_H
#define AISWM_HEARINGS_H

#include "tracker/tracker.h"

#define STATION 3669901

/* One of a sequence's records; the time is in minutes after noon on the 15th. */
typedef struct {
    uint32_t mmsi;
    int minute, status, direction, chamber;
} listed;

static inline void pack(ais_bits *bits, unsigned width, uint32_t value)
{
    ais_bits_write(bits, bits->length, width, value);
    bits->length += width;
}

static inline ais_bits lock_message(uint32_t linkage, uint32_t type, uint32_t subtype)
{
    const uint32_t fields[][2] = {{6, 8},  {2, 0},        {30, STATION}, {2, 0},      {10, 366},
                                  {6, 35}, {10, linkage}, {4, type},     {2, subtype}};
    ais_bits bits = {0};

    for (size_t i = 0; i < G_N_ELEMENTS(fields); i++)
        pack(&bits, fields[i][0], fields[i][1]);
    return bits;
}

static inline void pack_record(ais_bits *bits, listed vessel)
{
    int minute = (15 * 24 + 12) * 60 + vessel.minute;
    const int fields[][2] = {{5, minute / 1440},
                             {5, minute / 60 % 24},
                             {6, minute % 60},
                             {2, vessel.status},
                             {3, vessel.chamber},
                             {1, vessel.direction},
                             {4, 6}};

    pack(bits, 30, vessel.mmsi);
    for (size_t i = 0; i < G_N_ELEMENTS(fields); i++)
        pack(bits, (unsigned)fields[i][0], (uint32_t)fields[i][1]);
}

/* `north` is in steps of 1/10,000 minute, about 0.185 m. */
static inline ais_bits lock_name(uint32_t linkage, uint32_t north, char letter)
{
    ais_bits bits = lock_message(linkage, 0, 1);

    pack(&bits, 28, 0);
    pack(&bits, 27, 24000000 + north);
    pack(&bits, 9, 0);
    pack(&bits, 6, (uint32_t)letter % 64);
    pack(&bits, 2, 0);
    return bits;
}

/* With `kind` AIS_RECORD_BBM the header is left out, as for a transmitter. The hearing holds
 * until the next call. */
static inline hearing *hearing_of(ais_bits bits, ais_record_kind kind, int64_t time, uint64_t flow)
{
    static ais_record record;
    static ais_delivery delivery;
    static ais_message message;
    static ais_wm wm;
    static hearing heard;
    static uint32_t frame;
    char payload[AIS_MAX_PAYLOAD];

    if (kind == AIS_RECORD_BBM && bits.length > 40) {
        ais_bits body = {.length = bits.length - 40};
        ais_bits_copy(&bits, 40, body.length, body.bytes);
        bits = body;
    }

    size_t length = (bits.length + 5) / 6;
    for (size_t i = 0; i < length; i++)
        payload[i] = ais_bits_armour(&bits, i);
    record.envelope = (ais_envelope){kind, (int)(frame % 10), 8, 0, 'A'};
    delivery.origin.time = time;
    ais_decode(&message, (ais_span){payload, length}, (int)(length * 6 - bits.length),
               &record.envelope);
    heard = (hearing){.record = &record,
                      .delivery = &delivery,
                      .message = &message,
                      .wm = ais_wm_read(&message, &wm) ? &wm : NULL,
                      .when = {0, time},
                      .frame = ++frame,
                      .flow = flow};
    return &heard;
}

#endif
