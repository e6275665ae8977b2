/* Sums up transmissions.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "totals.h"

#include "tracker/order.h"

typedef struct {
    const receiver *at;
    unsigned heard;
    int64_t last;
    period gap;
} receiver_total;

typedef struct {
    uint64_t key;
    delivery_total all;
    period time;
    GArray *receivers; /* of receiver_total */
} station_total;

static int by_time(const void *one, const void *other)
{
    const transmission *a = *(const transmission *const *)one;
    const transmission *b = *(const transmission *const *)other;

    if (a->time != b->time)
        return ORDER(a->time, b->time);
    /* One frame may begin several, and the entries of each must come together. */
    return a->first_frame != b->first_frame ? ORDER(a->first_frame, b->first_frame)
                                            : ORDER((uintptr_t)a, (uintptr_t)b);
}

static void free_station(void *data)
{
    g_array_unref(((station_total *)data)->receivers);
    g_free(data);
}

static station_total *station_of(GHashTable *by_key, GPtrArray *stations, const transmission *sent)
{
    int64_t mmsi = transmission_station(sent);
    const submitter *by = mmsi < 0 ? sent->by : NULL;
    uint64_t key = by ? by->key : (uint64_t)mmsi;
    station_total *total = g_hash_table_lookup(by_key, &key);

    if (!total) {
        total = g_new(station_total, 1);
        *total = (station_total){key,
                                 {.mmsi = mmsi, .by = by},
                                 {AIS_NO_TIME, AIS_NO_TIME},
                                 g_array_new(FALSE, FALSE, sizeof(receiver_total))};
        g_hash_table_insert(by_key, &total->key, total);
        g_ptr_array_add(stations, total);
    }
    return total;
}

static receiver_total *total_at(station_total *total, const receiver *at)
{
    unsigned i = 0;

    while (i < total->receivers->len && g_array_index(total->receivers, receiver_total, i).at != at)
        i++;
    if (i == total->receivers->len)
        g_array_append_val(total->receivers, ((receiver_total){.at = at, .last = AIS_NO_TIME}));
    return &g_array_index(total->receivers, receiver_total, i);
}

static void end_gap(const station_total *total, receiver_total *one, int64_t time)
{
    period gap = {one->last == AIS_NO_TIME ? total->time.start : one->last, time};

    if (period_length(gap) > period_length(one->gap))
        one->gap = gap;
    one->last = time;
}

static void add_transmission(station_total *total, const transmission *sent)
{
    total->all.submitted += transmission_has(sent, STAGE_SUBMITTED);
    total->all.refused += transmission_has(sent, STAGE_REFUSED);
    /* An altered echo counts in its own transmission. */
    total->all.sent += transmission_has(sent, STAGE_SENT) && !(sent->is_altered && sent->by);
    total->time =
        (period){total->time.start == AIS_NO_TIME ? sent->time : total->time.start, sent->time};
    for (const receiver_entry *each = sent->receivers; each; each = each->next) {
        if (!each->frame)
            continue;
        receiver_total *one = total_at(total, each->by);
        one->heard += each->is_first;
        end_gap(total, one, sent->time);
    }
}

static void add_rows(void *station, void *rows)
{
    const station_total *total = station;
    delivery_total row = total->all;

    if (total->receivers->len == 0)
        g_array_append_val(rows, row);
    for (unsigned i = 0; i < total->receivers->len; i++) {
        receiver_total *one = &g_array_index(total->receivers, receiver_total, i);
        end_gap(total, one, total->time.end);
        row.at = one->at;
        row.heard = one->heard;
        row.gap = one->gap;
        g_array_append_val(rows, row);
    }
}

GArray *delivery_totals(const transmission **transmissions, size_t count)
{
    g_autoptr(GHashTable) by_key = g_hash_table_new(g_int64_hash, g_int64_equal);
    g_autoptr(GPtrArray) stations = g_ptr_array_new_with_free_func(free_station);
    GArray *rows = g_array_new(FALSE, FALSE, sizeof(delivery_total));

    if (count > 0)
        qsort((void *)transmissions, count, sizeof(const transmission *), by_time);
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || transmissions[i] != transmissions[i - 1])
            add_transmission(station_of(by_key, stations, transmissions[i]), transmissions[i]);
    }
    g_ptr_array_foreach(stations, add_rows, rows);
    return rows;
}
