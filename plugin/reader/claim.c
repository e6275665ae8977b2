/* Tells a log from all the other files that Wireshark opens.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "claim.h"

#include "codec.h"
#include "logs/logs.h"

/* Wireshark can go back in a pipe only as far as its buffer reaches. */
#define HEAD 65536

#define MAX_NOISE 1024
#define MAX_NULS (INT64_C(4) << 30)

/* More than a packet holds: in a capture, the next one's header would have come. */
#define MIN_CLEAN 2048

typedef struct {
    FILE_T file;
    unsigned count;
    char first[ENCODING_HEAD];
    bool ended;
} head;

/* file_getc would withhold the good bytes before the damage in a packed file. */
static int next_byte(FILE_T file)
{
    unsigned char byte;

    return file_read(&byte, 1, file) == 1 ? byte : -1;
}

static bool is_binary(int byte)
{
    return byte < ' ' && !strchr("\t\n\f\r\x1B", byte);
}

/* In UTF-16 and UTF-32, any byte may be part of a letter. */
static bool is_wide(const head *text)
{
    return encoding_of((ais_span){text->first, sizeof text->first}).unit > 1;
}

static gssize read_line(void *context, char *buffer, size_t size)
{
    head *text = context;
    size_t length = 0;

    while (length < size && !text->ended && (length == 0 || buffer[length - 1] != '\n')) {
        int byte = next_byte(text->file);

        if (text->count < sizeof text->first)
            text->first[text->count] = (char)byte;
        text->ended = byte < 0 || ++text->count == HEAD || (is_binary(byte) && !is_wide(text));
        if (!text->ended)
            buffer[length++] = (char)byte;
    }
    return (gssize)length;
}

/* One with a checksum counts even if it is faulty, since that may be why the log is opened. */
static bool is_ais(const ais_record *record)
{
    ais_shore shore;

    return record->envelope.kind >= AIS_RECORD_ABK
               ? record->usable || record->checksum != AIS_CHECKSUM_ABSENT
               : ais_shore_read(record, &shore);
}

static bool finds_sentence(input *in)
{
    log_text text;
    ais_record record;
    bool found = false;

    log_text_init(&text, in);
    while (!found && log_text_next(&text, &record) == LOG_RECORD)
        found = is_ais(&record);
    log_text_clear(&text);
    return found;
}

bool claim_text(FILE_T file)
{
    static const log_host host = {.say = NULL};
    head text = {.file = file, .count = 0, .first = {' ', ' ', ' ', ' '}};
    input *in = input_open_source(&(byte_source){"", 0, read_line, &text}, &host);
    bool found = in && input_as_text(in) && finds_sentence(in);

    if (in)
        input_close(in);
    return found;
}

bool claim_after_noise(FILE_T file)
{
    int clean = 0, count = 0, error;

    for (int byte; count < HEAD && clean <= MAX_NOISE && (byte = next_byte(file)) >= 0;) {
        count++;
        if (is_binary(byte))
            clean = count;
    }
    return clean > 0 && clean <= MAX_NOISE && count - clean >= MIN_CLEAN &&
           file_seek(file, clean, SEEK_SET, &error) >= 0 && claim_text(file);
}

bool claim_after_nuls(FILE_T file, int64_t *start)
{
    static const char nuls[UNPACKER_HEAD];
    char block[sizeof nuls];
    int error;

    for (*start = 0; *start < MAX_NULS && file_read(block, sizeof block, file) == sizeof block &&
                     memcmp(block, nuls, sizeof block) == 0;)
        *start += (int64_t)sizeof block;
    return *start > 0 && file_seek(file, *start, SEEK_SET, &error) >= 0 && claim_text(file);
}

bool claim_packed(FILE_T file)
{
    char first[UNPACKER_HEAD];
    int count = file_read(first, sizeof first, file);

    return count > 0 && unpacker_knows((ais_span){first, (size_t)count});
}
