/* Keeps the links from copies right under a read filter.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "read_filter.h"

static uint32_t last_number;
static int64_t last_offset;

static GArray *originals;   /* the serials of those in the last frame */
static GHashTable *dropped; /* from an original's serial to the frame in its place, or 0 */

void read_filter_see_frame(const packet_info *pinfo)
{
    bool has_same_number = pinfo->num == last_number;

    if (PINFO_FD_VISITED(pinfo) || (has_same_number && pinfo->fd->file_off == last_offset))
        return;
    if (!originals) {
        originals = g_array_new(FALSE, FALSE, sizeof(uint32_t));
        dropped = g_hash_table_new(NULL, NULL);
    }
    for (unsigned i = 0; has_same_number && i < originals->len; i++)
        g_hash_table_insert(dropped, GUINT_TO_POINTER(g_array_index(originals, uint32_t, i)), NULL);
    originals->len = 0;
    last_number = pinfo->num;
    last_offset = pinfo->fd->file_off;
}

void read_filter_see_note(message_note *note)
{
    void *serial = GUINT_TO_POINTER(note->serial);
    void *heir;

    if (note->copy_of && g_hash_table_lookup_extended(dropped, serial, NULL, &heir)) {
        note->copy_of = GPOINTER_TO_UINT(heir);
        if (!heir) {
            note->is_repeat = false;
            g_hash_table_insert(dropped, serial, GUINT_TO_POINTER(note->frame));
        }
    }
    if (!note->copy_of)
        g_array_append_val(originals, note->serial);
}

void read_filter_forget(void)
{
    g_clear_pointer(&originals, g_array_unref);
    g_clear_pointer(&dropped, g_hash_table_destroy);
    last_number = 0;
}
