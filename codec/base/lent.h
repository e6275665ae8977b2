/* The one place where a pointer loses its const. The build refuses a cast that does so.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_LENT_H
#define AISWM_LENT_H

/* For a library that asks for a writable pointer, and never writes through it: GLib's containers,
 * Wireshark's frame data and allocator, and iconv. Whoever takes it out reads it as const. */
static inline void *ais_lent(const void *pointer)
{
    union {
        const void *given;
        void *lent;
    } same = {pointer};

    return same.lent;
}

#endif
