/* Wireshark's libraries as a program of its own uses them, in each of their series.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "embedding.h"

#include <epan/epan.h>
#include <epan/funnel.h>
#include <wsutil/filesystem.h>
#include <wsutil/privileges.h>
#include <wsutil/report_message.h>
#include <wsutil/wslog.h>

#define FIRST_SPACE 1514

static void ignore_message(const char *format _U_, va_list arguments _U_)
{
}

static void ignore_open(const char *path _U_, int error _U_, wsutil_bool writing _U_)
{
}

static void ignore_access(const char *path _U_, int error _U_)
{
}

void start_wiretap(const char *name, const char *program)
{
    static const struct report_message_routines quiet = {.vreport_failure = ignore_message,
                                                         .vreport_warning = ignore_message,
                                                         .report_open_failure = ignore_open,
                                                         .report_read_failure = ignore_access,
                                                         .report_write_failure = ignore_access};

#if STARTS_WITHOUT_NAME
    g_set_prgname(name);
    ws_log_init(NULL);
    init_process_policies();
    g_free(configuration_init(program));
#else
    ws_log_init(name, NULL);
    init_process_policies();
    g_free(configuration_init(program, NULL));
#endif
    init_report_message(name, &quiet);
    wtap_init(false);
}

/* Lua takes it for granted that there is a table of what the GUI can do. With this empty one, a
 * user's plugin that opens a window gets the error that it gets in tshark. */
bool start_epan(void)
{
    static const funnel_ops_t no_gui;

    funnel_set_funnel_ops(&no_gui);
    return epan_init(NULL, NULL, false);
}

bool capture_open(capture *in, const char *path, unsigned type)
{
    *in = (capture){0};
    in->file = wtap_open_offline(path, type, &in->error, &in->detail, false);
#if RECORDS_HOLD_BYTES
    wtap_rec_init(&in->record, FIRST_SPACE);
#else
    wtap_rec_init(&in->record);
    ws_buffer_init(&in->bytes, FIRST_SPACE);
#endif
    return in->file != NULL;
}

bool capture_read(capture *in)
{
    wtap_rec_reset(&in->record);
#if RECORDS_HOLD_BYTES
    return wtap_read(in->file, &in->record, &in->error, &in->detail, &in->offset);
#else
    return wtap_read(in->file, &in->record, &in->bytes, &in->error, &in->detail, &in->offset);
#endif
}

void capture_dissect(capture *in, epan_dissect_t *dissection, frame_data *frame)
{
#if RECORDS_HOLD_BYTES
    epan_dissect_run(dissection, wtap_file_type_subtype(in->file), &in->record, frame, NULL);
#else
    const wtap_packet_header *header = &in->record.rec_header.packet_header;
    tvbuff_t *tvb = tvb_new_real_data(ws_buffer_start_ptr(&in->bytes), header->caplen,
                                      (int)MIN(MAX(header->len, header->caplen), G_MAXINT));

    epan_dissect_run(dissection, wtap_file_type_subtype(in->file), &in->record, tvb, frame, NULL);
#endif
}
