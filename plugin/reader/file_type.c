/* Registers the file type "AIS log" with Wiretap.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "claim.h"
#include "log_file.h"

#define PLUGIN_KIND WS_PLUGIN_DESC_FILE_TYPE
#include "exports.h"

#define NAME "AIS log"
#define EXTENSIONS "nmea;ais;log"

static int file_type;

static wtap_open_return_val take(wtap *wth, int64_t start, int *error, char **detail)
{
    if (!wtap_layout_holds(wth)) {
        *error = WTAP_ERR_UNSUPPORTED;
        *detail = g_strdup("it is an AIS log, but the plugin ais_log does not fit this build of "
                           "Wireshark. Convert the log with \"aiswm pcap\".");
        return WTAP_OPEN_ERROR;
    }
    return file_seek(wth->fh, start, SEEK_SET, error) >= 0 &&
                   log_file_open(wth, file_type, error, detail)
               ? WTAP_OPEN_MINE
               : WTAP_OPEN_ERROR;
}

/* `fh` may be used before the layout is checked, since it is the first member. */
static wtap_open_return_val open_text(wtap *wth, int *error, char **detail)
{
    return claim_text(wth->fh) ? take(wth, 0, error, detail) : WTAP_OPEN_NOT_MINE;
}

static wtap_open_return_val open_other(wtap *wth, int *error, char **detail)
{
    int64_t start = 0;
    bool mine = claim_packed(wth->fh) ||
                (file_seek(wth->fh, 0, SEEK_SET, error) >= 0 && claim_after_noise(wth->fh)) ||
                (file_seek(wth->fh, 0, SEEK_SET, error) >= 0 && claim_after_nuls(wth->fh, &start));

    return mine ? take(wth, start, error, detail) : WTAP_OPEN_NOT_MINE;
}

/* Wireshark's readers that only guess would take many logs for their own, and the name of the file
 * decides their order. So both routines count among those that go by a magic number: the one for
 * plain text comes first, and the one that tolerates other data comes last. */
static void register_file_type(void)
{
    static const struct supported_block_type blocks[] = {
        {WTAP_BLOCK_PACKET, MULTIPLE_BLOCKS_SUPPORTED, NO_OPTIONS_SUPPORTED}};
    static const struct file_type_subtype_info type = {.description = NAME,
                                                       .name = "ais_log",
                                                       .default_file_extension = "nmea",
                                                       .additional_file_extensions = "ais;log",
                                                       .num_supported_blocks = G_N_ELEMENTS(blocks),
                                                       .supported_blocks = blocks};
    static const struct file_extension_info extensions = {NAME, true, EXTENSIONS};
    struct open_info text = {NAME, OPEN_INFO_MAGIC, open_text, EXTENSIONS, NULL, NULL};
    struct open_info noisy = {NAME " after noise", OPEN_INFO_MAGIC, open_other, NULL, NULL, NULL};

    /* A second copy of the plugin would abort Wireshark. */
    if (wtap_has_open_info(NAME))
        return;
    file_type = wtap_register_file_type_subtype(&type);
    wtap_register_file_type_extension(&extensions);
    wtap_register_open_info(&text, true);
    wtap_register_open_info(&noisy, false);
}

void plugin_register(void)
{
    static const wtap_plugin plugin = {register_file_type};

    wtap_register_plugin(&plugin);
}
