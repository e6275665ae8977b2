/* Decodes messages and makes their JSON on several threads, and writes it in their order.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "decode_pool.h"

#include <glib.h>

#include "console/interrupt.h"

/* Reading is a quarter of the work, and only one thread can do it. */
#define MAX_WORKERS 3
#define BATCHES 8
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
    GAsyncQueue *to_do, *done; /* of batches; the pool itself tells a worker to end */
    GPtrArray *workers;        /* NULL until a batch is full */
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

static void *run_worker(void *data)
{
    const decode_pool *pool = data;

    for (batch *work; (work = g_async_queue_pop(pool->to_do)) != data;) {
        do_batch(pool, work);
        g_async_queue_push(pool->done, work);
    }
    return NULL;
}

/* With no worker, the reading thread does every batch itself. */
static void start_workers(decode_pool *pool)
{
    pool->workers = g_ptr_array_new();
    for (unsigned count = MIN(g_get_num_processors() - 1, MAX_WORKERS); count > 0; count--) {
        GThread *worker = start_deaf_thread(run_worker, pool);
        if (worker)
            g_ptr_array_add(pool->workers, worker);
    }
}

static bool write_batch(decode_pool *pool, batch *work)
{
    bool good = work->length == 0 || output_write(pool->out, work->json, work->length);

    work->count = work->used = work->length = 0;
    work->is_done = false;
    return good;
}

/* Rather than wait for a worker, it takes a batch itself. */
static bool write_oldest(decode_pool *pool)
{
    batch *oldest = &pool->batches[pool->written++ % BATCHES];

    while (!oldest->is_done) {
        batch *work = g_async_queue_try_pop(pool->done);
        if (!work && (work = g_async_queue_try_pop(pool->to_do)))
            do_batch(pool, work);
        (work ? work : (batch *)g_async_queue_pop(pool->done))->is_done = true;
    }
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

    if (!pool->workers)
        start_workers(pool);
    g_async_queue_push(pool->to_do, work);
    return ++pool->sent - pool->written < BATCHES || write_oldest(pool);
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
    pool->to_do = g_async_queue_new();
    pool->done = g_async_queue_new();
    return pool;
}

void pool_free(decode_pool *pool)
{
    unsigned count = pool->workers ? pool->workers->len : 0;

    for (unsigned i = 0; i < count; i++)
        g_async_queue_push(pool->to_do, pool);
    for (unsigned i = 0; i < count; i++)
        g_thread_join(pool->workers->pdata[i]);
    for (size_t i = 0; i < BATCHES; i++)
        g_free(pool->batches[i].json);
    g_clear_pointer(&pool->workers, g_ptr_array_unref);
    g_async_queue_unref(pool->to_do);
    g_async_queue_unref(pool->done);
    g_free(pool);
}
