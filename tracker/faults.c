/* The kinds of fault.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "faults.h"

typedef struct {
    const char *rule, *advice;
    ais_finding_info info; /* the codec has those of its own findings */
} fault_kind;

static const fault_kind kinds[FAULT_KINDS] = {
    [AIS_FINDING_CHECKSUM] =
        {.rule = "A checksum is the XOR of the bytes between the first character and the star.",
         .advice =
             "If a few fail, look at the serial line; if all do, at what writes or edits them."},
    [AIS_FINDING_MALFORMED] =
        {.rule = "A sentence or tag block has each of its fields, in that field's form.",
         .advice = "Look at the program that wrote the line, or at one that cut it."},
    [AIS_FINDING_INCOMPLETE] =
        {.rule = "All of a message's sentences arrive, in order, within a minute of each other.",
         .advice = "Look for lost datagrams, or for feeds that are mixed with no source tags."},
    [AIS_FINDING_LIMIT] =
        {.rule = "A line, a message and the number of unfinished messages stay within the limits.",
         .advice = "See that the input is a feed of sentences, and that its lines end."},
    [AIS_FINDING_TRUNCATED] = {.rule = "The capture holds every byte of the feed.",
                               .advice =
                                   "Capture again with no snap length, nearer to the sender."},
    [AIS_FINDING_STRAY_TEXT] = {.rule = "A feed holds only sentences.",
                                .advice = "Look for a banner, a prompt or a logger's remarks."},
    [AIS_FINDING_TOO_SHORT] =
        {.rule = "A message is as long as its layout.",
         .advice = "Look at the sender's encoder, and at the sentence's fill bits."},
    [AIS_FINDING_TOO_LONG] = {.rule = "A message ends with its last field.",
                              .advice =
                                  "Look at the sender's padding; Wireshark shows it as ais.extra."},
    [AIS_FINDING_UNKNOWN_TYPE] = {.rule =
                                      "A message has one of the types that ITU-R M.1371 defines.",
                                  .advice = "Look for a receiver that passes on damaged messages."},
    [AIS_FINDING_OUT_OF_RANGE] =
        {.rule = "A value is within its range, or is the code for not available.",
         .advice = "Look at the settings and sensors of the station that sent it."},
    [AIS_FINDING_WM_BAD_LENGTH] =
        {.rule = "A sequence has one to seven whole records, and a name 1 to 30 characters.",
         .advice = "Look at how the lock's software splits a long queue, and pads a message."},
    [AIS_FINDING_WM_RESERVED_VALUE] = {.rule =
                                           "No field has a value that is reserved or undefined.",
                                       .advice =
                                           "Look at how the lock's software maps its own codes."},
    [AIS_FINDING_WM_SPARE_NOT_ZERO] = {.rule = "Spare bits are zero.",
                                       .advice = "See that the lock's encoder clears its buffer."},
    [AIS_FINDING_WM_OUT_OF_RANGE] =
        {.rule = "A position or an MMSI is within its range, or is one of its codes.",
         .advice = "Look at that value in the lock's own records."},
    [AIS_FINDING_WM_EARLIER_LAYOUT] =
        {.rule = "A sequence has the layout of version 1.1, with 56 bits a vessel.",
         .advice = "Ask which version of the message the lock's software sends."},
    [AIS_FINDING_WM_NINE_DIGIT_CODE] =
        {.rule = "The code for a further lockage is 1000000000, with ten digits.",
         .advice = "Look for the specification's misprint in the lock's software."},
    [AIS_FINDING_WM_MISPLACED_EMPTY] =
        {.rule = "MMSI 0, for no vessels, is the only record of its sequence.",
         .advice = "Look for a vessel that was entered with no MMSI."},
    [AIS_FINDING_WM_ORPHAN_LOCKAGE] =
        {.rule = "A further lockage follows the vessel that it is for.",
         .advice = "Look at how the lock's software sorts and splits its queue."},
    [AIS_FINDING_UNUSUAL] =
        {.rule = "A sentence's fields have the values that IEC 61162-1 allows.",
         .advice = "Look at the device's output settings, if other programs refuse it."},
    [AIS_FINDING_EMPTY_PAYLOAD] = {.rule = "A message has a payload.",
                                   .advice = "See that the station has its MMSI and a position."},
    [AIS_FINDING_ALARM] = {.rule = "A station has no active alarm.",
                           .advice = "Look up the alarm's number in the station's manual."},
    [FINDING_NO_FEATURE] =
        {"A station that sends a sequence also sends a name and position under the same linkage "
         "ID.",
         "Take a longer input, or look at when the lock's software sends its name.",
         {"ais.wm.no_feature", AIS_WARNING, "Sequence with no name and position"}},
    [FINDING_NO_TEXT] =
        {"Type 11 (proceed to) and lockage type 9 (other) come with a text under their linkage ID.",
         "See that the text is sent, and has the sequence's linkage ID.",
         {"ais.wm.no_text", AIS_WARNING, "Refers to a linked text that is missing"}},
    [FINDING_UNANSWERED] =
        {"An addressed message is acknowledged, and an ABM or BBM gets an ABK, within two minutes.",
         "See that the input has both directions, and that the addressee is in range.",
         {"ais.unanswered", AIS_NOTE, "Not acknowledged"}},
    [FINDING_NOT_DELIVERED] =
        {"The transmitter sends what it is given, and the addressee acknowledges it.",
         "For result 2, look at the transmitter's alarms and slots; for 1, at the ship's range.",
         {"aivdm.not_delivered", AIS_WARNING, "The transmitter could not deliver the message"}},
    [FINDING_IMPOSSIBLE_TIME] =
        {"Times are UTC and lie in the past, and no entry comes before its check-in.",
         "Look at the lock's clock and time zone, and at what the operator entered.",
         {"ais.wm.impossible_time", AIS_WARNING, "Time that cannot be right"}},
    [FINDING_DUPLICATE_VESSEL] =
        {"A queue lists each vessel once; a second cut has the code for a further lockage.",
         "Look for a second check-in of that vessel in the lock's records.",
         {"ais.wm.duplicate_vessel", AIS_WARNING, "The same vessel twice in one queue"}},
    [FINDING_SILENCE] =
        {"A feature sends its queue at about its usual interval.",
         "See whether other traffic goes on in the gap; if not, the receiver was off.",
         {"ais.wm.silence", AIS_NOTE, "First queue after a silence"}},
    [FINDING_NOT_SENT] =
        {"A transmitter answers or sends what it is given within a minute.",
         "Look at the link from the server to the transmitter, and at the transmitter's alarms.",
         {"ais.not_sent", AIS_WARNING, "Not sent"}},
    [FINDING_ALTERED] =
        {"A transmitter sends the data that it is given.",
         "Look at the transmitter's firmware, and at any gateway between it and the server.",
         {"ais.altered", AIS_WARNING, "Sent with other data"}},
    [FINDING_NOT_HEARD] = {"A receiver that usually hears a station goes on hearing it.",
                           "Look at the transmitter's antenna, cable and power.",
                           {"ais.not_heard", AIS_WARNING, "Sent, but not heard"}},
    [FINDING_RECEPTION_LOST] =
        {"A receiver that usually hears a station goes on hearing it, as the others do.",
         "Look at the transmitter's power; but ducting may have ended, or the receiver moved.",
         {"ais.reception_lost", AIS_NOTE, "One receiver has lost the station"}},
    [FINDING_RECEIVER_SILENT] =
        {"A receiver that usually hears a station goes on hearing something.",
         "Look at the receiver and its link first, and then at the transmitter's antenna.",
         {"aivdm.receiver_silent", AIS_NOTE, "A receiver hears nothing"}},
    [FINDING_CLOCK_OFFSET] = {"A new time stamp is the time in UTC.",
                              "Look at the time zone of the lock's server, and at that of the log.",
                              {"ais.wm.clock_offset", AIS_WARNING,
                               "Time stamps are whole hours behind"}},
    [FINDING_STALE] =
        {"A feature that stamps an empty queue with the time of sending goes on doing so.",
         "Look at the server's link to its records, and for a transmitter that repeats an old "
         "list.",
         {"ais.wm.stale", AIS_WARNING, "An empty queue's time stamp stands still"}},
    [FINDING_VESSEL_ELSEWHERE] =
        {"A vessel that is listed in the lock is there, and one that is waiting has not gone by.",
         "See whether the queue still changes; if not, look at the server's link to its records.",
         {"ais.wm.vessel_elsewhere", AIS_WARNING, "Still listed, but elsewhere"}},
    [FINDING_FEATURE_ELSEWHERE] =
        {"A feature lies near the vessels in its queue.",
         "Look at the position that the lock is set up with; west and south are negative.",
         {"ais.wm.feature_elsewhere", AIS_WARNING, "The feature is far from its vessels"}},
    [FAULT_NO_LOCK_MESSAGE] =
        {"The input has a Waterways Management message: DAC 366, FI 35.",
         "See that the input is of the lock's feed, and look at the DAC and FI that it sends.",
         {"check.no_lock_message", AIS_ERROR, "No Waterways Management message"}},
    [FAULT_MAX_INTERVAL] =
        {"No feature is silent for longer than --max-interval.",
         "If submissions stop too, look at the server and its link; if not, at the transmitter.",
         {"check.max_interval", AIS_ERROR, "Silent for too long"}},
    [FAULT_MAX_NAME_INTERVAL] =
        {"No event sends sequences for longer than --max-name-interval with no name and position.",
         "Look at when the lock's software sends its name, above all under a new linkage ID.",
         {"check.max_name_interval", AIS_ERROR, "Unnamed for too long"}},
    [FAULT_EXACT] =
        {"A sequence ends with its records, a name with zeros to a byte, and codes have ten "
         "digits.",
         "Give the message to aiswm explain. If it came from a receiver, that may have added bits.",
         {"check.exact", AIS_ERROR, "Not exactly as specified"}},
};

const ais_finding_info *fault_info(int kind)
{
    return kind < AIS_FINDING_CODES ? &ais_finding_infos[kind] : &kinds[kind].info;
}

const char *fault_rule(int kind)
{
    return kinds[kind].rule;
}

const char *fault_advice(int kind)
{
    return kinds[kind].advice;
}

int fault_named(const char *name)
{
    for (int kind = 0; kind < FAULT_KINDS; kind++) {
        if (strcmp(fault_info(kind)->name, name) == 0)
            return kind;
    }
    return -1;
}
