/* Tells from the way that a number moves from line to line whether it is a clock.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "pace.h"

#include <glib.h>

#define HOUR (3600 * AIS_SECOND)
#define YEAR (HOUR * 24 * 365)

/* A few lines cannot show how a number moves. It then passes if it is a date from 2015 on. */
#define RECENT (1420070400 * AIS_SECOND)

/* A date before 2030 is never too late, whatever this computer's clock says. */
#define NOT_TOO_LATE (1893456000 * AIS_SECOND)

/* Samples are counted in blocks of a power of two. No interval of a clock has this factor. */
#define BLOCK 256

/* Messages start in slots, so a count of samples at 48 kHz, or twice that, moves by about a
 * multiple of this. A clock does so only if its steps are whole minutes. */
#define SLOT 1280
#define SLOT_JITTER 150

static void count_slots(pace *p, int64_t step)
{
    int64_t slots = (step + SLOT / 2) / SLOT;

    p->long_steps += slots > 0;
    if (slots > 0 && ABS(step - slots * SLOT) <= SLOT_JITTER && step % 60 != 0) {
        p->in_slots++;
        p->slot_counts |= UINT64_C(1) << slots % 64;
    }
}

void pace_add(pace *p, const ais_stamp *stamp, bool continues)
{
    int64_t step = ABS(stamp->time - p->last);

    if (p->rows == 0) {
        p->first = stamp->time;
    } else if (step == 0 && continues) {
        return;
    } else {
        p->still += step == 0;
        p->by_one += step == stamp->unit;
        p->leaps += step > HOUR;
        p->step_bits |= stamp->unit == AIS_SECOND ? (uint64_t)(step / AIS_SECOND) : step > 0;
        if (stamp->unit == AIS_SECOND)
            count_slots(p, step / AIS_SECOND);
    }
    p->rows++;
    p->last = stamp->time;
    p->latest = MAX(p->latest, stamp->time);
}

bool pace_is_clock(const pace *p, bool named)
{
    unsigned steps = p->rows - 1;
    unsigned moves = steps - p->still;
    bool recent = p->first >= RECENT;

    if (p->latest > NOT_TOO_LATE && p->latest > g_get_real_time() + YEAR)
        return false;
    if (named || steps == 0)
        return true;
    if (moves == 0)
        return recent || steps < 3;
    if (moves == 1 && (p->leaps > 0 || (p->by_one > 0 && steps == 1)))
        return recent && ABS(p->last - p->first) < YEAR;

    bool counts_rows =
        p->still == 0 && (p->by_one == steps || (steps >= 8 && p->by_one * 3 >= steps));
    bool counts_samples = p->leaps * 2 > moves || (moves >= 2 && p->step_bits % BLOCK == 0);
    bool follows_slots = p->in_slots >= 6 && p->in_slots * 5 >= p->long_steps * 4 &&
                         (p->slot_counts & (p->slot_counts - 1)) != 0;
    return !counts_rows && !counts_samples && !follows_slots;
}
