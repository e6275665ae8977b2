/* Turns the bytes of a log or a table into UTF-8.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_ENCODING_H
#define AISWM_ENCODING_H

#include <glib.h>

#include "codec.h"

/* So many bytes tell the encoding. */
#define ENCODING_HEAD 4

typedef struct {
    const char *name; /* for iconv; NULL if the bytes may stay as they are */
    size_t unit;      /* the bytes of an ASCII character */
    size_t mark;      /* the bytes of the byte-order mark, if there is one */
} text_encoding;

text_encoding encoding_of(ais_span head);

/* Takes from `bytes` the whole characters that fit in `text`. What is no character becomes U+FFFD.
 * Returns their length, or -1 if this system cannot convert the encoding. */
gssize to_utf8(text_encoding from, ais_span *bytes, char *text, size_t size);

#endif
