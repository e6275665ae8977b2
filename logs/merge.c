/* Takes several logs by time.
 *
 * An open log takes a descriptor and some megabytes. So of many logs each is first looked at for
 * its start, and opened only when its turn comes. An archive can be read only from front to back,
 * so its logs wait in a temporary file.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "merge.h"

#include "logs/text/read_ahead.h"

#define OPENED_AT_ONCE 64
#define MEMORY_FOR_A_LOG (16 << 20)

typedef struct {
    unsigned number; /* on a tie, the log that was named first goes first */
    int64_t next_time;
    const char *path; /* or else it is in the spool: */
    char *name;
    spool *kept;
    int64_t written, start, at, end;

    input *in; /* a pipe's stays open from the first look */
    open_log log;
} part;

typedef struct {
    const log_options *options;
    const log_host *host;
    const series_sink *sink;
    GPtrArray *parts, *open;
    spool kept;
} merger;

static part *add_part(merger *m)
{
    part *p = g_new0(part, 1);

    p->number = m->parts->len;
    p->next_time = AIS_NO_TIME;
    g_ptr_array_add(m->parts, p);
    return p;
}

static void free_part(void *data)
{
    part *p = data;

    if (p->in)
        input_close(p->in);
    g_free(p->name);
    g_free(p);
}

/* ---- The spool ---- */

static bool add_to_spool(merger *m, input *in)
{
    part *p = add_part(m);

    p->kept = &m->kept;
    p->name = g_strdup(input_name(in));
    p->written = input_written(in);
    p->start = m->kept.size;

    bool good = input_spool(in, &m->kept);
    p->end = m->kept.size;
    return good;
}

static gssize read_spool(void *context, char *buffer, size_t size)
{
    part *p = context;
    size_t count = (size_t)MIN((int64_t)size, p->end - p->at);

    return spool_get(p->kept, &p->at, buffer, count) ? (gssize)count : -1;
}

/* ---- Finding the logs, and where they start ---- */

/* False after an error. */
static bool add_logs(merger *m, const char *path)
{
    input *in = input_open(path, m->host);
    bool good = true;

    if (!in)
        return false;
    if (input_is_member(in)) {
        do
            good = add_to_spool(m, in);
        while (good && input_next(in));
    } else if (input_is_live(in) || strcmp(path, "-") == 0) {
        add_part(m)->in = in;
        return true;
    } else {
        add_part(m)->path = path;
    }
    return input_close(in) && good;
}

static input *open_input(part *p, const log_host *host)
{
    p->at = p->start;
    return p->path ? input_open(p->path, host)
                   : input_open_source(&(byte_source){p->name, p->written, read_spool, p}, host);
}

/* A log whose start does not show keeps no time, and so is opened first, to say what is wrong. */
static void find_start(const merger *m, part *p)
{
    log_host quiet = *m->host;
    log_entry entry;

    quiet.say = NULL;

    input *in = open_input(p, &quiet);
    if (!in)
        return;
    if (!input_is_pcap(in)) {
        log_reader *reader = log_open(in, m->options);
        if (log_next(reader, &entry) == LOG_RECORD)
            p->next_time = entry.time;
        log_close(reader);
    }
    input_close(in);
}

/* ---- Merging ---- */

static bool goes_before(const part *one, const part *other)
{
    return one->next_time != other->next_time ? one->next_time < other->next_time
                                              : one->number < other->number;
}

static int by_start(const void *one, const void *other)
{
    return goes_before(*(part *const *)one, *(part *const *)other) ? -1 : 1;
}

/* Notes the time of its next record, or closes it. False after an error. */
static bool note_next(merger *m, part *p)
{
    if (p->log.status == LOG_RECORD) {
        p->next_time = p->log.entry.time;
        return true;
    }
    g_ptr_array_remove(m->open, p);

    bool good = open_log_end(&p->log, m->sink);
    return input_close(g_steal_pointer(&p->in)) && good;
}

static bool open_part(merger *m, part *p)
{
    p->in = p->in ? p->in : open_input(p, m->host);
    if (!p->in)
        return false;
    if (!has_memory(MEMORY_FOR_A_LOG)) {
        input_refuse(
            p->in, 0,
            "there is not memory enough to merge %s with the %u logs that overlap it in time",
            input_name(p->in), m->open->len);
        return false;
    }
    g_ptr_array_add(m->open, p);
    p->log = open_log_begin(p->in, m->options, m->sink);
    if (p->log.status == LOG_RECORD && p->log.entry.time == AIS_NO_TIME && m->parts->len > 1) {
        input_refuse(p->in, 0, "%s begins with no time, so it cannot be merged; %s gives it one",
                     input_name(p->in), m->host->start_cure);
        p->log.status = LOG_FAILED;
    }
    return note_next(m, p);
}

static bool merge(merger *m)
{
    for (unsigned opened = 0;;) {
        part *waiting = opened < m->parts->len ? m->parts->pdata[opened] : NULL;
        part *first = waiting;

        for (unsigned i = 0; i < m->open->len; i++) {
            if (!first || goes_before(m->open->pdata[i], first))
                first = m->open->pdata[i];
        }
        if (!first)
            return true;
        if (first == waiting) {
            opened++;
            if (!open_part(m, first))
                return false;
            continue;
        }
        if (!m->sink->entry(first->log.state, &first->log.entry))
            return false;
        open_log_advance(&first->log, m->sink);
        if (!note_next(m, first))
            return false;
    }
}

bool read_merged(char **paths, const log_options *options, const log_host *host,
                 const series_sink *sink)
{
    merger m = {options,           host, sink, g_ptr_array_new_with_free_func(free_part),
                g_ptr_array_new(), {0}};
    bool good = true;

    for (; good && *paths; paths++)
        good = add_logs(&m, *paths);
    for (unsigned i = 0; good && m.parts->len > OPENED_AT_ONCE && i < m.parts->len; i++) {
        part *p = m.parts->pdata[i];
        if (!p->in)
            find_start(&m, p);
    }
    g_ptr_array_sort(m.parts, by_start);
    good = good && merge(&m);
    for (unsigned i = 0; i < m.open->len; i++)
        open_log_end(&((part *)m.open->pdata[i])->log, sink);
    g_ptr_array_unref(m.open);
    g_ptr_array_unref(m.parts);
    spool_close(&m.kept);
    return good;
}
