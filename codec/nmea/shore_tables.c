/* The sentences of shore stations. docs/sentences.md gives the sources. A code whose meanings are
 * not known is text.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "shore_tables.h"

#include "base/span.h"

/* Some receivers send a VSI of five fields, in which the time follows the station. */
static bool vsi_has_no_link(ais_span fields)
{
    const size_t clock = strlen("hhmmss");
    ais_span first = ais_span_take(&fields, ',');
    ais_span second = ais_span_take(&fields, ',');

    ais_span_take(&fields, ',');
    ais_span_take(&fields, ',');
    return second.length < clock && (first.length >= clock || (first.length == 0 && !fields.text));
}

// clang-format off
#define ROW(name_, label_, ...) {.name = "aivdm." name_, .label = label_, .kind = __VA_ARGS__}
#define INTEGER(least_, ...) {.form = AIS_SHORE_INTEGER, .least = least_, .most = __VA_ARGS__}

static const char *const access_names[] = {"FATDMA", "RATDMA", "CSTDMA"};

static const ais_shore_kind text = {.form = AIS_SHORE_TEXT};
static const ais_shore_kind time_of_day = {.form = AIS_SHORE_CLOCK};
static const ais_shore_kind flag = {.form = AIS_SHORE_FLAG};
static const ais_shore_kind number = INTEGER(0, INT32_MAX);
static const ais_shore_kind slot = INTEGER(0, AIS_LAST_SLOT);
static const ais_shore_kind slot_or_stop = INTEGER(-1, AIS_LAST_SLOT);
static const ais_shore_kind interval = INTEGER(-1, INT32_MAX, .unit = " slots");
static const ais_shore_kind dbm = INTEGER(AIS_LEAST_DBM, -1, .unit = " dBm");
static const ais_shore_kind decibels = INTEGER(-200, 200, .unit = " dB");
static const ais_shore_kind scheme = INTEGER(0, 2, .names = access_names);

const ais_shore_layout ais_shore_layouts[AIS_SHORE_LAYOUTS] = {
    {"VSI", "signal report", {
        ROW("vsi.station", "Station", &text, .brief = "%", .role = AIS_SHORE_VSI_STATION),
        ROW("vsi.link", "Link", &number, .brief = "link %", .role = AIS_SHORE_VSI_LINK, .is_omitted = vsi_has_no_link),
        ROW("vsi.time", "Time of arrival", &time_of_day, .role = AIS_SHORE_VSI_TIME),
        ROW("vsi.slot", "First slot", &slot, .brief = "slot %", .role = AIS_SHORE_VSI_SLOT),
        ROW("vsi.signal", "Signal", &dbm, .brief = "%", .role = AIS_SHORE_VSI_SIGNAL),
        ROW("vsi.snr", "Signal to noise", &decibels, .brief = "SNR %")}},

    {"FSR", "frame summary", {
        ROW("fsr.station", "Station", &text, .brief = "%"),
        ROW("fsr.time", "Time", &time_of_day),
        ROW("fsr.channel", "Channel", &text, .brief = "channel %"),
        ROW("fsr.received_slots", "Slots with received messages", &number, .brief = "% slots received"),
        ROW("fsr.transmitted_slots", "Slots with own transmissions", &number, .brief = "% sent"),
        ROW("fsr.crc_failures", "CRC failures", &number, .brief = "% CRC failures"),
        ROW("fsr.reserved_by_others", "Slots reserved by others", &number),
        ROW("fsr.reserved_by_station", "Slots reserved by this station", &number),
        ROW("fsr.noise", "Mean noise", &dbm, .brief = "noise %"),
        ROW("fsr.signal_slots", "Slots with a signal above the noise", &number)}},

    {"ALR", "alarm", {
        ROW("alr.time", "Time", &time_of_day),
        ROW("alr.number", "Alarm number", &number, .brief = "number %", .role = AIS_SHORE_ALR_NUMBER),
        ROW("alr.active", "Active", &flag, .brief = "%active", .role = AIS_SHORE_ALR_ACTIVE),
        ROW("alr.acknowledged", "Acknowledged", &flag, .brief = "%acknowledged"),
        ROW("alr.text", "Text", &text, .brief = "%", .role = AIS_SHORE_ALR_TEXT)}},

    {"TXT", "text", {
        ROW("txt.count", "Sentences in all", &number),
        ROW("txt.number", "Sentence number", &number),
        ROW("txt.id", "Text identifier", &number, .brief = "ID %"),
        ROW("txt.text", "Text", &text, .brief = "%")}},

    {"ADS", "device status", {
        ROW("ads.station", "Station", &text, .brief = "%"),
        ROW("ads.time", "Time", &time_of_day),
        ROW("ads.alarm", "Alarm status", &text, .brief = "alarm status %"),
        ROW("ads.sync", "Time synchronisation", &text, .brief = "synchronisation %"),
        ROW("ads.position_source", "Position source", &text, .brief = "position source %"),
        ROW("ads.time_source", "Time source", &text, .brief = "time source %")}},

    {"TSA", "slot assignment", {
        ROW("tsa.station", "Station", &text, .brief = "%"),
        ROW("tsa.link", "Link", &number, .brief = "link %", .role = AIS_SHORE_TSA_LINK),
        ROW("tsa.channel", "Channel", &text, .brief = "channel %"),
        ROW("tsa.time", "Hour and minute", &text, .brief = "at %", .role = AIS_SHORE_TSA_TIME),
        ROW("tsa.slot", "Slot", &slot, .brief = "slot %"),
        ROW("tsa.priority", "Priority", &number, .brief = "priority %")}},

    {"TFR", "transmit feedback", {
        ROW("tfr.count", "Sentences in the VDM", &number),
        ROW("tfr.link", "Link", &number, .brief = "link %"),
        ROW("tfr.channel", "Channel", &text, .brief = "channel %"),
        ROW("tfr.station", "Station", &text, .brief = "%"),
        ROW("tfr.requested_time", "Requested hour and minute", &text),
        ROW("tfr.requested_slot", "Requested slot", &slot, .brief = "asked for slot %"),
        ROW("tfr.assigned_time", "Assigned hour and minute", &text),
        ROW("tfr.assigned_slot", "Assigned slot", &slot, .brief = "given slot %"),
        ROW("tfr.slots", "Slots", &number),
        ROW("tfr.priority", "Priority", &number),
        ROW("tfr.status", "Status", &text, .brief = "status %")}},

    {"TSR", "answer to a slot ban", {
        ROW("tsr.station", "Station", &text, .brief = "%"),
        ROW("tsr.sequence", "Sequence", &number, .brief = "sequence %"),
        ROW("tsr.channel", "Channel", &text, .brief = "channel %"),
        ROW("tsr.time", "Time", &time_of_day),
        ROW("tsr.status", "Status", &text, .brief = "status %")}},

    {"CBR", "broadcast schedule", {
        ROW("cbr.mmsi", "MMSI", &number, .brief = "%"),
        ROW("cbr.message_type", "Message type", &number, .brief = "message %"),
        ROW("cbr.index", "Message index", &number, .brief = "index %"),
        ROW("cbr.hour_a", "Channel A's hour", &number),
        ROW("cbr.minute_a", "Channel A's minute", &number),
        ROW("cbr.slot_a", "Channel A's slot", &slot_or_stop, .brief = "A from slot %"),
        ROW("cbr.interval_a", "Channel A's interval", &interval, .brief = "A every %"),
        ROW("cbr.access", "Access scheme", &scheme, .brief = "%"),
        ROW("cbr.hour_b", "Channel B's hour", &number),
        ROW("cbr.minute_b", "Channel B's minute", &number),
        ROW("cbr.slot_b", "Channel B's slot", &slot_or_stop, .brief = "B from slot %"),
        ROW("cbr.interval_b", "Channel B's interval", &interval, .brief = "B every %"),
        ROW("cbr.status", "Command or report", &text)}},
};
// clang-format on
