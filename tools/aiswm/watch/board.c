/* The queues of all features, laid out for a terminal.
 *
 * Each feature has a card, with a line for each vessel. Where the cards do not fit, each has one
 * line of a table instead. Either kind is set in as many columns as it needs.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "board.h"

#include "cards.h"
#include "console/command_line.h"
#include "console/text_width.h"
#include "output/clock.h"
#include "output/time_words.h"

#define NARROWEST 37 /* of a column */
#define WIDEST 78
#define ROOMY 66 /* from this width on, a line has more cells */
#define GUTTER 3
#define FEWEST_VESSELS 4 /* lines of a card that is cut */

#define PLAIN ""
#define BOLD "\x1B[1m"
#define DIM "\x1B[2m"
#define GREEN "\x1B[32m"
#define YELLOW "\x1B[33m"
#define ALARM "\x1B[1;31m"
#define RESET "\x1B[0m"

typedef struct {
    GString *out;
    const monitor_view *view;
    board_shape shape;
    GPtrArray *cards;
    int across, width; /* the number of columns, and the width of each */
} board;

/* ---- Cells ---- */

static void put_cell(const board *b, const char *style, int width, const char *text)
{
    bool styled = b->shape.colour && *style;

    g_string_append(b->out, styled ? style : "");
    put_fitted(b->out, text, width);
    g_string_append(b->out, styled ? RESET : "");
}

static void end_line(const board *b)
{
    while (g_str_has_suffix(b->out->str + MAX(b->out->len, 1) - 1, " "))
        g_string_truncate(b->out, b->out->len - 1);
    g_string_append_c(b->out, '\n');
}

static void put_line(const board *b, const char *style, const char *text)
{
    put_cell(b, style, MIN(b->shape.columns - 1, text_width(text)), text);
    end_line(b);
}

/* Blank where it cannot be known. */
static void put_time_since(const board *b, const card *of, int64_t stamp, const char *style)
{
    char words[40];
    ais_builder text = AIS_BUILDER(words);

    if (b->view->timed && stamp != AIS_NO_TIME && !of->stale && feature_clock_lag(of->own->at) == 0)
        put_minutes(&text, b->view->now - stamp);
    put_cell(b, style, -12, words);
}

static void put_vessel_name(const board *b, ais_builder *text, const passage *trip)
{
    const char *name = passage_vessel_name(trip, tracker_vessels(b->view->state));

    if (name)
        ais_put(text, name);
    else
        put_passage_vessel(text, &trip->facts);
}

static const char *style_of(const card *of, const char *usual)
{
    return of->own->silent ? ALARM : of->stale ? YELLOW : usual;
}

/* ---- Cards ---- */

static void put_heading(const board *b, const card *of)
{
    char words[60];
    ais_builder text = AIS_BUILDER(words);

    if (b->view->timed) {
        ais_put(&text, of->own->silent ? " SILENT for " : " heard ");
        put_duration(&text, MAX(b->view->now - of->own->last_queue, 0));
        ais_put(&text, of->own->silent ? "" : " ago");
    }
    const char *full = b->width >= ROOMY ? " (list full)" : " +";
    g_autofree char *name = g_strconcat(of->name, of->own->is_full ? full : "", NULL);
    put_cell(b, style_of(of, BOLD), b->width - (int)text.length, name);
    put_cell(b, style_of(of, DIM), (int)text.length, words);
}

static void put_vessel(const board *b, const card *of, unsigned index)
{
    const passage *trip = of->trips->pdata[index];
    const passage_facts *facts = &trip->facts;
    const char *direction = ais_wm_direction_name(facts->direction);
    bool in_lock = index < of->in_lock;
    const char *style = of->stale ? DIM : in_lock ? GREEN : PLAIN;
    char words[VESSEL_NAME_SIZE + 20];
    char details[60] = "";
    ais_builder text = AIS_BUILDER(words);
    int more = b->width >= ROOMY ? 21 : 0;

    put_vessel_name(b, &text, trip);
    if (facts->kind == AIS_WM_VESSEL && passage_vessel_name(trip, tracker_vessels(b->view->state)))
        g_snprintf(details, sizeof details, " %09u", facts->mmsi);
    put_cell(b, style, 9, in_lock ? " in lock" : " waiting");
    put_cell(b, style, b->width - 9 - more - 5 - 12, words);
    if (more) {
        put_cell(b, style, 10, details);
        g_snprintf(details, sizeof details, "  chamber %d", facts->chamber);
        put_cell(b, style, 11, facts->chamber > 0 ? details : "");
    }
    put_cell(b, style, -5, direction ? direction : "");
    put_time_since(b, of, in_lock ? facts->entry : facts->check_in, style);
}

static void put_card_line(const board *b, const card *of, unsigned line, unsigned height)
{
    unsigned count = of->trips->len;
    char words[40] = "";

    if (line == 0) {
        put_heading(b, of);
    } else if (line <= count && (line + 1 < height || line == count)) {
        put_vessel(b, of, line - 1);
    } else {
        if (line <= count)
            g_snprintf(words, sizeof words, " and %u more", count - line + 1);
        put_cell(b, DIM, b->width, count == 0 && line == 1 ? " no vessels" : words);
    }
}

/* Of the cards that stand side by side from `first` on, each with up to `most` lines of vessels. */
static unsigned band_height(const board *b, unsigned first, unsigned most)
{
    unsigned vessels = 1;

    for (unsigned i = first; i < MIN(first + (unsigned)b->across, b->cards->len); i++)
        vessels = MAX(vessels, ((const card *)b->cards->pdata[i])->trips->len);
    return 1 + MIN(vessels, most);
}

static bool cards_fit(const board *b, unsigned most, int rows)
{
    for (unsigned first = 0; first < b->cards->len; first += (unsigned)b->across)
        rows -= (int)band_height(b, first, most) + (first > 0);
    return rows >= 0;
}

static void put_cards(const board *b, unsigned most)
{
    for (unsigned first = 0; first < b->cards->len; first += (unsigned)b->across) {
        unsigned height = band_height(b, first, most);
        if (first > 0)
            end_line(b);
        for (unsigned line = 0; line < height; line++) {
            for (unsigned i = first; i < MIN(first + (unsigned)b->across, b->cards->len); i++) {
                put_cell(b, PLAIN, i > first ? GUTTER : 0, "");
                put_card_line(b, b->cards->pdata[i], line, height);
            }
            end_line(b);
        }
    }
}

/* ---- The table ---- */

/* Hours and minutes, in few columns. */
static void put_short_time(const board *b, const char *style, int width, int64_t duration)
{
    char words[24] = "";

    if (b->view->timed && duration >= 0)
        g_snprintf(words, sizeof words, "%d:%02d", (int)(duration / HOUR),
                   (int)(duration % HOUR / MINUTE));
    put_cell(b, style, width, words);
}

static int64_t longest_wait(const board *b, const card *of)
{
    int64_t longest = -1;

    if (of->stale || feature_clock_lag(of->own->at) != 0)
        return -1;
    for (unsigned i = of->in_lock; i < of->trips->len; i++) {
        int64_t check_in = ((const passage *)of->trips->pdata[i])->facts.check_in;
        longest = check_in == AIS_NO_TIME ? longest : MAX(longest, b->view->now - check_in);
    }
    return longest;
}

/* With no card, the titles. */
static void put_row(const board *b, const card *of)
{
    int lock = b->width >= ROOMY ? 28 : 3;
    int name = b->width - lock - 6 - 8 - 7;
    char words[120];
    ais_builder text = AIS_BUILDER(words);

    if (!of) {
        put_cell(b, BOLD, name, "Lock");
        put_cell(b, BOLD, lock, b->width >= ROOMY ? " In the lock" : " In");
        put_cell(b, BOLD, 21, " Queue Longest  Heard");
        return;
    }

    const char *style = style_of(of, PLAIN);
    for (unsigned i = 0; b->width >= ROOMY && i < of->in_lock; i++) {
        ais_put(&text, i > 0 ? ", " : " ");
        put_vessel_name(b, &text, of->trips->pdata[i]);
    }
    if (b->width < ROOMY)
        ais_put_format(&text, "%3u", of->in_lock);
    put_cell(b, style, name, of->name);
    put_cell(b, style, lock, words);
    g_snprintf(words, sizeof words, "%u%c", of->trips->len - of->in_lock,
               of->own->is_full ? '+' : ' ');
    put_cell(b, style, -6, words);
    put_short_time(b, style, -8, longest_wait(b, of));
    if (of->own->silent)
        put_cell(b, style, -7, "SILENT");
    else
        put_short_time(b, style, -7, MAX(b->view->now - of->own->last_queue, 0));
}

static void put_table(const board *b, int rows)
{
    int count = (int)b->cards->len;
    int down = (count + b->across - 1) / b->across;
    char words[60];

    if (down + 1 > rows)
        down = MAX(rows - 2, 0);
    for (int row = -1; row < down; row++) {
        for (int column = 0; column < b->across && column * down + MAX(row, 0) < count; column++) {
            put_cell(b, PLAIN, column > 0 ? GUTTER : 0, "");
            put_row(b, row < 0 ? NULL : b->cards->pdata[column * down + row]);
        }
        end_line(b);
    }
    g_snprintf(words, sizeof words, "and %d more, in a larger window", count - down * b->across);
    if (down * b->across < count)
        put_line(b, DIM, words);
}

/* ---- The whole ---- */

/* False if the window is too narrow for so many. */
static bool set_across(board *b, int across)
{
    int width = (b->shape.columns - 1 - GUTTER * (across - 1)) / across;

    if (width < NARROWEST || across > (int)b->cards->len)
        return false;
    b->across = across;
    b->width = MIN(width, WIDEST);
    return true;
}

static void put_features(board *b, int rows)
{
    unsigned most = MAX_FOLLOWED;

    for (int across = 1; set_across(b, across) && !cards_fit(b, most, rows); across++)
        continue;
    while (most >= FEWEST_VESSELS && !cards_fit(b, most, rows))
        most--;
    if (most >= FEWEST_VESSELS) {
        put_cards(b, most);
        return;
    }
    for (int across = 1; set_across(b, across) && (int)b->cards->len > across * (rows - 1);
         across++)
        continue;
    put_table(b, rows);
}

static void put_title(const board *b)
{
    char words[120];
    ais_builder text = AIS_BUILDER(words);

    if (b->view->timed) {
        put_second(&text, b->view->now);
        ais_put(&text, display_zone() ? "   " : " UTC   ");
    }
    ais_put_format(&text, "%u lock%s   %" G_GUINT64_FORMAT " message%s", b->cards->len,
                   plural(b->cards->len), b->view->messages, plural(b->view->messages));
    put_line(b, DIM, words);
}

void put_board(GString *out, const monitor_view *view, const server_state *server,
               board_shape shape)
{
    board b = {.out = out, .view = view, .shape = shape, .cards = gather_cards(view)};
    int findings = MIN((int)view->findings.length, shape.rows / 8);

    if (shape.columns <= NARROWEST || shape.rows < 4) {
        put_line(&b, PLAIN, "The window is too small.");
    } else {
        put_title(&b);
        put_line(&b, server->offline ? ALARM : PLAIN, server->words);
        if (b.cards->len > 0)
            put_features(&b, shape.rows - 2 - findings - (findings > 0));
        else
            put_line(&b, PLAIN, "No lock has sent its queue yet.");
        if (findings > 0)
            end_line(&b);
        for (const GList *line = view->findings.tail; findings-- > 0; line = line->prev)
            put_line(&b, YELLOW, line->data);
    }
    g_ptr_array_unref(b.cards);
}
