/* Decodes messages and makes their JSON on several threads, and writes it in their order.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "decode_pool.h"

#include <glib.h>

#include "console/interrupt.h"

/* Reading is a quarter of the work, and only one thread can do it. */
#define MAX_WORKERS 3
#define BATCHES 8
#define MAX_WAITING 2 /* batches; the reading thread does any further one itself */
#define BATCH_JOBS 512
#define BATCH_BYTES (1 << 16)

/* All that is needed of a message's last record, which is gone when the next is read. */
typedef struct {
    ais_envelope envelope;
    ais_arrival arrival;
    ais_origin origin;
    ais_span payload;
    int fill;
    uint32_t findings;
    char address[sizeof "AIVDM" - 1];
} job;

typedef struct {
    job jobs[BATCH_JOBS];
    char bytes[BATCH_BYTES]; /* what their spans point to */
    size_t count, used;
    char *json;
    size_t length, size;
    bool is_done; /* only the reading thread looks at this */
} batch;

struct decode_pool {
    output *out;
    pool_selector selects;
    const void *context;
    batch batches[BATCHES]; /* a ring */
    size_t sent, written;
    GThreadPool *workers; /* NULL until a batch is full, and if there can be none */
    GAsyncQueue *done;    /* the batches that they have finished */
};

static void add_json(batch *work, const decoded *item)
{
    if (work->size - work->length < MAX_DECODED) {
        work->size = 2 * (work->length + MAX_DECODED);
        work->json = g_realloc(work->json, work->size);
    }
    work->length += write_json(work->json + work->length, item);
}

static void do_batch(const decode_pool *pool, batch *work)
{
    ais_record record = {0};
    ais_delivery delivery = {0};
    ais_message message;
    ais_wm wm;

    for (const job *each = work->jobs; each < work->jobs + work->count; each++) {
        record.envelope = each->envelope;
        record.address = (ais_span){each->address, sizeof each->address};
        record.fill = each->fill;
        delivery.origin = each->origin;
        if (!ais_decode_record(&message, &record, each->payload) ||
            !pool->selects(pool->context, &message))
            continue;

        decoded item = {&record,
                        &each->arrival,
                        &delivery,
                        &message,
                        ais_wm_read(&message, &wm) ? &wm : NULL,
                        each->findings};
        for (size_t i = 0; i < message.finding_count; i++)
            item.findings |= 1U << message.findings[i].code;
        add_json(work, &item);
    }
}

static void run_worker(void *work, void *data)
{
    const decode_pool *pool = data;

    do_batch(pool, work);
    g_async_queue_push(pool->done, work);
}

/* The workers start here, and so are as deaf to signals as the thread that calls this. */
static void *new_workers(void *pool)
{
    g_autoptr(GError) error = NULL;
    int count = (int)MIN(g_get_num_processors() - 1, MAX_WORKERS);
    GThreadPool *workers = g_thread_pool_new(run_worker, pool, count, TRUE, &error);

    if (workers && error)
        g_thread_pool_free(g_steal_pointer(&workers), TRUE, TRUE);
    return workers;
}

static void send_batch(decode_pool *pool, batch *work)
{
    if (pool->sent++ == 0 && g_get_num_processors() > 1) {
        GThread *starter = start_deaf_thread(new_workers, pool);
        pool->workers = starter ? g_thread_join(starter) : NULL;
    }
    work->is_done = !pool->workers || g_thread_pool_unprocessed(pool->workers) >= MAX_WAITING;
    if (work->is_done)
        do_batch(pool, work);
    else
        g_thread_pool_push(pool->workers, work, NULL);
}

static bool write_batch(decode_pool *pool, batch *work)
{
    bool good = work->length == 0 || output_write(pool->out, work->json, work->length);

    work->count = work->used = work->length = 0;
    return good;
}

static bool write_oldest(decode_pool *pool)
{
    batch *oldest = &pool->batches[pool->written++ % BATCHES];

    while (!oldest->is_done)
        ((batch *)g_async_queue_pop(pool->done))->is_done = true;
    return write_batch(pool, oldest);
}

static ais_span keep(batch *work, ais_span text)
{
    ais_span kept = {work->bytes + work->used, text.length};

    if (text.length > 0)
        memcpy(work->bytes + work->used, text.text, text.length);
    work->used += text.length;
    return kept;
}

bool pool_add(decode_pool *pool, const decoded *item)
{
    batch *work = &pool->batches[pool->sent % BATCHES];
    job *next = &work->jobs[work->count++];

    next->envelope = item->record->envelope;
    next->arrival = (ais_arrival){.position = item->arrival->position, .time = item->arrival->time};
    next->origin = item->delivery->origin;
    next->origin.source = keep(work, next->origin.source);
    next->payload = keep(work, item->delivery->payload);
    next->fill = item->record->fill;
    next->findings = item->findings;
    memcpy(next->address, item->record->address.text, sizeof next->address);
    if (work->count < BATCH_JOBS && work->used < BATCH_BYTES - AIS_MAX_RECORD - AIS_MAX_PAYLOAD)
        return true;

    send_batch(pool, work);
    return pool->sent - pool->written < BATCHES || write_oldest(pool);
}

bool pool_drain(decode_pool *pool)
{
    batch *last = &pool->batches[pool->sent % BATCHES];
    bool good = true;

    if (last->count > 0)
        do_batch(pool, last);
    while (pool->written < pool->sent)
        good &= write_oldest(pool);
    return write_batch(pool, last) && good;
}

decode_pool *pool_new(output *out, pool_selector selects, const void *context)
{
    decode_pool *pool = g_new0(decode_pool, 1);

    pool->out = out;
    pool->selects = selects;
    pool->context = context;
    pool->done = g_async_queue_new();
    return pool;
}

void pool_free(decode_pool *pool)
{
    if (pool->workers)
        g_thread_pool_free(pool->workers, TRUE, TRUE);
    for (size_t i = 0; i < BATCHES; i++)
        g_free(pool->batches[i].json);
    g_async_queue_unref(pool->done);
    g_free(pool);
}
