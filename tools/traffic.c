/* The records, messages and findings of any number of logs and captures, for every command.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "traffic.h"

#include "capture_reader.h"
#include "commands.h"

typedef struct {
    const traffic_sink *sink;
    traffic_result result;
    ais_feed *feed;
    ais_message message;

    /* Of the current input. */
    traffic_place place;
    unsigned index;
    bool has_ais;
    tally lost[AIS_FINDING_CODES]; /* findings that no message carries */
} traffic;

static void note_finding(traffic *t, const traffic_place *place, const ais_finding *finding,
                         bool carried)
{
    if (t->sink->finding)
        t->sink->finding(t->sink->context, place, finding);
    else if (!carried)
        tally_add(&t->lost[finding->code], place->position);
}

static void on_abandon(void *context, uint32_t id, uint64_t position, ais_abandon_cause cause)
{
    traffic *t = context;
    traffic_place place = {t->place.name, t->place.capture, position, 0, AIS_NO_TIME, AIS_NO_TIME};
    ais_finding finding = {AIS_FINDING_INCOMPLETE, -1,
                           "The message that begins here is never finished"};

    (void)id;
    if (cause == AIS_ABANDON_CROWDED)
        finding = (ais_finding){AIS_FINDING_LIMIT, -1,
                                "The message that begins here is given up, " G_STRINGIFY(
                                    AIS_MAX_PENDING) " multi-sentence messages later"};
    note_finding(t, &place, &finding, false);
}

static bool on_record(void *context, const ais_record *record, const ais_arrival *arrival)
{
    traffic *t = context;
    const traffic_sink *sink = t->sink;
    traffic_place *place = &t->place;
    ais_delivery delivery;
    ais_finding finding;
    ais_wm wm;

    ais_feed_push(t->feed, record, arrival, &delivery);
    place->position = arrival->position;
    place->flow = ais_hash_number(arrival->flow, t->index);
    if (place->capture)
        place->frame_time = arrival->time;
    else if (delivery.origin.time != AIS_NO_TIME)
        place->frame_time = delivery.origin.time;
    place->time = delivery.origin.time != AIS_NO_TIME ? delivery.origin.time : place->frame_time;
    t->has_ais |= ais_record_is_ais(record);

    bool whole =
        (delivery.status == AIS_DELIVERY_WHOLE || delivery.status == AIS_DELIVERY_JOINED) &&
        ais_decode(&t->message, delivery.payload, record->fill, &record->envelope);
    decoded item = {record,
                    arrival,
                    &delivery,
                    &t->message,
                    whole && ais_wm_read(&t->message, &wm) ? &wm : NULL,
                    delivery.bad_checksum ? 1U << AIS_FINDING_CHECKSUM : 0};
    /* The log's reader has its own count of the lines that it skipped. */
    bool carried = whole || (record->envelope.kind == AIS_RECORD_TEXT && !place->capture);
    for (size_t i = 0; i < record->finding_count; i++) {
        item.findings |= 1U << record->findings[i].code;
        note_finding(t, place, &record->findings[i], carried);
    }
    if (ais_delivery_finding(record, delivery.status, &finding))
        note_finding(t, place, &finding, false);
    if (sink->record && !sink->record(sink->context, place, record, &delivery))
        return false;
    t->result.messages += whole;
    return !whole || !sink->message || sink->message(sink->context, place, &item);
}

static void on_idle(void *context)
{
    const traffic_sink *sink = ((traffic *)context)->sink;

    if (sink->idle)
        sink->idle(sink->context);
}

static bool read_one(traffic *t, const char *path, const log_options *options)
{
    input *in = input_open(path, &command_host);
    record_sink sink = {on_record, on_idle, t};
    ais_scanner scanner = {.date_order = options->date_order, .utc_offset = options->utc_offset};

    if (!in)
        return false;
    t->place = (traffic_place){.name = g_intern_string(input_name(in)),
                               .capture = is_capture(in),
                               .frame_time = options->has_start ? options->start : AIS_NO_TIME};
    t->result.live = input_is_live(in);
    t->has_ais = false;
    memset(t->lost, 0, sizeof t->lost);
    ais_feed_init(t->feed, on_abandon, t);

    bool good = t->place.capture ? read_capture(in, t->sink->finding != NULL, &sink)
                                 : read_log(in, scanner, &sink);
    ais_feed_finish(t->feed);
    for (size_t code = 0; code < AIS_FINDING_CODES; code++) {
        char *what = g_strdup_printf("with %s; %s gives the causes", ais_finding_infos[code].name,
                                     t->sink->causes ? t->sink->causes : "aiswm check");
        tally_report(&t->lost[code], in, "found", t->place.capture ? "frame" : "line", what);
        g_free(what);
    }
    if (!t->has_ais && !t->result.empty)
        t->result.empty = t->place.name;
    t->index++;
    return input_close(in) && good;
}

traffic_result read_traffic(char **paths, const log_options *options, const traffic_sink *sink)
{
    traffic *t = g_new0(traffic, 1);

    t->sink = sink;
    t->feed = g_malloc(ais_feed_size());
    t->result.good = true;
    for (; t->result.good && *paths; paths++)
        t->result.good = read_one(t, *paths, options);

    traffic_result result = t->result;
    g_free(t->feed);
    g_free(t);
    return result;
}
