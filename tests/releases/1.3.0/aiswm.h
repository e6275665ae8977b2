/* The AIS codec: bytes to records, records to messages, messages to field values, and back.
 *
 * It allocates nothing, does no I/O and has no global state. Spans point into the caller's
 * buffers. Times are microseconds since 1970-01-01 UTC.
 *
 * A call takes at most this much stack, measured on x86-64 with glibc, GCC and Clang:
 *
 *     ais_wm_write                      56 KiB
 *     ais_encode                       104 KiB
 *     ais_decode, ais_decode_record     12 KiB
 *     any other                          4 KiB
 *
 * The caller's own objects come on top: an ais_message has 46 KiB, an ais_record, ais_wm or
 * ais_wm_draft up to 5 KiB, and a feed 1.4 MiB.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_H
#define AISWM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__) && defined(AISWM_EXPORT)
#define AIS_API __attribute__((visibility("default")))
#elif defined(_WIN32) && defined(AISWM_EXPORT)
#define AIS_API __declspec(dllexport)
#else
#define AIS_API
#endif

AIS_API const char *ais_version(void);

/* ---- Limits ---- */

#define AIS_MAX_RECORD 4096  /* bytes in a sentence with its tag blocks and trailer */
#define AIS_MAX_PAYLOAD 680  /* payload characters in a message */
#define AIS_MAX_PENDING 1024 /* multi-sentence messages begun before the oldest is given up */
#define AIS_MAX_BITS 4080    /* six for each payload character */
#define AIS_MAX_TEXT (AIS_MAX_PAYLOAD + 1) /* room for any text field and its NUL */
#define AIS_MAX_SOURCE 128                 /* bytes of a source that later sentences inherit */
#define AIS_MAX_VALUES 1024
#define AIS_MAX_FINDINGS 64
#define AIS_MAX_PARTS 96
#define AIS_MAX_VESSELS 104 /* as many as fit in AIS_MAX_BITS; a valid queue has seven */

#define AIS_SECOND INT64_C(1000000)
#define AIS_NO_TIME INT64_MIN
#define AIS_FRAGMENT_TIMEOUT (60 * AIS_SECOND)

typedef struct {
    const char *text;
    size_t length;
} ais_span;

/* ---- Findings: what breaks the format ---- */

typedef enum {
    AIS_FINDING_CHECKSUM,
    AIS_FINDING_MALFORMED,
    AIS_FINDING_INCOMPLETE,
    AIS_FINDING_LIMIT,
    AIS_FINDING_TRUNCATED,
    AIS_FINDING_STRAY_TEXT,
    AIS_FINDING_TOO_SHORT,
    AIS_FINDING_TOO_LONG,
    AIS_FINDING_UNKNOWN_TYPE,
    AIS_FINDING_OUT_OF_RANGE,
    AIS_FINDING_WM_BAD_LENGTH,
    AIS_FINDING_WM_RESERVED_VALUE,
    AIS_FINDING_WM_SPARE_NOT_ZERO,
    AIS_FINDING_WM_OUT_OF_RANGE,
    AIS_FINDING_WM_EARLIER_LAYOUT,
    AIS_FINDING_WM_NINE_DIGIT_CODE,
    AIS_FINDING_WM_MISPLACED_EMPTY,
    AIS_FINDING_WM_ORPHAN_LOCKAGE,
    AIS_FINDING_UNUSUAL,
    AIS_FINDING_EMPTY_PAYLOAD,
    AIS_FINDING_ALARM /* no fault of the format, so no record has it; the tracker raises it */
} ais_finding_code;

typedef struct {
    ais_finding_code code;
    int item; /* index of the part or value at fault, or -1 for the whole */
    char text[200];
} ais_finding;

/* The finding's filter name, or NULL past the last code. */
AIS_API const char *ais_finding_name(ais_finding_code code);

/* ---- Records: a sentence with the tag blocks, time stamp and trailer around it ---- */

typedef enum {
    AIS_RECORD_TEXT, /* no sentence */
    AIS_RECORD_TAGS, /* tag blocks alone */
    AIS_RECORD_NMEA, /* a sentence that is not decoded further */
    AIS_RECORD_PGHP,
    AIS_RECORD_ABK,
    AIS_RECORD_VDM, /* and VDO */
    AIS_RECORD_ABM,
    AIS_RECORD_BBM,
    AIS_RECORD_MEB
} ais_record_kind;

typedef enum {
    AIS_PART_TEXT,
    AIS_PART_IEC_HEADER,
    AIS_PART_LOGGER_TIME,
    AIS_PART_TAG_BLOCK,
    AIS_PART_TAG_TIME,
    AIS_PART_TAG_SOURCE,
    AIS_PART_TAG_DESTINATION,
    AIS_PART_TAG_LINE_COUNT,
    AIS_PART_TAG_TEXT,
    AIS_PART_TAG_GROUP_NUMBER,
    AIS_PART_TAG_GROUP_TOTAL,
    AIS_PART_TAG_GROUP_ID,
    AIS_PART_TAG_UNKNOWN,
    AIS_PART_TAG_CHECKSUM,
    AIS_PART_TALKER,
    AIS_PART_FORMATTER,
    AIS_PART_FIELDS,
    AIS_PART_COUNT,
    AIS_PART_NUMBER,
    AIS_PART_SEQUENCE,
    AIS_PART_DESTINATION,
    AIS_PART_CHANNEL,
    AIS_PART_MESSAGE_TYPE,
    AIS_PART_PAYLOAD,
    AIS_PART_FILL,
    AIS_PART_RESULT,
    AIS_PART_PGHP_TIME,
    AIS_PART_PGHP_COUNTRY,
    AIS_PART_PGHP_REGION,
    AIS_PART_PGHP_STATION,
    AIS_PART_CHECKSUM,
    AIS_PART_TRAILER_SIGNAL,
    AIS_PART_TRAILER_DBM,
    AIS_PART_TRAILER_SLOT,
    AIS_PART_TRAILER_TIME_OF_DAY,
    AIS_PART_TRAILER_SECOND,
    AIS_PART_TRAILER_STATION,
    AIS_PART_TRAILER_TIME,
    AIS_PART_TRAILER_UNKNOWN,
    AIS_PART_UNREAD, /* a field that the standard does not have, or not in this form */
    AIS_PART_MEB_SOURCE,
    AIS_PART_MEB_INDEX,
    AIS_PART_MEB_BEHAVIOUR,
    AIS_PART_MEB_STRUCTURED,
    AIS_PART_MEB_STATUS
} ais_part_id;

/* Numbered as Wireshark numbers checksum states. */
typedef enum {
    AIS_CHECKSUM_BAD = 0,
    AIS_CHECKSUM_GOOD = 1,
    AIS_CHECKSUM_ABSENT = 3
} ais_checksum_status;

typedef struct {
    ais_part_id id;
    ais_span span;
    int64_t number; /* an integer or a time; for a checksum, the one that was computed */
} ais_part;

/* When a sentence was received, and by what. */
typedef struct {
    int64_t time; /* or AIS_NO_TIME */
    ais_span source;
} ais_origin;

/* What a sentence says about the message that it carries, or (ABK) answers. */
typedef struct {
    ais_record_kind kind;
    int sequence;         /* -1 if empty, or no number */
    int type;             /* not in VDM */
    uint32_t destination; /* ABM, MEB and ABK */
    char channel;         /* NUL if empty, or not one letter or digit */
} ais_envelope;

typedef enum {
    AIS_DATE_UNKNOWN,
    AIS_DATE_DMY,
    AIS_DATE_MDY,
    AIS_DATE_YMD
} ais_date_order;

typedef struct {
    ais_envelope envelope;
    ais_span whole;
    ais_span sentence;
    ais_span address; /* talker and formatter */
    bool usable;      /* every field was read */
    ais_checksum_status checksum;
    int count, number, fill, result;
    ais_span payload;

    ais_origin origin;
    ais_span tag_source, station;
    int group_number, group_total; /* 0 outside a tag group */
    uint32_t group_id;
    ais_span logger_stamp;
    bool logger_timed;     /* the origin's time is the logger's */
    bool logger_ambiguous; /* the stamp's date reads in more than one way, so it was not used */

    size_t part_count, finding_count;
    ais_part parts[AIS_MAX_PARTS];
    ais_finding findings[8];
} ais_record;

/* Start it as all zeros; set the options as needed. */
typedef struct {
    ais_date_order date_order; /* of dates that do not start with a four-digit year */
    int utc_offset;            /* minutes east, of logger times that name no zone */
    bool more;                 /* the buffer is part of a stream, which goes on */
    bool always_wait;          /* for the end of a sentence's line, though its checksum has come */
    bool truncated;            /* the buffer was cut short, and the rest is lost */

    /* What the stream has shown so far. */
    ais_date_order date_order_seen;
    bool expect_trailer;
    bool in_long_line;

    /* An option: use a tag block whose checksum is wrong, with a note. It was padding before 1.2.
     */
    bool trust_tags;
} ais_scanner;

/* Takes the next record off the front of `input`. On false, what remains of `input` (never more
 * than AIS_MAX_RECORD bytes) is the start of a record: present it again with what follows. */
AIS_API bool ais_scan(ais_scanner *scanner, ais_span *input, ais_record *record);

/* The number of the record's first part with that ID, or -1. */
AIS_API int64_t ais_record_number(const ais_record *record, ais_part_id id);

/* ---- The feed: which fragments belong together, and what a sentence inherits ---- */

typedef struct ais_feed ais_feed;

typedef struct {
    uint64_t flow;     /* equal for sentences with the same addresses and ports */
    uint64_t position; /* a frame or line number, handed back if the message is abandoned */
    int64_t time;      /* of capture, or AIS_NO_TIME */
    ais_span datagram; /* the record's datagram, to know a mirrored copy; may be empty */
} ais_arrival;

typedef enum {
    AIS_DELIVERY_NONE,      /* the record carries no message */
    AIS_DELIVERY_WHOLE,     /* a message in one sentence */
    AIS_DELIVERY_STORED,    /* a fragment, with more to come */
    AIS_DELIVERY_JOINED,    /* the last fragment */
    AIS_DELIVERY_DUPLICATE, /* a fragment that had just arrived already */
    AIS_DELIVERY_ORPHAN,    /* a fragment that continues nothing */
    AIS_DELIVERY_TOO_LONG   /* a fragment that passes AIS_MAX_PAYLOAD */
} ais_delivery_status;

/* Its spans hold until the next push. */
typedef struct {
    ais_delivery_status status;
    uint32_t id;       /* shared by the fragments of one message */
    bool bad_checksum; /* on any sentence of the message */
    ais_origin origin;
    ais_span payload; /* WHOLE and JOINED */
} ais_delivery;

typedef enum {
    AIS_ABANDON_REPLACED, /* by a new first fragment */
    AIS_ABANDON_BROKEN,   /* by a fragment that is late, malformed or out of turn */
    AIS_ABANDON_CROWDED,  /* by AIS_MAX_PENDING newer messages */
    AIS_ABANDON_ENDED     /* by ais_feed_finish */
} ais_abandon_cause;

typedef void (*ais_abandon_fn)(void *context, uint32_t id, uint64_t position,
                               ais_abandon_cause cause);

/* `memory` is ais_feed_size() bytes, aligned for any type. `abandon` may be NULL. */
AIS_API size_t ais_feed_size(void);
AIS_API ais_feed *ais_feed_init(void *memory, ais_abandon_fn abandon, void *context);
AIS_API void ais_feed_push(ais_feed *feed, const ais_record *record, const ais_arrival *arrival,
                           ais_delivery *delivery);
AIS_API void ais_feed_finish(ais_feed *feed);

/* Later fragments of an ABM, BBM or MEB may leave fields empty. Call this with the record that was
 * just pushed. If it ended such a message, the result is a copy with the first fragment's fields,
 * which holds until the next push; otherwise it is `record`. */
AIS_API const ais_record *ais_feed_complete(ais_feed *feed, const ais_record *record);

/* Words the finding of an ORPHAN or TOO_LONG delivery; false for any other. */
AIS_API bool ais_delivery_finding(const ais_record *record, ais_delivery_status status,
                                  ais_finding *finding);

/* ---- Messages ---- */

typedef struct {
    size_t length;                        /* in bits */
    uint8_t bytes[AIS_MAX_BITS / 8 + 10]; /* the surplus lets a reader load whole words */
} ais_bits;

typedef struct ais_field ais_field;
typedef struct ais_layout ais_layout;

typedef enum {
    AIS_UNSIGNED,
    AIS_SIGNED,
    AIS_SCALED,
    AIS_TEXT,
    AIS_DATA,
    AIS_SPARE,
    AIS_GROUP /* marks the start of one record of a repeated group */
} ais_storage;

typedef struct {
    const ais_field *field;
    int64_t raw;           /* the number on the wire */
    uint16_t offset, bits; /* no bits: the value came from the sentence's own fields */
    uint16_t more_offset;  /* where a text goes on */
    uint8_t more_characters;
    uint8_t record;   /* from 1 within a repeated group, else 0 */
    uint8_t exponent; /* a power of ten that another field sets */
    bool available;   /* neither a "not available" code nor out of range */
} ais_value;

typedef struct {
    ais_bits bits;
    const ais_layout *layout;      /* of the message type */
    const ais_layout *application; /* of the DAC and FI, if the registry has them */
    size_t application_offset, application_bits;
    size_t application_first, application_end; /* its values */
    size_t value_count, finding_count;
    uint16_t roles[48]; /* private */
    ais_value values[AIS_MAX_VALUES];
    ais_finding findings[AIS_MAX_FINDINGS];
} ais_message;

/* Decodes a whole message's payload. `envelope` may be NULL for VDM. Any length of message
 * decodes, with findings; false means a character outside the armouring, or too many. */
AIS_API bool ais_decode(ais_message *message, ais_span payload, int fill,
                        const ais_envelope *envelope);

/* The same, with all that the message's last sentence says, such as an MEB's source MMSI.
 * `record` is from ais_feed_complete, and `payload` is the delivery's. */
AIS_API bool ais_decode_record(ais_message *message, const ais_record *record, ais_span payload);

/* The first value with that filter name, or NULL. */
AIS_API const ais_value *ais_find(const ais_message *message, const char *name);
AIS_API const char *ais_title(const ais_message *message);
AIS_API const char *ais_value_name(const ais_value *value);
AIS_API ais_storage ais_value_storage(const ais_value *value);
/* In natural units: degrees, knots, metres. */
AIS_API double ais_value_number(const ais_value *value);
/* Without its padding. Returns the length. */
AIS_API size_t ais_value_text(const ais_message *message, const ais_value *value,
                              char text[AIS_MAX_TEXT]);

/* ---- Waterways Management ---- */

#define AIS_WM_MAX_RECORDS 7

/* The type. */
enum {
    AIS_WM_LOCK,
    AIS_WM_GATE,
    AIS_WM_NARROWS,
    AIS_WM_BRIDGE,
    AIS_WM_RESTRICTED_CHANNEL,
    AIS_WM_ESTIMATED_ARRIVAL,
    AIS_WM_ASSIGNED_ARRIVAL,
    AIS_WM_TRAFFIC_ADVISORY,
    AIS_WM_CLEARED,
    AIS_WM_NOT_CLEARED,
    AIS_WM_PROCEED_TO_BERTH,
    AIS_WM_PROCEED_TO,
    AIS_WM_AWAITING_LOCKAGE
};

/* The subtype. */
enum {
    AIS_WM_SEQUENCE,
    AIS_WM_NAME_AND_POSITION
};

/* A record's status, which says what its time is the time of. */
enum {
    AIS_WM_IN_LOCK,
    AIS_WM_CHECKED_IN
};

/* A record's direction. */
enum {
    AIS_WM_UP,
    AIS_WM_DOWN
};

/* A record's lockage type; 0 is "not applicable". */
enum {
    AIS_WM_OPEN_PASS = 1,
    AIS_WM_FAST_DOUBLE,
    AIS_WM_JACKKNIFE,
    AIS_WM_KNOCKOUT,
    AIS_WM_NAVIGABLE_PASS,
    AIS_WM_STRAIGHT,
    AIS_WM_BARGE_TRANSFER,
    AIS_WM_SETOVER,
    AIS_WM_OTHER_LOCKAGE
};

typedef enum {
    AIS_WM_VESSEL,
    AIS_WM_NO_VESSELS,
    AIS_WM_FURTHER_LOCKAGE,
    AIS_WM_NO_AIS,
    AIS_WM_ICE,
    AIS_WM_UNKNOWN_MMSI,
    AIS_WM_INVALID
} ais_wm_kind;

typedef struct {
    uint32_t mmsi;
    ais_wm_kind kind;
    int owner;             /* of a further lockage: the index of its vessel; else -1 */
    int day, hour, minute; /* UTC; not available: 0, 24 and 60 */
    int status, chamber, direction, lockage_type; /* -1 in the earlier layout */
} ais_wm_vessel;

typedef struct {
    int linkage_id, type, subtype;
    bool earlier_layout, bad_length;
    bool has_position;
    double lon, lat;
    int record_count; /* whole records */
    int vessel_count; /* less those that say "no vessels" */
    ais_wm_vessel vessels[AIS_MAX_VESSELS];
} ais_wm;

/* False for another message, or one that ends before its subtype. */
AIS_API bool ais_wm_read(const ais_message *message, ais_wm *wm);
AIS_API const char *ais_wm_kind_name(ais_wm_kind kind);

/* The time with that day of the month, hour and minute that lies nearest `near`, or AIS_NO_TIME. */
AIS_API int64_t ais_resolve_time(int day, int hour, int minute, int64_t near);

/* ---- Encoding ---- */

typedef enum {
    AIS_INPUT_NUMBER,
    AIS_INPUT_TEXT,  /* also an enumeration's name, or data in hexadecimal */
    AIS_INPUT_RECORD /* named as its group: says that the record exists */
} ais_input_type;

typedef struct {
    const char *name; /* the filter name */
    unsigned record;  /* from 1 within a repeated group, else 0 */
    ais_input_type type;
    double number;
    const char *text;
    bool used; /* set by the encoder */
} ais_input;

typedef struct {
    const char *name;
    unsigned record;
    char text[1024];
} ais_error;

enum {
    AIS_ENCODE_RESERVED = 1,   /* allow whatever fits the field */
    AIS_ENCODE_TRANSMITTER = 2 /* for ABM and BBM, which leave the header to the transmitter */
};

/* Sets the envelope's kind, and for ABM and BBM its type, destination and (ABM) sequence. */
AIS_API bool ais_encode(ais_input *inputs, size_t count, unsigned flags, ais_bits *bits,
                        ais_envelope *envelope, ais_error *error);

/* A Waterways Management message to be written. Start it as all zeros. */
typedef struct {
    uint32_t source;      /* MMSI; with AIS_ENCODE_TRANSMITTER the transmitter adds its own */
    uint32_t destination; /* MMSI, or 0 to broadcast */
    int repeat;
    int sequence; /* this and `retransmit` are only for a message with a destination */
    bool retransmit;

    /* As ais_wm_read gives it, but `earlier_layout`, `bad_length`, `vessel_count` and each `owner`
     * are not used. A sequence has 1 to 7 records; an empty queue is one with MMSI 0. For any other
     * code, give either its number in `mmsi` or its `kind`. */
    ais_wm wm;

    /* The rest of a name and position. */
    bool has_orientation;
    int orientation;         /* degrees clockwise from north */
    const char *description; /* up to 30 characters; small letters become capitals */
} ais_wm_draft;

/* The counterpart of ais_wm_read, with the flags and results of ais_encode. On false, `error` names
 * the field and its record, and gives the value and what is allowed. */
AIS_API bool ais_wm_write(const ais_wm_draft *draft, unsigned flags, ais_bits *bits,
                          ais_envelope *envelope, ais_error *error);

/* How many sentences the message takes; more than nine cannot be sent. */
AIS_API int ais_sentence_count(const ais_bits *bits, const ais_envelope *envelope);

/* Writes sentence `number`, from 1, with no line end. `address` is such as "AIVDM". First set the
 * envelope's channel, and its sequence for a BBM or for a VDM of several sentences. */
AIS_API size_t ais_write_sentence(const ais_bits *bits, const ais_envelope *envelope,
                                  const char *address, int number, char sentence[128]);

/* What an MEB says beyond its envelope, whose kind is AIS_RECORD_MEB. -1 leaves a field empty. */
typedef struct {
    int64_t source; /* MMSI */
    int index;      /* with the source and the type, it selects a CBR schedule */
    int behaviour;  /* 0 store and repeat; 1 send once */
    int structured; /* 1 if the bits start with a DAC and FI */
    char status;    /* 'C' for a command, 'R' for a report, or NUL */
} ais_meb;

/* As ais_write_sentence, with an address such as "AIMEB". Other kinds ignore `meb`. */
AIS_API size_t ais_write_meb(const ais_bits *bits, const ais_envelope *envelope, const ais_meb *meb,
                             const char *address, int number, char sentence[128]);

#ifdef __cplusplus
}
#endif

#endif
