/* aiswm watch: a feed's queues on a board, or a line for each thing that happens.
 *
 * The first thread reads, and may wait for hours. A second keeps the clock and draws the board.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "console/command_line.h"
#include "console/duration.h"
#include "console/interrupt.h"
#include "console/progress.h"
#include "input/selecting.h"
#include "output/clock.h"
#include "output/output.h"
#include "output/time_words.h"
#include "platform/program.h"
#include "watch/screen.h"
#include "watch/socket_feed.h"

#define TICK (G_USEC_PER_SEC / 4)

static const command_help help = {
    "[FILE...]",
    "Follows a live feed. On a terminal it shows each lock's queue; otherwise it writes a line "
    "for\n"
    "each check-in, entry, leaving, finding and silence. A file is read by its own times.",
    "Examples:\n"
    "  aiswm watch --connect HOST:PORT\n"
    "  aiswm watch --listen 10110 --max-interval 15m --json >> events.jsonl\n"
    "  tail -F feed.log | aiswm watch\n"};

typedef struct {
    gboolean json;
    int64_t max_interval;
    endpoint socket; /* with no port for files */
    bool listens;
    log_options reading;
    vessel_filter vessels; /* for its names */
} settings;

typedef struct {
    const settings *options;
    bool live, has_board;
    output out;

    GMutex lock; /* of all below, and of the output */
    GCond ending;
    monitor *on;
    server_state server;
    int64_t lost_at;
    bool waits; /* for input; while it does not, time that passes is no silence */
    bool ended;
} watcher;

static clocks read_clocks(const watcher *w)
{
    return w->live ? (clocks){g_get_real_time(), g_get_monotonic_time()}
                   : (clocks){AIS_NO_TIME, AIS_NO_TIME};
}

static void write_line(void *context, const happening *what)
{
    watcher *w = context;
    g_autoptr(GString) line = g_string_new(NULL);

    put_happening(line, what, w->options->json);
    output_write(&w->out, line->str, line->len);
    if (w->live)
        output_flush(&w->out);
}

/* ---- The first thread ---- */

static watcher *lock_watcher(void *context)
{
    watcher *w = context;

    g_mutex_lock(&w->lock);
    w->waits = false;
    return w;
}

static bool unlock_watcher(watcher *w, bool good)
{
    good = good && output_good(&w->out);
    g_mutex_unlock(&w->lock);
    return good;
}

static bool on_record(void *context, const traffic_place *place, const ais_record *record,
                      const ais_delivery *delivery)
{
    watcher *w = lock_watcher(context);

    monitor_record(w->on, place, record, delivery, read_clocks(w));
    return unlock_watcher(w, true);
}

static bool on_message(void *context, const traffic_place *place, decoded *item)
{
    watcher *w = lock_watcher(context);

    return unlock_watcher(w, monitor_message(w->on, place, item, read_clocks(w)));
}

static void on_finding(void *context, const traffic_place *place G_GNUC_UNUSED,
                       const ais_finding *finding)
{
    watcher *w = lock_watcher(context);

    monitor_finding(w->on, finding);
    unlock_watcher(w, true);
}

static void on_idle(void *context)
{
    watcher *w = lock_watcher(context);

    w->waits = true;
    unlock_watcher(w, true);
}

/* These go by this machine's clock, since the feed's has stopped. */
static void on_server(void *context, const char *cause)
{
    watcher *w = lock_watcher(context);
    int64_t now = g_get_real_time();
    ais_builder text = AIS_BUILDER(w->server.words);

    w->server.offline = cause != NULL;
    w->lost_at = cause ? now : w->lost_at;
    ais_put(&text, cause ? "the server is lost since " : "the server is back since ");
    put_time_of_day(&text, now);
    if (cause) {
        ais_put_format(&text, ", and is being called again: %s", cause);
    } else {
        ais_put(&text, ", after ");
        put_duration(&text, MAX(now - w->lost_at, 0));
    }

    json_t *details = json_pack("{s:o}", "since_utc", json_of_time(w->lost_at));
    if (!w->has_board)
        write_line(w, &(happening){cause ? HAPPENED_OFFLINE : HAPPENED_ONLINE, now, NULL,
                                   w->server.words, details});
    json_decref(details);
    w->waits = true;
    unlock_watcher(w, true);
}

/* ---- The second ---- */

static void *keep_time(void *context)
{
    watcher *w = context;

    g_mutex_lock(&w->lock);
    while (!w->ended) {
        if (w->waits)
            monitor_tick(w->on, read_clocks(w));
        if (w->has_board)
            screen_draw(monitor_see(w->on), &w->server);
        /* The first thread would find that out only when something next happens. */
        else if (reader_has_gone(fileno(stdout)))
            _Exit(STATUS_DONE);
        g_cond_wait_until(&w->ending, &w->lock, g_get_monotonic_time() + TICK);
    }
    g_mutex_unlock(&w->lock);
    return NULL;
}

/* ---- The run ---- */

static traffic_result read_input(watcher *w, char **paths)
{
    const settings *options = w->options;
    traffic_sink sink = {.record = on_record,
                         .message = on_message,
                         .finding = on_finding,
                         .idle = on_idle,
                         .context = w,
                         .needs_outside = true};

    return options->socket.port ? read_socket(&options->socket, options->listens, &options->reading,
                                              &sink, on_server)
                                : read_traffic(paths, &options->reading, &sink);
}

static traffic_result read_by_the_clock(watcher *w, char **paths)
{
    traffic_result result = {0};

    interrupt_defer();
    progress_enable(false);
    if (w->has_board)
        screen_enter();

    GThread *clock = start_deaf_thread(keep_time, w);
    if (clock) {
        result = read_input(w, paths);
        lock_watcher(w)->ended = true;
        g_cond_signal(&w->ending);
        unlock_watcher(w, true);
        g_thread_join(clock);
    } else {
        complain("cannot start a thread for the clock");
    }
    if (w->has_board)
        screen_leave();
    return result;
}

static bool is_live(char **paths)
{
    file_facts facts;

    for (; *paths; paths++) {
        bool standard = strcmp(*paths, "-") == 0;
        if ((standard ? file_facts_of(fileno(stdin), &facts) : file_facts_at(*paths, &facts)) &&
            !facts.regular)
            return true;
    }
    return false;
}

static int watch(char **paths, const settings *options)
{
    watcher w = {.options = options,
                 .live = options->socket.port || is_live(paths),
                 .has_board = !options->json && screen_is_there(),
                 .waits = true};

    if (!output_open(&w.out, NULL, options->vessels.inputs))
        return STATUS_FAILED;
    g_mutex_init(&w.lock);
    g_cond_init(&w.ending);
    w.on =
        monitor_new(&(monitor_options){period_asked(&options->reading), options->max_interval,
                                       w.has_board ? NULL : write_line, &w, options->vessels.names},
                    read_clocks(&w));

    traffic_result result = (w.live ? read_by_the_clock : read_input)(&w, paths);
    if (result.good && !interrupted()) {
        monitor_end(w.on, result.latest);
        if (w.has_board)
            screen_print(monitor_see(w.on));
        if (g_hash_table_size(monitor_see(w.on)->features) == 0)
            complain("the input has no lock's queue");
        else if (!monitor_see(w.on)->timed)
            complain("the input has no time stamps, so no wait so far or silence can be measured");
    }
    monitor_free(w.on);
    g_cond_clear(&w.ending);
    g_mutex_clear(&w.lock);
    return output_close(&w.out, result.good ? STATUS_DONE : STATUS_FAILED);
}

static bool read_source(const char *server, const char *port, char **paths, settings *options)
{
    bool has_files = paths[1] || strcmp(paths[0], "-") != 0;
    const endpoint *read = &options->socket;

    options->listens = port != NULL;
    if (!!server + !!port + has_files > 1)
        usage_error("watch", "give only one of --connect, --listen and files");
    else if (server && !(endpoint_read(server, &options->socket) && read->host[0] && read->port))
        usage_error("watch", "--connect is \"%s\"; allowed: HOST:PORT", server);
    else if (port && !(endpoint_read(port, &options->socket) && read->port))
        usage_error("watch", "--listen is \"%s\"; allowed: PORT or ADDRESS:PORT", port);
    else if (!server && !port && !has_files && is_terminal(fileno(stdin)))
        usage_error("watch", "give --connect, --listen or a file, or pipe a feed in; there is no "
                             "default server");
    else
        return true;
    return false;
}

int watch_command(char **argv)
{
    settings options = {0};
    g_autofree char *interval = NULL;
    g_autofree char *server = NULL;
    g_autofree char *port = NULL;
    const GOptionEntry entries[] = {
        {"connect", 0, 0, G_OPTION_ARG_STRING, &server,
         "Read this TCP server, and call it again if it is lost", "HOST:PORT"},
        {"listen", 0, 0, G_OPTION_ARG_STRING, &port,
         "Read this UDP port, on 127.0.0.1 unless an address is given", "[ADDRESS:]PORT"},
        {"json", 0, 0, G_OPTION_ARG_NONE, &options.json, "Write JSON Lines, also on a terminal",
         NULL},
        {"max-interval", 0, 0, G_OPTION_ARG_STRING, &interval,
         "Say when a lock has sent no queue for longer, such as 15m", "TIME"},
        DISPLAY_ZONE_OPTION,
        NAMES_OPTION(options.vessels),
        {0}};
    g_auto(GStrv) paths = parse_options(argv, &help, entries, &options.reading);
    int status = STATUS_USAGE;

    if (!paths)
        return status;
    if (read_duration(argv[0], "--max-interval", interval, 1, &options.max_interval) &&
        read_source(server, port, paths, &options))
        status = filter_open(&options.vessels, argv[0], paths);
    if (status == STATUS_DONE)
        status = watch(paths, &options);
    filter_clear(&options.vessels);
    return status;
}
