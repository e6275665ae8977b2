/* The trips of the selected vessels: a section for each, with her passages in order.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "trips.h"

#include "distance.h"
#include "text.h"

#define HOW_TO_READ                                                                                \
    "<p class=\"note\">Each chart has her distance from the lock in a straight line, by her own "  \
    "positions. If the lock's record is true, she is at the lock from Entry until about Left. "    \
    "Where the line breaks, she was not heard. Where it is hatched, no queue was heard.</p>"
#define NO_POSITION                                                                                \
    "<p class=\"lack\">The input has no position of hers, so her distance from the lock is not "   \
    "drawn.</p>"

static const site *site_of(const survey *all, const passage *trip)
{
    unsigned i = 0;

    while (!g_ptr_array_find(((const site *)all->sites->pdata[i])->trips[BOTH_WAYS], trip, NULL))
        i++;
    return all->sites->pdata[i];
}

static void put_table(GString *page, const survey *all, const passage *const *trips, unsigned count)
{
    html(page,
         "<div class=\"scroll\"><table class=\"rows\"><thead><tr><th>Feature</th>" PASSAGE_HEADINGS
         "<th>Remark</th></tr></thead>\n");
    for (unsigned i = 0; i < count; i++) {
        const char *remark = remark_text(trips[i]->facts.remark);
        html(page, "<tr><td>");
        html_site_name(page, site_of(all, trips[i]));
        html(page, "</td>");
        put_passage_cells(page, trips[i], all);
        html(page, "<td>%s</td></tr>\n", remark ? remark : "");
    }
    html(page, "</table></div>\n");
}

static void put_vessel(GString *page, const survey *all, const passage *const *trips,
                       unsigned count)
{
    uint32_t mmsi = trips[0]->facts.mmsi;
    const GArray *track = g_hash_table_lookup(all->tracks, GUINT_TO_POINTER(mmsi));

    html(page, "<section id=\"vessel-%u\">\n<h2>", mmsi);
    html_vessel(page, trips[count - 1], all);
    html(page, "</h2>\n<p class=\"note lead\">MMSI %u.</p>\n", mmsi);
    put_table(page, all, trips, count);
    html(page, "%s\n", track ? HOW_TO_READ : NO_POSITION);
    for (unsigned i = 0; track && i < count; i++)
        draw_distance(page, site_of(all, trips[i]), trips[i], track);
    html(page, "</section>\n");
}

static int by_vessel_and_time(const void *one, const void *other)
{
    uint32_t a = (*(const passage *const *)one)->facts.mmsi;
    uint32_t b = (*(const passage *const *)other)->facts.mmsi;

    return a != b ? (a > b) - (a < b) : passages_by_time(one, other);
}

static int by_number(const void *one, const void *other)
{
    return GPOINTER_TO_INT(one) - GPOINTER_TO_INT(other);
}

void put_trips(GString *page, const survey *all)
{
    g_autoptr(GPtrArray) every = g_ptr_array_new();
    g_autoptr(GList) without = g_list_sort(g_hash_table_get_keys(all->vessels.mmsis), by_number);

    for (unsigned i = 0; i < all->sites->len; i++)
        g_ptr_array_extend(every, ((const site *)all->sites->pdata[i])->trips[BOTH_WAYS], NULL,
                           NULL);
    g_ptr_array_sort(every, by_vessel_and_time);

    const passage *const *trips = (const passage *const *)every->pdata;
    for (unsigned first = 0, end = 0; first < every->len; first = end) {
        while (end < every->len && trips[end]->facts.mmsi == trips[first]->facts.mmsi)
            end++;
        put_vessel(page, all, trips + first, end - first);
        without = g_list_remove(without, GUINT_TO_POINTER(trips[first]->facts.mmsi));
    }
    if (all->vessels.is_late)
        html(page, "<p class=\"lack\">The input was a pipe, so a vessel that was selected by name "
                   "has no positions from before that name was heard.</p>\n");
    for (const GList *each = without; each; each = each->next)
        html(page, "%s%u%s", each->prev ? ", " : "<p class=\"lack\">There is no passage of MMSI ",
             GPOINTER_TO_UINT(each->data), each->next ? "" : ".</p>\n");
}
