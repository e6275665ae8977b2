/* Which frames are one message's transmission. A lock sends the same data round after round, and
 * two locks may both send "no vessels", so the data alone does not tell. SPDX-License-Identifier:
 * GPL-2.0-or-later
 */
#include "transmission_book.h"

#include "tracker/events/event.h"
#include "tracker/matching/answers.h"

#define MAX_RIVALS 32     /* transmissions with the same data that are looked at */
#define LONGEST_ROUND 256 /* messages; a server may submit them all before the first is sent */
#define MAX_RECEPTIONS 64 /* that one transmission lists */
#define MAX_PARTIES 10000 /* submitters, and receivers; those after them are not followed */

static void free_submitter(void *by)
{
    held_drop(&((submitter *)by)->unsent);
    g_free(by);
}

void transmissions_init(transmission_book *book)
{
    book->submitters = g_hash_table_new_full(g_int64_hash, g_int64_equal, NULL, free_submitter);
    book->receivers = g_hash_table_new_full(g_int64_hash, g_int64_equal, NULL, g_free);
    book->oldest = 1;
}

/* ---- Those who take part ---- */

/* Adds to the table a struct that starts with its key, and ends with the name of the origin. */
static void *add_party(GHashTable *table, uint64_t key, size_t name_offset, const hearing *heard)
{
    char name[RECEIVER_NAME_SIZE];
    ais_builder text = AIS_BUILDER(name);

    if (g_hash_table_size(table) == MAX_PARTIES)
        return NULL;
    put_receiver(&text, heard);

    char *party = g_malloc0(name_offset + text.length + sizeof key);
    memcpy(party, &key, sizeof key);
    memcpy(party + name_offset, name, text.length);
    g_hash_table_add(table, party);
    return party;
}

/* A transmitter need not answer an MEB as it does a BBM, so those are another submitter's. */
static submitter *submitter_of(transmission_book *book, const hearing *heard)
{
    uint64_t key = ais_hash_number(receiver_key(heard), hosts_of(heard));

    key = ais_hash_number(key, heard->record->envelope.kind == AIS_RECORD_MEB);
    key = ais_hash_number(key, book->overlaps ? (uintptr_t)heard->place.file : 0);

    submitter *by = g_hash_table_lookup(book->submitters, &key);
    if (!by && (by = add_party(book->submitters, key, offsetof(submitter, name), heard)))
        by->mmsi = -1;
    return by;
}

static const known_receiver *receiver_of(transmission_book *book, const hearing *heard)
{
    uint64_t key = receiver_key(heard);
    known_receiver *by = g_hash_table_lookup(book->receivers, &key);

    if (!by && (by = add_party(book->receivers, key, offsetof(known_receiver, name), heard)))
        by->number = g_hash_table_size(book->receivers) - 1;
    return by;
}

static uint64_t bit_of(const known_receiver *by)
{
    return by ? UINT64_C(1) << by->number % 64 : 0;
}

/* ---- Beginning and ending ---- */

static open_transmission *slot_of(transmission_book *book, uint32_t serial)
{
    return &book->open[(serial - 1) % AIS_MAX_PENDING];
}

static open_transmission *oldest_open(transmission_book *book)
{
    return book->oldest <= book->newest ? slot_of(book, book->oldest) : NULL;
}

static void forget_oldest(transmission_book *book)
{
    open_transmission *over = slot_of(book, book->oldest++);

    book->awaited -= over->hosts != 0;
    ais_ring_remove(&book->by_data, (int)(over - book->open));
    mark_clear(&over->where);
    g_clear_pointer(&over->alteration, g_free);
    over->told = NULL;
}

static void end_oldest(transmission_book *book, int64_t age)
{
    open_transmission *over = oldest_open(book);

    over->overdue = age > ECHO_WINDOW;
    book->ended(book->context, over);
    forget_oldest(book);
}

/* A submission is timed by the transmitter's side alone, since a receiver's clock may be ahead. */
static void end_those_before(transmission_book *book, const hearing *heard)
{
    for (const open_transmission *first; (first = oldest_open(book));) {
        int64_t age = moment_since(heard->when, first->began);
        if (ABS(age) <= ANSWER_WINDOW || (is_reception(heard) && first->told->submitted_in))
            break;
        end_oldest(book, age);
    }
}

void transmissions_tick(transmission_book *book, int64_t now)
{
    book->latest = MAX(book->latest, now);
    for (const open_transmission *first;
         (first = oldest_open(book)) && book->latest - first->input_reached > ANSWER_WINDOW;)
        end_oldest(book, book->latest - first->input_reached);
}

void transmissions_end(transmission_book *book)
{
    for (const open_transmission *first; (first = oldest_open(book));)
        end_oldest(book, book->latest - first->input_reached);
}

void transmissions_clear(transmission_book *book)
{
    while (oldest_open(book))
        forget_oldest(book);
    g_hash_table_destroy(book->receivers);
    g_hash_table_destroy(book->submitters);
}

/* One frame, on its way into a transmission. */
typedef struct {
    transmission_book *book;
    const hearing *heard;
    const message_mark *here;
    const message_note *note;
    frame_role part;
    const known_receiver *by; /* of a reception */
    submitter *from;          /* of a submission */
    content data;
} arrival;

static open_transmission *begin(const arrival *a)
{
    transmission_book *book = a->book;
    store *notes = book->breaches->notes;

    if (book->newest - book->oldest + 1 == AIS_MAX_PENDING)
        end_oldest(book, book->latest - oldest_open(book)->input_reached);

    open_transmission *fresh = &book->open[ais_ring_add(&book->by_data, a->data.key)];
    *fresh = (open_transmission){.told = notes->keeps ? store_take(notes, sizeof(transmission))
                                                      : &fresh->own,
                                 .began = a->heard->when,
                                 .input_reached = book->latest,
                                 .hosts = a->part == ROLE_RECEPTION ? 0 : hosts_of(a->heard) | 1,
                                 .is_queue = a->heard->wm && is_queue(a->heard->wm),
                                 .timed = a->note->timed,
                                 .data = a->data};
    *fresh->told = (transmission){.serial = ++book->newest,
                                  .first_frame = a->heard->frame,
                                  .mmsi = -1,
                                  .time = a->here->time};
    mark_keep(book->breaches, &fresh->where, a->here);
    book->awaited += fresh->hosts != 0;
    return fresh;
}

/* ---- Which transmission a frame is of ---- */

/* Where the clock stands still, only nearness tells. */
static bool is_within(const arrival *a, const open_transmission *of, moment since, int64_t window)
{
    int64_t gap = moment_since(a->heard->when, since);

    if (gap == 0 && !a->note->timed)
        return a->here->turn - of->where.turn <=
               (window < ANSWER_WINDOW ? UNTIMED_TURNS : LONGEST_ROUND);
    return gap >= -EARLY_ECHO && gap <= window;
}

static bool has_aired(const open_transmission *of)
{
    return of->told->echo_in || transmission_has(of->told, STAGE_HEARD);
}

static bool awaits_echo(const open_transmission *of)
{
    return of->told->submitted_in && !of->told->echo_in &&
           !transmission_has(of->told, STAGE_REFUSED);
}

static bool is_same_link(const arrival *a, const open_transmission *of)
{
    return of->hosts == (hosts_of(a->heard) | 1);
}

static bool is_usual_station(const arrival *a, const open_transmission *of)
{
    return of->told->by && of->told->by->mmsi == source_of(a->heard);
}

static bool may_be_station(const arrival *a, const open_transmission *of)
{
    return of->told->mmsi < 0 || source_of(a->heard) < 0 || of->told->mmsi == source_of(a->heard);
}

/* How well a frame fits a transmission that has its data. */
enum {
    FIT_NONE,
    FIT_COPY,
    FIT_EARLY_ECHO,
    FIT_AWAITED, /* and to this each sign below adds its weight */
    FIT_JUST_AIRED = FIT_AWAITED + 8,

    SIGN_RECENT = 1,
    SIGN_USUAL_STATION = 2,
    SIGN_SAME_LINK = 4
};

static int fit_of_submission(const arrival *a, const open_transmission *of)
{
    if (!is_within(a, of, of->began, EARLY_ECHO))
        return FIT_NONE;
    return !of->told->submitted_in ? FIT_EARLY_ECHO : a->note->copy_of ? FIT_COPY : FIT_NONE;
}

static int fit_of_airing(const arrival *a, const open_transmission *of)
{
    if (!has_aired(of)) {
        if (!awaits_echo(of) || !is_within(a, of, of->began, ANSWER_WINDOW))
            return FIT_NONE;
        return FIT_AWAITED + is_within(a, of, of->began, ROUND_GAP) * SIGN_RECENT +
               is_usual_station(a, of) * SIGN_USUAL_STATION + is_same_link(a, of) * SIGN_SAME_LINK;
    }

    bool is_news = a->part == ROLE_ECHO ? !of->told->echo_in : !(of->heard_by & bit_of(a->by));
    if (is_news && is_within(a, of, of->aired, of->hosts ? ROUND_GAP : EARLY_ECHO))
        return FIT_JUST_AIRED;
    return a->note->copy_of || is_within(a, of, of->aired, AIS_SECOND - 1) ? FIT_COPY : FIT_NONE;
}

/* Of equals it is the newest; but a transmitter sends the oldest first. */
static open_transmission *find_transmission(const arrival *a)
{
    open_transmission *best = NULL;
    int best_fit = FIT_NONE;
    int slot = -1;

    for (int looked = 0;
         looked < MAX_RIVALS && (slot = ais_ring_find(&a->book->by_data, a->data.key, slot)) >= 0;
         looked++) {
        open_transmission *of = &a->book->open[slot];
        int fit = !may_be_station(a, of)       ? FIT_NONE
                  : a->part == ROLE_SUBMISSION ? fit_of_submission(a, of)
                                               : fit_of_airing(a, of);
        if (fit > best_fit || (fit == best_fit && fit >= FIT_AWAITED && fit < FIT_JUST_AIRED)) {
            best = of;
            best_fit = fit;
        }
    }
    return best;
}

/* The oldest submission with no echo that fits this one's time, event and type. */
static open_transmission *find_altered(const arrival *a)
{
    for (uint32_t serial = a->book->oldest; serial <= a->book->newest; serial++) {
        open_transmission *of = slot_of(a->book, serial);
        const submitter *by = of->told->by;
        if (of->data.topic == a->data.topic && by && awaits_echo(of) && !has_aired(of) &&
            !of->stored && !of->altered && may_be_station(a, of) &&
            (is_usual_station(a, of) ||
             (is_same_link(a, of) && (by->mmsi < 0 || by->has_several))) &&
            is_within(a, of, of->began, ECHO_WINDOW))
            return of;
    }
    return NULL;
}

/* ---- What it adds ---- */

/* Two transmitters may be given the same data, so only an echo from the host that it went to is
 * sure to show a submitter's station. */
static void learn_station(const arrival *a, const open_transmission *of)
{
    transmission *told = of->told;
    submitter *by = told->by;
    bool is_sure = a->part == ROLE_ECHO && a->heard->from.length > 0 && is_same_link(a, of);

    told->mmsi = MAX(told->mmsi, source_of(a->heard));
    if (!by || told->mmsi < 0 || (by->is_sure && !is_sure))
        return;
    by->has_several =
        is_sure == by->is_sure && (by->has_several || (by->mmsi >= 0 && by->mmsi != told->mmsi));
    by->is_sure = is_sure;
    by->mmsi = told->mmsi;
}

/* What the input has shown of this message, it could have shown of the submitter's others. */
static void learn_submitter(const transmission_book *book, open_transmission *of,
                            const hearing *heard)
{
    const transmission *told = of->told;
    submitter *by = told->by;

    of->spans_files |= heard->place.file != of->where.place.file;
    if (!by || of->stored || (book->overlaps && of->spans_files))
        return;
    by->expects = true;
    by->has_answer |= told->answered_in != 0;
    by->has_echo |= told->echo_in || told->altered_in;
    by->has_reception |= transmission_has(told, STAGE_HEARD);
}

/* Logs that are merged by whole seconds may have a quick transmitter's word first. That was then
 * taken for an earlier submission's, or for nobody's. */
static bool may_come_late(const arrival *a)
{
    const transmission_book *book = a->book;
    int slot = -1;

    for (size_t i = 0; i < MIN(book->abk_count, G_N_ELEMENTS(book->abks)); i++) {
        if (book->abks[i].key == transmitter_key(a->heard) &&
            ABS(moment_since(a->heard->when, book->abks[i].when)) <= EARLY_ECHO)
            return true;
    }
    for (int looked = 0;
         looked < MAX_RIVALS && (slot = ais_ring_find(&book->by_data, a->data.key, slot)) >= 0;
         looked++) {
        const open_transmission *twin = &book->open[slot];
        if (twin->told->by == a->from && has_aired(twin) &&
            is_within(a, twin, twin->aired, AIS_SECOND))
            return true;
    }
    return false;
}

static void add_submission(const arrival *a, open_transmission *of)
{
    const ais_record *record = a->heard->record;

    if (of->told->submitted_in)
        return;
    of->excused = may_come_late(a);
    of->told->submitted_in = a->heard->frame;
    of->told->by = a->from;
    of->stored = record->envelope.kind == AIS_RECORD_MEB &&
                 (ais_record_number(record, AIS_PART_MEB_BEHAVIOUR) != 1 ||
                  ais_record_number(record, AIS_PART_MEB_STATUS) == 'R');
}

/* Its own data is on the air after all. */
static void add_airing(const arrival *a, open_transmission *of)
{
    if (!has_aired(of))
        of->aired = a->heard->when;
    if (of->altered)
        of->altered->instead_of = 0;
    of->altered = NULL;
    of->told->altered_in = 0;
    g_clear_pointer(&of->alteration, g_free);
    if (a->part == ROLE_ECHO && !of->told->echo_in)
        of->told->echo_in = a->heard->frame;
}

/* Returns whether the receiver had not heard it yet. */
static bool add_reception(const arrival *a, open_transmission *of)
{
    store *notes = a->book->breaches->notes;
    heard_frame own = {NULL, a->by, a->heard->frame, !(of->heard_by & bit_of(a->by))};
    heard_frame **end = &of->told->receptions;

    of->heard_by |= bit_of(a->by);
    if (notes->keeps && a->by && of->receptions++ < MAX_RECEPTIONS) {
        while (*end)
            end = &(*end)->next;
        *end = memcpy(store_take(notes, sizeof own), &own, sizeof own);
    }
    return own.is_first;
}

/* An echo whose data nobody submitted may be a submission's all the same. If it differs only in its
 * padding, it is of that transmission. Otherwise it has its own: `own`, if a receiver was quicker.
 */
static open_transmission *transmission_of_echo(const arrival *a, open_transmission *own)
{
    if (own && (own->told->submitted_in || own->told->echo_in))
        return own;
    own = own ? own : begin(a);

    open_transmission *given = a->data.topic && !a->note->is_repeat ? find_altered(a) : NULL;
    char line[BREACH_TEXT_SIZE];
    ais_builder text = AIS_BUILDER(line);
    if (!given || !put_alteration(&text, &given->data, a->heard))
        return given ? given : own;
    given->alteration = g_strdup(line);
    given->altered = own->told;
    given->told->altered_in = a->heard->frame;
    own->told->instead_of = given->told->submitted_in;
    learn_submitter(a->book, given, a->heard);
    return own;
}

static transmission_step reach(open_transmission *of, unsigned stages)
{
    transmission_step step = {of, (uint8_t)(stages & ~(unsigned)of->told->stages), NULL};

    of->told->stages |= step.stages;
    return step;
}

bool transmissions_want(const transmission_book *book, const hearing *heard)
{
    return has_content(heard->message) && (!is_reception(heard) || book->awaited > 0);
}

transmission_step transmissions_hear(transmission_book *book, const hearing *heard,
                                     const message_mark *here, message_note *note)
{
    static const delivery_stage stages[] = {[ROLE_SUBMISSION] = STAGE_SUBMITTED,
                                            [ROLE_ECHO] = STAGE_SENT,
                                            [ROLE_RECEPTION] = STAGE_HEARD};
    frame_role part = is_for_transmitter(heard) ? ROLE_SUBMISSION
                      : is_own(heard)           ? ROLE_ECHO
                                                : ROLE_RECEPTION;
    arrival a = {book,
                 heard,
                 here,
                 note,
                 part,
                 part == ROLE_RECEPTION ? receiver_of(book, heard) : NULL,
                 .from = part == ROLE_SUBMISSION ? submitter_of(book, heard) : NULL};

    content_read(heard, &a.data);
    end_those_before(book, heard);

    open_transmission *of = find_transmission(&a);
    if (!of && part == ROLE_RECEPTION && !a.data.topic)
        return (transmission_step){0};
    of = part == ROLE_ECHO ? transmission_of_echo(&a, of) : of ? of : begin(&a);
    if (part == ROLE_SUBMISSION)
        add_submission(&a, of);
    else
        add_airing(&a, of);

    transmission_step step = reach(of, 1U << stages[part]);
    if (part == ROLE_RECEPTION && add_reception(&a, of))
        step.by = a.by;
    learn_station(&a, of);
    learn_submitter(book, of, heard);
    note->transmission = of->told;
    note->role = (uint8_t)part;
    return step;
}

void transmissions_note_abk(transmission_book *book, const hearing *abk)
{
    size_t slot = book->abk_count++ % G_N_ELEMENTS(book->abks);

    book->abks[slot].key = transmitter_key(abk);
    book->abks[slot].when = abk->when;
}

transmission_step transmissions_answer(transmission_book *book, const hearing *answer,
                                       const exchange *asked)
{
    /* By the result of an ABK, which IEC 61162-1 numbers. */
    static const unsigned results[] = {1 << STAGE_SENT | 1 << STAGE_ACKNOWLEDGED, 1 << STAGE_SENT,
                                       1 << STAGE_REFUSED, 1 << STAGE_SENT,
                                       1 << STAGE_SENT | 1 << STAGE_ACKNOWLEDGED};
    size_t result = (size_t)answer->record->result;

    if (asked->transmission_serial < book->oldest)
        return (transmission_step){0};

    open_transmission *of = slot_of(book, asked->transmission_serial);
    if (answer->message)
        return reach(of, 1 << STAGE_ACKNOWLEDGED);
    if (!of->told->answered_in)
        of->told->answered_in = answer->frame;
    learn_submitter(book, of, answer);
    return reach(of, result < G_N_ELEMENTS(results) ? results[result] : 0);
}
