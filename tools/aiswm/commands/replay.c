/* aiswm replay: the sentences of logs and captures again, at their own pace or faster.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include <math.h>

#include "console/command_line.h"
#include "console/interrupt.h"
#include "console/progress.h"
#include "input/traffic.h"
#include "output/bare_line.h"
#include "output/output.h"
#include "replay/network.h"
#include "replay/retime.h"
#include "replay/schedule.h"

/* The longest sleep, after which it looks for Ctrl-C and shows progress. */
#define NAP (G_USEC_PER_SEC / 4)
/* Sentences that are due together go to a TCP client in one write, of about this size at most. */
#define BATCH 16384

static const command_help help = {
    "[FILE...]",
    "Sends the sentences of logs and captures again, with their tag blocks, at their own pace or\n"
    "faster. They go to standard output, a UDP port, or the clients of a TCP port.",
    "Examples:\n"
    "  aiswm replay --speed 60 busy-day.log.gz | my-decoder\n"
    "  aiswm replay --retime --udp 127.0.0.1:10110 feed.pcap\n"
    "  aiswm replay --speed max --listen 4001 feed.log\n"};

typedef struct {
    schedule plan; /* its speed is infinite for "max" */
    output out;    /* unless there is a network */
    network *net;
    bool datagrams, retimes;
    retimer *moving; /* NULL without --retime */

    GString *line, *batch;
    int64_t began; /* by the monotonic clock, and later by each wait for a client */
    int64_t time;  /* the input's */
    uint64_t sentences, sent, bytes;
    bool said_untimed, failed;
} replay;

static bool flush(replay *r)
{
    if (r->batch->len > 0 && !r->failed) {
        if (r->net) {
            r->failed = !network_send(r->net, r->batch->str, r->batch->len, &r->began);
        } else {
            output_write(&r->out, r->batch->str, r->batch->len);
            output_flush(&r->out);
            r->failed = !output_good(&r->out);
        }
    }
    g_string_truncate(r->batch, 0);
    return !r->failed;
}

static void on_idle(void *context)
{
    flush(context);
}

static void show_progress(const replay *r)
{
    char label[80];
    ais_builder text = AIS_BUILDER(label);

    ais_put(&text, "replayed to ");
    ais_put_time(&text, r->time - r->time % AIS_SECOND);
    progress_show(label, r->bytes, 0);
}

static bool wait_for(replay *r, int64_t due)
{
    int64_t left;

    while (!interrupted() && (left = r->began + due - g_get_monotonic_time()) > 0) {
        if (r->batch->len == 0) {
            show_progress(r);
            g_usleep((gulong)MIN(left, NAP));
        } else if (!flush(r)) {
            return false;
        }
    }
    return !interrupted();
}

static bool send_line(void *context, const GString *line)
{
    replay *r = context;

    g_string_append_len(r->batch, line->str, (gssize)line->len);
    r->sent++;
    return r->datagrams || r->batch->len >= BATCH ? flush(r) : !r->failed;
}

static bool on_record(void *context, const traffic_place *place, const ais_record *record,
                      const ais_delivery *delivery)
{
    replay *r = context;

    if (record->envelope.kind == AIS_RECORD_TEXT)
        return !r->failed;
    if (r->sentences++ == 0) {
        r->began = g_get_monotonic_time();
        /* The clock starts when there is a client. */
        if (r->net && !r->datagrams && !network_send(r->net, "", 0, &r->began))
            return false;
    }
    if (isfinite(r->plan.speed)) {
        if (place->frame_time == AIS_NO_TIME && !r->said_untimed)
            complain("%s has sentences with no time, which are sent as they are read", place->name);
        r->said_untimed |= place->frame_time == AIS_NO_TIME;
        if (!wait_for(r, schedule_next(&r->plan, place->frame_time)))
            return false;
    }
    if (place->frame_time != AIS_NO_TIME)
        r->time = place->frame_time;
    r->bytes += record->whole.length;
    if (r->moving)
        return retimer_take(r->moving, place, record, delivery);
    g_string_truncate(r->line, 0);
    put_bare_line(r->line, record);
    return send_line(r, r->line);
}

static bool play(replay *r, char **paths, const log_options *reading)
{
    traffic_sink sink = {.record = on_record, .idle = on_idle, .context = r};

    r->line = g_string_new(NULL);
    r->batch = g_string_new(NULL);
    r->moving = r->retimes ? retimer_new(send_line, r) : NULL;

    traffic_result result = read_traffic(paths, reading, &sink);
    g_clear_pointer(&r->moving, retimer_close);

    bool good = flush(r) && (result.good || interrupted());
    progress_clear();
    if (good && r->sentences == 0 && !interrupted()) {
        complain("the input has no sentence to send");
        good = false;
    }
    r->out.live = result.live;
    g_string_free(r->line, TRUE);
    g_string_free(r->batch, TRUE);
    return good;
}

static int play_to_output(replay *r, char **paths, const log_options *reading, const char *target)
{
    if (!output_open(&r->out, target, paths))
        return STATUS_FAILED;
    return output_close(&r->out, play(r, paths, reading) ? STATUS_DONE : STATUS_FAILED);
}

static int play_to_network(replay *r, char **paths, const log_options *reading, const endpoint *at)
{
    r->net = r->datagrams ? network_udp(at) : network_listen(at);
    if (!r->net)
        return STATUS_FAILED;
    progress_enable(true);

    bool good = play(r, paths, reading);
    unsigned short_of;
    bool delivered = network_finish(r->net, &short_of);

    network_close(r->net);
    if (good && !delivered)
        complain("no client has read to the end");
    else if (good && short_of > 0)
        complain("sent %" G_GUINT64_FORMAT " line%s, but %u client%s did not get them all", r->sent,
                 plural(r->sent), short_of, plural(short_of));
    else if (good)
        complain("sent %" G_GUINT64_FORMAT " line%s", r->sent, plural(r->sent));
    return good && delivered ? STATUS_DONE : STATUS_FAILED;
}

/* ---- Options ---- */

typedef struct {
    char *speed, *max_gap, *udp, *listen, *target;
    gboolean retime;
} replay_options;

/* 0 if it is no plain number from a thousandth to a thousand million. */
static double read_number(const char *text)
{
    char *end;
    double number = g_ascii_strtod(text, &end);
    bool plain = !*end && !text[strspn(text, "0123456789.")];

    return plain && number >= 1e-3 && number <= 1e9 ? number : 0;
}

static int read_options(const replay_options *given, schedule *plan, endpoint *at)
{
    plan->speed = !given->speed                      ? 1
                  : strcmp(given->speed, "max") == 0 ? INFINITY
                                                     : read_number(given->speed);
    plan->max_gap = given->max_gap ? (int64_t)(read_number(given->max_gap) * AIS_SECOND) : 0;
    if (plan->speed == 0)
        return usage_error("replay",
                           "--speed is \"%s\"; allowed: \"max\", or a number from 0.001 to "
                           "1000000000, such as 60 for an hour a minute",
                           given->speed);
    if (given->max_gap && plan->max_gap == 0)
        return usage_error("replay",
                           "--max-gap is \"%s\"; allowed: seconds, from 0.001 to 1000000000",
                           given->max_gap);
    if (!!given->udp + !!given->listen + !!given->target > 1)
        return usage_error("replay", "give only one of --udp, --listen and --output");
    if (given->udp && !(endpoint_read(given->udp, at) && at->host[0] && at->port > 0))
        return usage_error("replay",
                           "--udp is \"%s\"; allowed: a host and a port from 1 to 65535, such as "
                           "127.0.0.1:10110 or [::1]:10110",
                           given->udp);
    if (given->listen && !endpoint_read(given->listen, at))
        return usage_error("replay",
                           "--listen is \"%s\"; allowed: a port up to 65535, perhaps after an "
                           "address, such as 4001 or 0.0.0.0:4001",
                           given->listen);
    return STATUS_DONE;
}

int replay_command(char **argv)
{
    log_options reading = {0};
    replay_options given = {0};
    const GOptionEntry entries[] = {
        {"speed", 0, 0, G_OPTION_ARG_STRING, &given.speed,
         "N times as fast (default 1), or \"max\" for no pauses", "N"},
        {"max-gap", 0, 0, G_OPTION_ARG_STRING, &given.max_gap,
         "Shorten any longer gap in the input to this", "SECONDS"},
        {"retime", 0, 0, G_OPTION_ARG_NONE, &given.retime,
         "Move the times in tags and in lock messages to the present", NULL},
        {"udp", 0, 0, G_OPTION_ARG_STRING, &given.udp, "Send each sentence as a datagram",
         "HOST:PORT"},
        {"listen", 0, 0, G_OPTION_ARG_STRING, &given.listen,
         "Serve TCP clients; on 127.0.0.1 unless an address is given", "[ADDRESS:]PORT"},
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &given.target,
         "Write here, not to standard output", "FILE"},
        {0}};
    g_auto(GStrv) paths = parse_options(argv, &help, entries, &reading);

    if (!paths)
        return STATUS_USAGE;

    replay r = {.datagrams = given.udp != NULL, .retimes = given.retime};
    endpoint at;
    int status = read_options(&given, &r.plan, &at);
    if (status == STATUS_DONE)
        status = given.udp || given.listen ? play_to_network(&r, paths, &reading, &at)
                                           : play_to_output(&r, paths, &reading, given.target);
    g_free(given.speed);
    g_free(given.max_gap);
    g_free(given.udp);
    g_free(given.listen);
    g_free(given.target);
    return status;
}
