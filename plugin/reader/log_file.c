/* A log that Wireshark has open: each sentence is an exported PDU for the dissector "aivdm".
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "log_file.h"

#include <errno.h>
#include <stddef.h>

#include <wsutil/exported_pdu_tlvs.h>

#include "logs/logs.h"
#include "settings.h"
#include "tracker/tracker.h"

/* Each tag is a number, a length, and a value that is padded to four bytes. */
// clang-format off
static const uint8_t tags[] = {
    0, EXP_PDU_TAG_DISSECTOR_NAME, 0, 8, 'a', 'i', 'v', 'd', 'm', 0, 0, 0,
    0, EXP_PDU_TAG_END_OF_OPT, 0, 0,
};
// clang-format on

/* A frame cannot be made again from its line alone: its time, its tags and its encoding may depend
 * on all the lines before it. So it is spooled, as far as its length. */
typedef struct {
    int64_t time;
    uint32_t interface; /* each log of an archive has its own */
    bool in_archive;
    uint16_t length;
    char bytes[LOG_MAX_FRAME];
} log_frame;

#define FRAME_HEADER offsetof(log_frame, bytes)

G_STATIC_ASSERT(LOG_MAX_FRAME <= UINT16_MAX);

typedef struct {
    wtap *wth;
    log_host host;
    log_options options;
    input *in;
    bool reads_file;    /* itself, and not through Wiretap */
    log_reader *reader; /* NULL once it has given all that it will */
    char *refusal;      /* why it stopped early */
    log_frame next;
    bool has_next;
    spool frames; /* only if Wireshark may come back to them */
    int64_t count;
} log_file;

/* To the first one, since Wireshark 4.0 shows no other. */
static void add_comment(wtap_block_t section, const char *text)
{
    char *before;

    if (wtap_block_get_nth_string_option_value(section, OPT_COMMENT, 0, &before) !=
        WTAP_OPTTYPE_SUCCESS) {
        wtap_block_add_string_option(section, OPT_COMMENT, text, strlen(text));
        return;
    }

    char *all = g_strconcat(before, "\n", text, NULL);
    wtap_block_set_nth_string_option_value(section, OPT_COMMENT, 0, all, strlen(all));
    g_free(all);
}

/* A dialog would also come up when the file is only pointed at in File > Open. So a notice goes to
 * standard error, and into the comments under Statistics > Capture File Properties. */
static void say(void *context, bool error, const char *text)
{
    log_file *log = context;
    char shown[AIS_MAX_NOTICE];
    ais_builder line = AIS_BUILDER(shown);

    ais_put_printable(&line, ais_span_of(text));
    if (!error) {
        (void)fprintf(stderr, "AIS log: %s\n", shown);
        add_comment(wtap_file_get_shb(log->wth, 0), shown);
    } else if (!log->refusal) {
        log->refusal = g_strdup(shown);
    }
}

static gssize read_bytes(void *context, char *buffer, size_t size)
{
    FILE_T file = ((log_file *)context)->wth->fh;
    int64_t before = file_tell(file);
    int count = file_read(buffer, (unsigned)size, file);

    /* A read that fails has still given the bytes up to the damage, and the next fails again. */
    if (count < 0 && file_tell(file) > before)
        return (gssize)(file_tell(file) - before);
    errno = EIO;
    return count;
}

/* Where the file is read past Wiretap, that is still moved along: its position is Wireshark's
 * progress, and each program has its own way with the damage that it finds. */
static void move_wiretap_to(const log_file *log, int64_t position)
{
    char unused[4096];

    while (log->reads_file && wtap_read_so_far(log->wth) < position &&
           file_read(unused, sizeof unused, log->wth->fh) > 0)
        continue;
}

static void stop_reading(wtap *wth)
{
    log_file *log = wth->priv;

    g_clear_pointer(&log->reader, log_close);
    if (log->in && !input_close(g_steal_pointer(&log->in)))
        move_wiretap_to(log, INT64_MAX);
}

static void close_log(wtap *wth)
{
    log_file *log = wth->priv;

    spool_close(&log->frames);
    g_free(log->refusal);
}

/* With a name of its own, a log remains a sender of its own, in an archive or when it is merged. */
static void begin_log(log_file *log)
{
    if (input_is_pcap(log->in)) {
        input_refuse(log->in, 0, "%s is a capture; unpack it first", input_name(log->in));
        stop_reading(log->wth);
        return;
    }

    char *name = g_filename_display_name(input_name(log->in));
    wtap_add_generated_idb(log->wth);

    wtapng_iface_descriptions_t *all = wtap_file_get_idb_info(log->wth);
    log->next.in_archive = input_is_member(log->in);
    log->next.interface = all->interface_data->len - 1;
    wtap_block_add_string_option(
        g_array_index(all->interface_data, wtap_block_t, log->next.interface), OPT_IDB_NAME, name,
        strlen(name));
    g_free(all);
    g_free(name);
    g_clear_pointer(&log->reader, log_close);
    log->reader = log_open(log->in, &log->options);
}

static bool read_next(log_file *log)
{
    log_entry entry;

    while (log->reader) {
        log_status status = log_next(log->reader, &entry);

        if (status == LOG_RECORD && entry.record->envelope.kind != AIS_RECORD_TEXT) {
            log->next.time = entry.frame_time;
            log->next.length = (uint16_t)log_entry_bytes(&entry, log->next.bytes);
            return true;
        }
        if (status == LOG_END)
            log_say_if_undated(log->reader);
        if (status == LOG_END && input_next(log->in))
            begin_log(log);
        else if (status == LOG_END || status == LOG_FAILED)
            stop_reading(log->wth);
    }
    return false;
}

/* Wiretap's own error says more about a damaged file. With neither, it is the end. */
static bool give_error(const log_file *log, int *error, char **detail)
{
    *error = file_error(log->wth->fh, detail);
    if (*error == 0 && log->refusal) {
        *error = WTAP_ERR_UNSUPPORTED;
        *detail = g_strdup(log->refusal);
    }
    return false;
}

static bool give_spool_error(int *error, char **detail)
{
    *error = WTAP_ERR_INTERNAL;
    *detail = spool_fault();
    return false;
}

static bool give_frame(const wtap *wth, const log_frame *frame, wtap_rec *record, Buffer *buffer)
{
    wtap_packet_header *header = &record->rec_header.packet_header;

    make_packet_record(wth, record);
    record->block = wtap_block_create(WTAP_BLOCK_PACKET);
    record->presence_flags = WTAP_HAS_TS | (frame->in_archive ? WTAP_HAS_INTERFACE_ID : 0);
    header->interface_id = frame->interface;
    record->ts.secs = (time_t)(frame->time / AIS_SECOND);
    record->ts.nsecs = (int)(frame->time % AIS_SECOND) * 1000;
    header->caplen = header->len = (uint32_t)sizeof tags + frame->length;
    ws_buffer_append(buffer, ais_lent(tags), sizeof tags);
    ws_buffer_append(buffer, ais_lent(frame->bytes), frame->length);
    return true;
}

static bool read_in_order(wtap *wth, wtap_rec *record, Buffer *buffer, int *error, char **detail,
                          int64_t *offset)
{
    log_file *log = wth->priv;

    if (!log->has_next && !read_next(log))
        return give_error(log, error, detail);
    log->has_next = false;
    if (wth->random_fh)
        move_wiretap_to(log, (int64_t)input_position(log->in));
    *offset = log->frames.file ? log->frames.size : log->count++;
    if (log->frames.file && !spool_add(&log->frames, &log->next, FRAME_HEADER + log->next.length))
        return give_spool_error(error, detail);
    return give_frame(wth, &log->next, record, buffer);
}

static bool read_again(wtap *wth, int64_t offset, wtap_rec *record, Buffer *buffer, int *error,
                       char **detail)
{
    log_file *log = wth->priv;
    log_frame frame;

    if (!spool_get(&log->frames, &offset, &frame, FRAME_HEADER) || frame.length > LOG_MAX_FRAME ||
        !spool_get(&log->frames, &offset, frame.bytes, frame.length))
        return give_spool_error(error, detail);
    return give_frame(wth, &frame, record, buffer);
}

static int64_t time_written(const wtap *wth)
{
    file_facts facts;
    bool standard = strcmp(wth->pathname, "-") == 0;

    if (wth->ispipe ||
        !(standard ? file_facts_of(STDIN_FILENO, &facts) : file_facts_at(wth->pathname, &facts)))
        return g_get_real_time();
    return facts.written * AIS_SECOND;
}

bool log_file_open(wtap *wth, int file_type, int *error, char **detail)
{
    static const record_readers readers = {read_in_order, read_again};
    log_file *log = g_new0(log_file, 1);
    const char *name = strcmp(wth->pathname, "-") == 0 ? "standard input" : wth->pathname;

    wth->priv = log;
    set_record_readers(wth, &readers);
    wth->subtype_sequential_close = stop_reading;
    wth->subtype_close = close_log;
    wth->file_type_subtype = file_type;
    wth->file_encap = WTAP_ENCAP_WIRESHARK_UPPER_PDU;
    wth->file_tsprec = WTAP_TSPREC_USEC;
    wth->snapshot_length = 0;
    if (wth->random_fh && !spool_open(&log->frames))
        return give_spool_error(error, detail);

    log->wth = wth;
    log->host = (log_host){.say = say, .context = log};
    log->refusal = settings_read(&log->options, &log->host);
    /* Wiretap unpacks gzip, zstd and LZ4, and passes over some damage without a word. */
    log->reads_file = !wth->ispipe && name == wth->pathname && file_iscompressed(wth->fh);
    if (!log->refusal)
        log->in = log->reads_file
                      ? input_open(name, &log->host)
                      : input_open_source(&(byte_source){name, time_written(wth), read_bytes, log},
                                          &log->host);
    if (log->in)
        begin_log(log);
    log->has_next = read_next(log);
    return log->has_next || !log->refusal || give_error(log, error, detail);
}
