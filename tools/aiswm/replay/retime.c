/* Moves a replay's times to the present. The shift is in whole minutes, which keeps every wait, and
 * the slots and seconds that messages name.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "retime.h"

#include "console/command_line.h"
#include "output/bare_line.h"

#define MAX_HELD 256

/* A line whose payload may yet change. */
typedef struct {
    GString *text;
    size_t payload, length;
    uint64_t message;
    int64_t time;
} held_line;

struct retimer {
    bool (*send)(void *context, const GString *line);
    void *context;
    int64_t shift; /* or AIS_NO_TIME */
    GQueue held;
    ais_record scanned;
    ais_message message;
};

retimer *retimer_new(bool (*send)(void *context, const GString *line), void *context)
{
    retimer *moving = g_new0(retimer, 1);

    moving->send = send;
    moving->context = context;
    moving->shift = AIS_NO_TIME;
    return moving;
}

/* The checksum that follows changes by as much as the text, so a bad one stays bad. */
static void overwrite(GString *line, size_t at, size_t length, ais_span text)
{
    char *star = line->str + at + strcspn(line->str + at, "*\\");
    int change = ais_checksum((ais_span){line->str + at, length}) ^ ais_checksum(text);

    if (change && *star == '*' && ais_hex_digit(star[1]) >= 0 && ais_hex_digit(star[2]) >= 0) {
        star[1] = "0123456789ABCDEF"[ais_hex_digit(star[1]) ^ change >> 4];
        star[2] = "0123456789ABCDEF"[ais_hex_digit(star[2]) ^ (change & 15)];
    }
    g_string_erase(line, (gssize)at, (gssize)length);
    g_string_insert_len(line, (gssize)at, text.text, (gssize)text.length);
}

/* ---- Times beside a message ---- */

/* Writes the start of the part anew, and returns how much of the old text that replaces. */
static size_t put_moved_part(ais_builder *out, const ais_part *part, int64_t shift)
{
    size_t digits = strspn(part->span.text, "0123456789");

    if (part->id == AIS_PART_TAG_TIME || part->id == AIS_PART_TRAILER_TIME) {
        /* Further digits are parts of a second. */
        ais_put_int(out, MAX(part->number + shift, 0) / AIS_SECOND);
        return digits <= 10 ? digits : digits <= 13 ? digits - 3 : 10;
    }
    if (part->id == AIS_PART_PGHP_TIME) {
        ais_date date = ais_time_date(part->number + shift);
        ais_put_format(out, "%d,%d,%d,%d,%d,%d,%d", date.year, date.month, date.day, date.hour,
                       date.minute, date.second, date.microsecond / 1000);
        return part->span.length;
    }
    if (part->id == AIS_PART_TRAILER_TIME_OF_DAY && digits == 6) {
        int64_t clock = ais_span_number((ais_span){part->span.text, 4});
        ais_date date =
            ais_time_date(clock / 100 * HOUR + clock % 100 * MINUTE + shift % DAY + DAY);
        ais_put_format(out, "%02d%02d", date.hour, date.minute);
        return 4;
    }
    return 0;
}

static held_line *moved_line(retimer *moving, const ais_record *record)
{
    g_autoptr(GString) bare = g_string_new(NULL);
    const ais_record *own = &moving->scanned;
    held_line *line = g_new0(held_line, 1);

    put_bare_line(bare, record);
    line->text = g_string_new_len(bare->str, (gssize)bare->len);
    if (!ais_scan(&(ais_scanner){0}, &(ais_span){bare->str, bare->len}, &moving->scanned))
        return line;
    line->length = own->payload.length;
    line->payload = line->length ? (size_t)(own->payload.text - bare->str) : 0;
    /* From the last, since a part's length may change. */
    for (size_t i = own->part_count; i-- > 0 && moving->shift != AIS_NO_TIME;) {
        char digits[80];
        ais_builder text = AIS_BUILDER(digits);
        size_t at = (size_t)(own->parts[i].span.text - bare->str);
        size_t replaced =
            own->parts[i].span.text ? put_moved_part(&text, &own->parts[i], moving->shift) : 0;
        if (replaced > 0)
            overwrite(line->text, at, replaced, ais_span_of(digits));
        if (at < line->payload)
            line->payload += text.length - replaced;
    }
    return line;
}

/* ---- Times inside ---- */

/* False if the message has a stamp, and no time to read it by. */
static bool move_stamps(retimer *moving, int64_t time, char *payload)
{
    ais_message *message = &moving->message;

    for (size_t i = message->application_first; i < message->application_end; i++) {
        const ais_value *parts = &message->values[i];
        if (!ais_wm_has_stamp(message, i))
            continue;
        if (time == AIS_NO_TIME)
            return false;

        int64_t stamp =
            ais_resolve_time((int)parts[0].raw, (int)parts[1].raw, (int)parts[2].raw, time);
        ais_date date = ais_time_date(stamp + moving->shift);
        const int numbers[] = {date.day, date.hour, date.minute};
        for (size_t k = 0; k < G_N_ELEMENTS(numbers); k++)
            ais_bits_write(&message->bits, parts[k].offset, parts[k].bits, (uint32_t)numbers[k]);
        for (size_t at = parts[0].offset / 6U; at * 6 < parts[2].offset + (size_t)parts[2].bits;
             at++)
            payload[at] = ais_bits_armour(&message->bits, at);
    }
    return true;
}

static bool release(retimer *moving, GList *link)
{
    held_line *line = link->data;
    bool good = moving->send(moving->context, line->text);

    g_queue_delete_link(&moving->held, link);
    g_string_free(line->text, TRUE);
    g_free(line);
    return good;
}

static bool release_message(retimer *moving, uint64_t message, ais_span payload)
{
    bool good = true;

    for (GList *link = moving->held.head, *next; link; link = next) {
        held_line *line = link->data;
        next = link->next;
        if (line->message != message)
            continue;
        if (line->length > 0 && line->length <= payload.length) {
            overwrite(line->text, line->payload, line->length,
                      (ais_span){payload.text, line->length});
            payload = ais_span_from(payload, line->length);
        }
        good &= release(moving, link);
    }
    return good;
}

static bool is_overdue(const retimer *moving, int64_t time)
{
    const held_line *first = moving->held.head ? moving->held.head->data : NULL;

    return first && (moving->held.length >= MAX_HELD ||
                     ais_times_apart(first->time, time, AIS_FRAGMENT_TIMEOUT));
}

bool retimer_take(retimer *moving, const traffic_place *place, const ais_record *record,
                  const ais_delivery *delivery)
{
    bool whole = delivery->status == AIS_DELIVERY_WHOLE || delivery->status == AIS_DELIVERY_JOINED;
    bool is_part =
        delivery->status == AIS_DELIVERY_STORED || delivery->status == AIS_DELIVERY_JOINED;
    char payload[AIS_MAX_PAYLOAD];
    size_t length = 0;
    bool good = true;

    /* It would no longer be the same as the fragment that it repeats. */
    if (delivery->status == AIS_DELIVERY_DUPLICATE)
        return true;
    if (moving->shift == AIS_NO_TIME && place->time != AIS_NO_TIME)
        moving->shift = (g_get_real_time() - place->time) / MINUTE * MINUTE;
    if (whole && ais_decode_record(&moving->message, record, delivery->payload)) {
        length = delivery->payload.length;
        memcpy(payload, delivery->payload.text, length);
        if (!move_stamps(moving, place->time, payload)) {
            complain("%s has a queue with no time of reception, which --retime needs; give --start",
                     place->name);
            return false;
        }
    }
    while (is_overdue(moving, place->frame_time))
        good &= release(moving, moving->held.head);

    held_line *line = moved_line(moving, record);
    line->message = is_part ? ais_hash_number(place->flow, delivery->id) : 0;
    line->time = place->frame_time;
    g_queue_push_tail(&moving->held, line);
    return (delivery->status == AIS_DELIVERY_STORED ||
            release_message(moving, line->message, (ais_span){payload, length})) &&
           good;
}

void retimer_close(retimer *moving)
{
    while (moving->held.head)
        release(moving, moving->held.head);
    g_free(moving);
}
