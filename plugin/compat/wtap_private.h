/* What a file reader needs of Wireshark's wtap-int.h, which was not installed before 4.6, and of
 * its file_wrappers.h, which included it. To add a series, compare these with its source.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_WTAP_PRIVATE_H
#define AISWM_WTAP_PRIVATE_H

#include "compat.h"

#include <wiretap/wtap.h>
#include <ws_version.h>

#if !SERIES_IS_TRIED
#error "struct wtap has not been checked for this series"
#endif

/* The members after these are left out. */
struct wtap {
    FILE_T fh, random_fh;
    ws_bool ispipe;
    int file_type_subtype;
    unsigned snapshot_length;
    GArray *shb_hdrs;
#if WIRESHARK_VERSION_MINOR == 4
    GArray *shb_iface_to_global;
#endif
    GArray *interface_data;
    unsigned next_interface_data;
    GArray *nrbs, *dsbs;
#if WIRESHARK_VERSION_MINOR == 4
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

WS_DLL_PUBLIC int file_read(void *buffer, unsigned count, FILE_T file);
WS_DLL_PUBLIC int file_error(FILE_T file, char **detail);
WS_DLL_PUBLIC int64_t file_seek(FILE_T file, int64_t offset, int whence, int *error);
WS_DLL_PUBLIC int64_t file_tell(FILE_T file);
WS_DLL_PUBLIC ws_bool file_iscompressed(FILE_T file);
WS_DLL_PUBLIC void wtap_add_generated_idb(wtap *file);

#endif
