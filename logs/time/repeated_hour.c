/* When the clocks go back, tells the two passes of one hour apart by the order of the lines.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "repeated_hour.h"

/* Lines from several receivers are out of order by less than this. */
#define LATE (300 * AIS_SECOND)

bool repeated_hour_covers(const repeated_hour *hour, const local_reading *reading)
{
    return hour->begun &&
           !ais_times_apart(reading->time, hour->entry, reading->second_time - reading->time);
}

int64_t repeated_hour_time(repeated_hour *hour, const local_reading *reading)
{
    int64_t length = reading->second_time - reading->time;

    if (!hour->begun)
        hour->entry = hour->latest = reading->time;
    hour->begun = true;
    if (hour->hopeless)
        return AIS_NO_TIME;

    /* Just after the change, a line from just before it. */
    if (hour->returns > 0 && reading->time > hour->latest + length - LATE / 5)
        return reading->time;
    if (reading->time < hour->latest - LATE) {
        hour->returns++;
        hour->latest = reading->time;
    }
    hour->latest = MAX(hour->latest, reading->time);
    return hour->returns > 0 ? reading->second_time : reading->time;
}

int repeated_hour_side(const repeated_hour *hour, int64_t time)
{
    return time > hour->latest ? 1 : time < hour->latest - LATE ? -1 : 0;
}
