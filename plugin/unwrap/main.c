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
#include <epan/epan.h>
#include <epan/epan_dissect.h>
#include <epan/prefs.h>
#include <epan/secrets.h>
#include <wiretap/wtap.h>
#include <wsutil/filesystem.h>
#include <wsutil/privileges.h>
#include <wsutil/report_message.h>
#include <wsutil/wslog.h>

#include "codec.h"
#include "pieces.h"

#define PROBED_RECORDS 16

void plugin_register(void);

typedef struct {
    wtap *file;
    wtap_rec record;
    Buffer buffer;
    int64_t offset;
    int error;
    char *detail;
} reader;

static bool open_capture(reader *in, const char *path, unsigned type)
{
    *in = (reader){0};
    /* Standard input is a file whenever it is opened twice. */
    if (strcmp(path, "-") == 0)
        (void)lseek(fileno(stdin), 0, SEEK_SET);
    in->file = wtap_open_offline(path, type, &in->error, &in->detail, false);
    wtap_rec_init(&in->record);
    ws_buffer_init(&in->buffer, 1514);
    return in->file != NULL;
}

static bool read_record(reader *in)
{
    wtap_rec_reset(&in->record);
    return wtap_read(in->file, &in->record, &in->buffer, &in->error, &in->detail, &in->offset);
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
    reader in;
    unsigned count = 0;

    for (unsigned i = 0; open_routines[i].name && open_routines[i].type == OPEN_INFO_MAGIC; i++) {
        if (open_capture(&in, path, i + 1))
            return holds_traffic(in.file);
        if (in.error != WTAP_ERR_FILE_UNKNOWN_FORMAT && in.error != WTAP_ERR_SHORT_READ)
            return true;
    }
    if (!open_capture(&in, path, WTAP_TYPE_AUTO) || !holds_traffic(in.file))
        return false;
    while (count < PROBED_RECORDS && read_record(&in) && in.record.rec_type == REC_TYPE_PACKET)
        count++;
    return count > 0 && (in.error == 0 || in.error == WTAP_ERR_SHORT_READ);
}

static void ignore_message(const char *format _U_, va_list arguments _U_)
{
}

static void ignore_open(const char *path _U_, int error _U_, ws_bool writing _U_)
{
}

static void ignore_access(const char *path _U_, int error _U_)
{
}

/* With the user's preferences, as tshark: they hold Decode As, and the keys for TLS. */
static bool start_dissectors(void)
{
    plugin_register();
    if (!epan_init(NULL, NULL, false) || proto_aivdm < 0)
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

static tvbuff_t *bytes_of(reader *in)
{
    const wtap_packet_header *header = &in->record.rec_header.packet_header;

    return tvb_new_real_data(ws_buffer_start_ptr(&in->buffer), header->caplen,
                             (int)MIN(MAX(header->len, header->caplen), G_MAXINT));
}

static uint32_t dissect_all(reader *in, bool live)
{
    static const struct packet_provider_funcs provider = {.get_frame_ts = no_time};
    epan_dissect_t *dissection = epan_dissect_new(epan_new(NULL, &provider), false, false);
    uint32_t count = 0;
    frame_data frame;

    wtap_set_cb_new_secrets(in->file, secrets_wtap_callback);
    while (pieces_flush(live) && read_record(in)) {
        count++;
        if (in->record.rec_type != REC_TYPE_PACKET)
            continue;
        frame_data_init(&frame, count, &in->record, in->offset, 0);
        epan_dissect_run(dissection, wtap_file_type_subtype(in->file), &in->record, bytes_of(in),
                         &frame, NULL);
        epan_dissect_reset(dissection);
        frame_data_destroy(&frame);
    }
    return count;
}

static void unwrap(const char *path, bool live)
{
    reader in;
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
    static const struct report_message_routines quiet = {.vreport_failure = ignore_message,
                                                         .vreport_warning = ignore_message,
                                                         .report_open_failure = ignore_open,
                                                         .report_read_failure = ignore_access,
                                                         .report_write_failure = ignore_access};

    if (argc != 4 || strcmp(argv[1], AISWM_VERSION) != 0 || !pieces_open()) {
        (void)fputs("aiswm-unwrap is for aiswm " AISWM_VERSION " alone to run\n", stderr);
        return 2;
    }
    ws_log_init("aiswm-unwrap", NULL);
    init_process_policies();
    g_free(configuration_init(argv[0], NULL));
    init_report_message("aiswm-unwrap", &quiet);
    wtap_init(false);
    if (strcmp(argv[2], "probe") == 0)
        pieces_close(0, is_capture(argv[3]) ? NULL : "it is no capture");
    else
        unwrap(argv[3], strcmp(argv[2], "follow") == 0);
    _Exit(0);
}
