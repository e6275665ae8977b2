/* What a file reader needs of Wireshark's wtap-int.h, which is not installed, and of its
 * file_wrappers.h, which includes a header that is not.
 *
 * To add a series, compare these with its source, and list it here and in CMakeLists.txt.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_WTAP_PRIVATE_H
#define AISWM_WTAP_PRIVATE_H

#include "compat.h"

#include <wiretap/wtap.h>

#if WIRESHARK_VERSION_MAJOR != 4 || (WIRESHARK_VERSION_MINOR != 0 && WIRESHARK_VERSION_MINOR != 4)
#error "struct wtap has not been checked for this series"
#endif

/* The members after these are left out. */
struct wtap {
    FILE_T fh, random_fh;
    ws_bool ispipe;
    int file_type_subtype;
    unsigned snapshot_length;
    GArray *shb_hdrs;
#if WIRESHARK_SINCE(4, 4)
    GArray *shb_iface_to_global;
#endif
    GArray *interface_data;
    unsigned next_interface_data;
    GArray *nrbs, *dsbs;
#if WIRESHARK_SINCE(4, 4)
    GArray *meta_events;
#endif
    char *pathname;
    void *priv; /* wtap_close frees it */
    void *wslua_data;
    ws_bool (*subtype_read)(wtap *, wtap_rec *, Buffer *, int *, char **, int64_t *);
    ws_bool (*subtype_seek_read)(wtap *, int64_t, wtap_rec *, Buffer *, int *, char **);
    void (*subtype_sequential_close)(wtap *);
    void (*subtype_close)(wtap *);
    int file_encap, file_tsprec;
};

int file_read(void *buffer, unsigned count, FILE_T file);
int file_error(FILE_T file, char **detail);
int64_t file_seek(FILE_T file, int64_t offset, int whence, int *error);
int64_t file_tell(FILE_T file);
void wtap_add_generated_idb(wtap *file);

/* Members on both sides of the callbacks have public getters, which must find what is written
 * there. Nothing is written unless they agree already. */
static inline bool wtap_layout_holds(wtap *file)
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

#endif
