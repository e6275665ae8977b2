/* The reader of a table of names. Its names go to terminals and pages as they are.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "fuzz.h"

static void check_name(void *mmsi, void *name, void *context G_GNUC_UNUSED)
{
    REQUIRE(GPOINTER_TO_UINT(mmsi) >= 1 && GPOINTER_TO_UINT(mmsi) <= 999999999);
    REQUIRE(g_utf8_validate(name, -1, NULL) && strlen(name) > 0 && strlen(name) <= MAX_NAME_BYTES);
    for (const char *at = name; *at; at = g_utf8_find_next_char(at, NULL)) {
        GUnicodeType type = g_unichar_type(g_utf8_get_char(at));
        REQUIRE(type != G_UNICODE_CONTROL && type != G_UNICODE_FORMAT);
    }
}

static int read_names(char **argv)
{
    g_autoptr(GHashTable) names = names_read(argv[2], &(log_host){.say = NULL});

    if (names)
        g_hash_table_foreach(names, check_name, NULL);
    return names == NULL;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    run_on_file(read_names, NULL, data, size);
    return 0;
}
