/* Wiretap as a file reader sees it, in each of Wireshark's series.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "reading.h"

static const record_readers *own;

/* Members on both sides of the callbacks have public getters, which must find what is written
 * there. Nothing is written unless they agree already. */
bool wtap_layout_holds(wtap *file)
{
    int *const members[] = {&file->file_type_subtype, &file->file_encap, &file->file_tsprec};
    int (*const getters[])(wtap *) = {wtap_file_type_subtype, wtap_file_encap, wtap_file_tsprec};
    bool holds = true;

    for (size_t i = 0; i < G_N_ELEMENTS(members); i++)
        holds = holds && *members[i] == getters[i](file);
    for (size_t i = 0; holds && i < G_N_ELEMENTS(members); i++) {
        *members[i] ^= 1;
        holds = *members[i] == getters[i](file);
        *members[i] ^= 1;
    }
    return holds;
}

static Buffer *emptied(Buffer *bytes)
{
    ws_buffer_clean(bytes);
    return bytes;
}

#if RECORDS_HOLD_BYTES
static bool read_in_order(wtap *file, wtap_rec *record, int *error, char **detail, int64_t *offset)
{
    return own->in_order(file, record, emptied(&record->data), error, detail, offset);
}

static bool read_again(wtap *file, int64_t offset, wtap_rec *record, int *error, char **detail)
{
    return own->again(file, offset, record, emptied(&record->data), error, detail);
}

void make_packet_record(const wtap *file, wtap_rec *record)
{
    wtap_setup_packet_rec(record, file->file_encap);
}
#else
static ws_bool read_in_order(wtap *file, wtap_rec *record, Buffer *bytes, int *error, char **detail,
                             int64_t *offset)
{
    return own->in_order(file, record, emptied(bytes), error, detail, offset);
}

static ws_bool read_again(wtap *file, int64_t offset, wtap_rec *record, Buffer *bytes, int *error,
                          char **detail)
{
    return own->again(file, offset, record, emptied(bytes), error, detail);
}

void make_packet_record(const wtap *file _U_, wtap_rec *record)
{
    record->rec_type = REC_TYPE_PACKET;
}
#endif

void set_record_readers(wtap *file, const record_readers *readers)
{
    own = readers;
    file->subtype_read = read_in_order;
    file->subtype_seek_read = read_again;
}
