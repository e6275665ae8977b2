/* aisfeed: an extcap program, which makes a live AIS feed one of Wireshark's capture interfaces.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

#include "pipe.h"
#include "platform/program.h"

#define INTERFACE "aisfeed"
#define STATUS_USAGE 2

static const char version[] = "extcap {version=" AISWM_VERSION "}\n";
static const char interfaces[] =
    "interface {value=" INTERFACE "}{display=AIS feed from a TCP server or a UDP port}\n";
static const char link_types[] =
    "dlt {number=" G_STRINGIFY(LINKTYPE_UPPER_PDU) "}{name=" INTERFACE "}{display=AIS sentences}\n";
/* The port is text, since Wireshark would pass on a number that was never set as 0. */
static const char settings[] =
    "arg {number=0}{call=--host}{type=string}{display=TCP server}"
    "{tooltip=The name or address of a server that sends AIS sentences}\n"
    "arg {number=1}{call=--port}{type=string}{display=TCP port}{validation=^[0-9]*$}"
    "{tooltip=That server's port}\n"
    "arg {number=2}{call=--listen}{type=string}{display=Or listen on UDP [address:]port}"
    "{placeholder=A port alone: on 127.0.0.1 only}"
    "{tooltip=10110 hears this machine only, and 0.0.0.0:10110 the whole network}\n";
static const char no_filter[] = "there is no capture filter for an AIS feed; use a display filter";

static struct {
    char *host, *port, *listen, *fifo, *interface, *filter;
    gboolean capture, list_interfaces, list_link_types, list_settings, version;
} given;

static gboolean take_version(G_GNUC_UNUSED const char *name, G_GNUC_UNUSED const char *value,
                             G_GNUC_UNUSED void *data, G_GNUC_UNUSED GError **error)
{
    given.version = true;
    return true;
}

// clang-format off
static const GOptionEntry entries[] = {
    {"host", 0, 0, G_OPTION_ARG_STRING, &given.host, "Connect to this TCP server; there is no default", "HOST"},
    {"port", 0, 0, G_OPTION_ARG_STRING, &given.port, "That server's port", "PORT"},
    {"listen", 0, 0, G_OPTION_ARG_STRING, &given.listen, "Listen on this UDP port, on " FEED_LOOPBACK " unless an address is given", "[ADDRESS:]PORT"},
    {"capture", 0, 0, G_OPTION_ARG_NONE, &given.capture, "Capture, until SIGTERM or the end of the pipe", NULL},
    {"fifo", 0, 0, G_OPTION_ARG_FILENAME, &given.fifo, "Write to this pipe, or add to this recording; - is standard output", "PATH"},
    {"version", 0, 0, G_OPTION_ARG_NONE, &given.version, "Show the version", NULL},
    {"extcap-interfaces", 0, 0, G_OPTION_ARG_NONE, &given.list_interfaces, "For Wireshark: list the interface", NULL},
    {"extcap-dlts", 0, 0, G_OPTION_ARG_NONE, &given.list_link_types, "For Wireshark: list its link type", NULL},
    {"extcap-config", 0, 0, G_OPTION_ARG_NONE, &given.list_settings, "For Wireshark: list its settings", NULL},
    {"extcap-interface", 0, G_OPTION_FLAG_HIDDEN, G_OPTION_ARG_STRING, &given.interface, NULL, NULL},
    {"extcap-capture-filter", 0, G_OPTION_FLAG_HIDDEN, G_OPTION_ARG_FILENAME, &given.filter, NULL, NULL},
    {"extcap-version", 0, G_OPTION_FLAG_HIDDEN | G_OPTION_FLAG_OPTIONAL_ARG, G_OPTION_ARG_CALLBACK, take_version, NULL, NULL},
    {0},
};
// clang-format on

static int usage_error(const char *text)
{
    (void)fprintf(stderr, "aisfeed: %s; see aisfeed --help\n", text);
    return STATUS_USAGE;
}

/* Wireshark passes a setting that the user has cleared as empty text. */
static bool is_set(char *value)
{
    return value && *g_strstrip(value);
}

static uint16_t port_in(const char *text)
{
    guint64 port;

    if (!g_ascii_string_to_unsigned(text, 10, 1, G_MAXUINT16, &port, NULL))
        fail("\"%s\" is no port; allowed: 1 to 65535", text);
    return (uint16_t)port;
}

/* An IPv6 address may stand in brackets. */
static const char *unbracketed(char *address)
{
    if (address[0] != '[' || !g_str_has_suffix(address, "]"))
        return address;
    address[strlen(address) - 1] = '\0';
    return address + 1;
}

static void start_feed(void)
{
    bool tcp = is_set(given.host) || is_set(given.port);

    if (is_set(given.filter))
        fail("%s", no_filter);
    if (tcp && is_set(given.listen))
        fail("give a TCP server (--host and --port) or a UDP port (--listen), not both");
    if (is_set(given.listen)) {
        char *colon = strrchr(given.listen, ':');
        if (colon)
            *colon = '\0';
        feed_listen(colon ? unbracketed(given.listen) : FEED_LOOPBACK,
                    port_in(colon ? colon + 1 : given.listen), &pipe_sink);
    } else if (is_set(given.host) && is_set(given.port)) {
        feed_connect(unbracketed(given.host), port_in(given.port), &pipe_sink);
    } else {
        /* Wireshark 4.4 shows only the first 255 bytes. */
        fail("give a TCP server and its port (--host and --port), or a UDP port (--listen). In "
             "Wireshark, click the gear beside the interface; for tshark, write "
             "-o extcap.aisfeed.host:HOST and so on");
    }
}

/* Nothing is held that needs saving, and this also ends a write, or a look-up, that is waiting. */
static void stop(G_GNUC_UNUSED int number)
{
    _Exit(EXIT_SUCCESS);
}

static void capture(void)
{
    (void)signal(SIGTERM, stop);
    (void)signal(SIGINT, stop);
    /* Before the settings are checked: Wireshark waits for the pipe, even to show an error. */
    pipe_open(given.fifo);
    start_feed();
    for (;;)
        g_main_context_iteration(NULL, true);
}

static int answer_wireshark(void)
{
    if (given.list_link_types)
        printf("%s", link_types);
    else if (given.list_settings)
        printf("%s", settings);
    else if (given.list_interfaces || given.version)
        printf("%s%s", version, given.list_interfaces ? interfaces : "");
    else if (!given.filter)
        return usage_error("--capture is needed");
    else if (is_set(given.filter))
        puts(no_filter); /* Wireshark asks as the user types one. */
    return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

int main(G_GNUC_UNUSED int argc, char **raw)
{
    g_auto(GStrv) argv = program_start(raw);
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_autoptr(GError) error = NULL;

    g_option_context_set_summary(context, "A live AIS feed as a capture interface of Wireshark.");
    g_option_context_set_description(
        context, "Examples:\n"
                 "  tshark -i aisfeed -o extcap.aisfeed.host:HOST -o extcap.aisfeed.port:PORT\n"
                 "  aisfeed --capture --listen 10110 --fifo feed.pcap\n");
    g_option_context_add_main_entries(context, entries, NULL);
    if (!g_option_context_parse_strv(context, &argv, &error))
        return usage_error(error->message);
    if (g_strv_length(argv) > 1)
        return usage_error("it takes only options");
    if (given.interface && !g_str_equal(given.interface, INTERFACE))
        return usage_error("the only interface is " INTERFACE);
    if (given.capture && !given.fifo)
        return usage_error("--capture needs --fifo");
    if (given.capture)
        capture();
    return answer_wireshark();
}
