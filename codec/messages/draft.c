/* Writes a Waterways Management message from a struct, by giving its members to the encoder.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "queue.h"

#define VESSEL "ais.wm.vessel"
/* The most that the header and a name and position take; and what each record takes. */
#define MESSAGE_INPUTS 14
#define RECORD_INPUTS 9

typedef struct {
    size_t count;
    ais_input items[MESSAGE_INPUTS + RECORD_INPUTS * AIS_WM_MAX_RECORDS];
} input_list;

static void add(input_list *list, const char *name, unsigned record, double number)
{
    list->items[list->count++] = (ais_input){.name = name, .record = record, .number = number};
}

static ais_builder refuse(ais_error *error, const char *name, unsigned record)
{
    error->name = name;
    error->record = record;
    return AIS_BUILDER(error->text);
}

/* A kind stands for its code where no MMSI is given. */
static uint32_t mmsi_of(const ais_wm_vessel *vessel)
{
    bool by_kind = vessel->mmsi == 0 && vessel->kind >= AIS_WM_FURTHER_LOCKAGE &&
                   vessel->kind <= AIS_WM_UNKNOWN_MMSI;

    return by_kind ? AIS_WM_FURTHER_CODE + (uint32_t)(vessel->kind - AIS_WM_FURTHER_LOCKAGE)
                   : vessel->mmsi;
}

/* The encoder judges each field alone. These are the slips that a struct adds: a count or a record
 * that was left at zero would go out as "no vessels". */
static bool records_are_whole(const ais_wm *wm, unsigned flags, ais_error *error)
{
    if (wm->record_count < (wm->subtype == AIS_WM_SEQUENCE) ||
        wm->record_count > AIS_WM_MAX_RECORDS) {
        ais_builder text = refuse(error, VESSEL, 0);
        ais_put_format(
            &text, "record_count is %d; allowed: 1 to %d. An empty queue is one record with MMSI 0",
            wm->record_count, AIS_WM_MAX_RECORDS);
        return false;
    }
    for (int i = 0; i < wm->record_count; i++) {
        ais_wm_kind kind = wm->vessels[i].kind;
        uint32_t mmsi = mmsi_of(&wm->vessels[i]);
        bool other_kind = kind != AIS_WM_VESSEL && kind != ais_wm_kind_of(mmsi);
        bool misplaced = mmsi == 0 && wm->record_count > 1 && !(flags & AIS_ENCODE_RESERVED);
        if (!other_kind && !misplaced)
            continue;

        ais_builder text = refuse(error, VESSEL ".mmsi", (unsigned)i + 1);
        if (other_kind)
            ais_put_format(&text, "%lu is not of the kind \"%s\"; give only one of the two",
                           (unsigned long)mmsi, ais_wm_kind_name(kind));
        else
            ais_put(&text,
                    "0 means \"no vessels\"; allowed only as the one record of an empty queue");
        return false;
    }
    return true;
}

static void add_header(input_list *list, const ais_wm_draft *draft)
{
    add(list, "ais.repeat", 0, draft->repeat);
    add(list, "ais.src_mmsi", 0, draft->source);
    if (draft->destination != 0) {
        add(list, "ais.seq", 0, draft->sequence);
        add(list, "ais.dst_mmsi", 0, draft->destination);
        add(list, "ais.retransmit", 0, draft->retransmit);
    }
    add(list, "ais.dac", 0, 366);
    add(list, "ais.fi", 0, 35);
    add(list, "ais.wm.linkage_id", 0, draft->wm.linkage_id);
    add(list, "ais.wm.type", 0, draft->wm.type);
    add(list, "ais.wm.subtype", 0, draft->wm.subtype);
}

static void add_record(input_list *list, unsigned record, const ais_wm_vessel *vessel)
{
    list->items[list->count++] =
        (ais_input){.name = VESSEL, .record = record, .type = AIS_INPUT_RECORD};
    add(list, VESSEL ".mmsi", record, mmsi_of(vessel));
    add(list, VESSEL ".day", record, vessel->day);
    add(list, VESSEL ".hour", record, vessel->hour);
    add(list, VESSEL ".minute", record, vessel->minute);
    add(list, VESSEL ".status", record, vessel->status);
    add(list, VESSEL ".chamber", record, vessel->chamber);
    add(list, VESSEL ".direction", record, vessel->direction);
    add(list, VESSEL ".lockage_type", record, vessel->lockage_type);
}

static void add_name_and_position(input_list *list, const ais_wm_draft *draft)
{
    if (draft->wm.has_position) {
        add(list, "ais.wm.lon", 0, draft->wm.lon);
        add(list, "ais.wm.lat", 0, draft->wm.lat);
    }
    if (draft->has_orientation)
        add(list, "ais.wm.orientation", 0, draft->orientation);
    if (draft->description)
        list->items[list->count++] = (ais_input){
            .name = "ais.wm.description", .type = AIS_INPUT_TEXT, .text = draft->description};
}

bool ais_wm_write(const ais_wm_draft *draft, unsigned flags, ais_bits *bits, ais_envelope *envelope,
                  ais_error *error)
{
    input_list list = {0};

    if (!records_are_whole(&draft->wm, flags, error))
        return false;
    /* What belongs to the other subtype is given too, so that it is refused rather than lost. */
    add_header(&list, draft);
    add_name_and_position(&list, draft);
    for (int i = 0; i < draft->wm.record_count; i++)
        add_record(&list, (unsigned)i + 1, &draft->wm.vessels[i]);
    return ais_encode(list.items, list.count, flags, bits, envelope, error);
}
