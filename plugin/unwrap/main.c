/* aiswm-unwrap: has Wireshark's libraries take the feeds out of a capture, for aiswm.
 *
 * It is a program of its own, so that aiswm stays small and quick on logs and plain UDP. It holds
 * its own copy of the plugin and loads none, so it needs no tshark, works for root, and cannot
 * take a log for a capture because of a plugin that opens logs.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "protocols.h"

#include <unistd.h>

#include <epan/addr_resolv.h>
#include <epan/prefs.h>
#include <epan/secrets.h>

#include "codec.h"
#include "compat/embedding.h"
#include "pieces.h"

#define PROBED_RECORDS 16

void plugin_register(void);

static bool open_capture(capture *in, const char *path, unsigned type)
{
    /* Standard input is a file whenever it is opened twice. */
    if (strcmp(path, "-") == 0)
        (void)lseek(fileno(stdin), 0, SEEK_SET);
    return capture_open(in, path, type);
}

/* Wireshark also opens documents, and some logs of other kinds. */
static bool holds_traffic(wtap *file)
{
    static const int others[] = {WTAP_ENCAP_JSON,
                                 WTAP_ENCAP_MIME,
                                 WTAP_ENCAP_BER,
                                 WTAP_ENCAP_RFC7468,
                                 WTAP_ENCAP_MP4,
                                 WTAP_ENCAP_MPEG,
                                 WTAP_ENCAP_MPEG_2_TS,
                                 WTAP_ENCAP_JPEG_JFIF,
                                 WTAP_ENCAP_TNEF,
                                 WTAP_ENCAP_RUBY_MARSHAL,
                                 WTAP_ENCAP_SYSTEMD_JOURNAL};
    int kind = wtap_file_encap(file);

    for (size_t i = 0; i < G_N_ELEMENTS(others); i++) {
        if (kind == others[i])
            return false;
    }
    return kind < WTAP_ENCAP_LOGCAT || kind > WTAP_ENCAP_LOGCAT_LONG;
}

/* A format with no mark of its own is only guessed at, so its first records must read well. */
static bool is_capture(const char *path)
{
    capture in;
    unsigned count = 0;

    for (unsigned i = 0; open_routines[i].name && open_routines[i].type == OPEN_INFO_MAGIC; i++) {
        if (open_capture(&in, path, i + 1))
            return holds_traffic(in.file);
        if (in.error != WTAP_ERR_FILE_UNKNOWN_FORMAT && in.error != WTAP_ERR_SHORT_READ)
            return true;
    }
    if (!open_capture(&in, path, WTAP_TYPE_AUTO) || !holds_traffic(in.file))
        return false;
    while (count < PROBED_RECORDS && capture_read(&in) && in.record.rec_type == REC_TYPE_PACKET)
        count++;
    return count > 0 && (in.error == 0 || in.error == WTAP_ERR_SHORT_READ);
}

/* With the user's preferences, as tshark: they hold Decode As, and the keys for TLS. */
static bool start_dissectors(void)
{
    plugin_register();
    if (!start_epan() || proto_aivdm < 0)
        return false;
    epan_load_settings();
    prefs_apply_all();
    disable_name_resolution();
    proto_set_decoding(proto_aivdm, true);
    pieces_listen();
    return true;
}

static const nstime_t *no_time(struct packet_provider_data *provider _U_, uint32_t frame _U_)
{
    static const nstime_t zero;

    return &zero;
}

static uint32_t dissect_all(capture *in, bool live)
{
    static const struct packet_provider_funcs provider = {.get_frame_ts = no_time};
    epan_dissect_t *dissection = epan_dissect_new(epan_new(NULL, &provider), false, false);
    uint32_t count = 0;
    int64_t latest = 0;
    frame_data frame;

    wtap_set_cb_new_secrets(in->file, secrets_wtap_callback);
    while (pieces_flush(live) && capture_read(in)) {
        count++;
        if (in->record.rec_type != REC_TYPE_PACKET)
            continue;
        if (in->record.presence_flags & WTAP_HAS_TS)
            latest = MAX(latest, (int64_t)MIN(in->record.ts.secs, UINT32_MAX) * AIS_SECOND +
                                     in->record.ts.nsecs / 1000);
        frame_data_init(&frame, count, &in->record, in->offset, 0);
        capture_dissect(in, dissection, &frame);
        epan_dissect_reset(dissection);
        frame_data_destroy(&frame);
    }
    pieces_clock(count, latest);
    return count;
}

static void unwrap(const char *path, bool live)
{
    capture in;
    uint32_t count = 0;

    if (!start_dissectors()) {
        pieces_close(0,
                     "Wireshark's dissectors do not start, or a Lua plugin has the name \"ais\"");
        return;
    }
    if (open_capture(&in, path, WTAP_TYPE_AUTO))
        count = dissect_all(&in, live);
    if (in.error == 0)
        pieces_close(count, NULL);
    else if (in.detail)
        pieces_close(count, g_strdup_printf("%s (%s)", wtap_strerror(in.error), in.detail));
    else
        pieces_close(count, wtap_strerror(in.error));
}

/* The work ends with the process, so what Wireshark holds is not taken apart first. */
int main(int argc, char **argv)
{
    char *path = argc == 4 ? g_uri_unescape_string(argv[3], NULL) : NULL;

    if (!path || strcmp(argv[1], AISWM_VERSION) != 0 || !pieces_open()) {
        (void)fputs("aiswm-unwrap is for aiswm " AISWM_VERSION " alone to run\n", stderr);
        return 2;
    }
    start_wiretap("aiswm-unwrap", argv[0]);
    if (strcmp(argv[2], "probe") == 0)
        pieces_close(0, is_capture(path) ? NULL : "it is no capture");
    else
        unwrap(path, strcmp(argv[2], "follow") == 0);
    _Exit(0);
}
