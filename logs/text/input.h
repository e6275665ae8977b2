/* The logs in a file or in standard input, each as a stream of bytes: unpacked, and UTF-8 if
 * UTF-16. SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_INPUT_H
#define AISWM_INPUT_H

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

#include "aiswm.h"
#include "logs/spool.h"

typedef struct input input;

/* What a reader needs from the program that it runs in. */
typedef struct {
    /* A line for the user. After an error, reading stops. NULL says nothing. */
    void (*say)(void *context, bool error, const char *text);
    void *context;
    void (*progress)(const char *name, uint64_t done, uint64_t total); /* may be NULL */
    bool (*interrupted)(void);                                         /* may be NULL */
    /* How a user sets these options, as in "Give %s." */
    const char *date_order_cure, *zone_cure, *start_cure;
} log_host;

/* Bytes that the host reads itself. They never count as live. */
typedef struct {
    const char *name;
    int64_t written; /* when the file was last changed */
    /* Returns 0 at the end, or -1 with errno set. */
    gssize (*read)(void *context, char *buffer, size_t size);
    void *context;
} byte_source;

/* Each is at the first log; or says why, and returns NULL. "-" is standard input. */
input *input_open(const char *path, const log_host *host);
input *input_open_source(const byte_source *source, const log_host *host);

/* The same in steps, which report nothing before input_next. The second starts to unpack the file
 * in another thread, if that pays. */
input *input_of_path(const char *path, const log_host *host);
void input_read_ahead(input *in);

/* Goes to the first log, or to the next of an archive. False after the last, or if reading failed.
 * The calls below are about that log. */
bool input_next(input *in);

bool input_is_member(const input *in); /* of an archive */
bool input_is_pcap(input *in);         /* or pcapng */

const log_host *input_host(const input *in);

/* A notice, and an error. With a `line`, the error starts "NAME:LINE: ". */
void input_say(const input *in, const char *format, ...) G_GNUC_PRINTF(2, 3);
void input_refuse(const input *in, uint64_t line, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* When the file was last changed; the present if it is live. */
int64_t input_written(const input *in);

/* How much of the file has been read, before unpacking. Not while it is read ahead. */
uint64_t input_position(const input *in);

/* False if reading failed; that has been reported. */
bool input_is_good(const input *in);
bool input_close(input *in);

const char *input_name(const input *in);

/* Of a regular file, which Wireshark could open by itself; otherwise NULL. */
const char *input_path(const input *in);

/* The next bytes, which stay to be read: unpacked, and otherwise as they are. It waits for
 * `least` of them, at most 65536, or for the end. */
ais_span input_peek(input *in, size_t least);

/* Whether such bytes hold a sentence, in any encoding. A licence or a picture does not. */
bool head_holds_sentence(ais_span head);

/* Before the first read: what follows is text. UTF-16 and UTF-32 become UTF-8. A code page stays,
 * since checksums cover its bytes. False if reading failed; that has been reported. */
bool input_as_text(input *in);

/* Whether it is a pipe, a socket or a terminal, where a read may wait. */
bool input_is_live(const input *in);

/* As soon as there are any bytes; 0 at the end or on failure. `size` is at least 16. */
size_t input_read(input *in, char *buffer, size_t size);

/* Adds all that is left to the spool, and opens that if need be. False if the spool fails; that has
 * been reported. */
bool input_spool(input *in, spool *kept);

/* Whether input_read would return at once; or, having waited up to that long, now would. */
bool input_is_ready(const input *in);
bool input_wait(const input *in, int milliseconds);

#endif
