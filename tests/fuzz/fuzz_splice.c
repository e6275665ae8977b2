/* Datagrams that are cut anywhere. The first byte gives their size, and whether some are lost.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "fuzz.h"

#include "codec.h"

/* Each is a copy of its own, so that a read past its end shows. */
static void take(ais_splicer *splicer, GString *before, uint64_t position, ais_span bytes,
                 bool truncated)
{
    char *copy = g_memdup2(bytes.text, bytes.length);
    ais_arrival arrival = {1, position, AIS_NO_TIME, {copy, bytes.length}};
    ais_splice splice;
    bool spliced = ais_splice_datagram(splicer, &arrival, truncated, &splice);

    REQUIRE(splice.skip + splice.left <= bytes.length && splice.carried.length <= AIS_MAX_TAIL);
    REQUIRE(splice.carried.length == 0 || (splice.continues && splice.skip == 0));
    REQUIRE(!(splice.continues || splice.broken) || (spliced && splice.from < position));
    REQUIRE(!truncated || (splice.left == 0 && !splice.kept));
    /* What is carried is just what came last. */
    REQUIRE(splice.carried.length == 0 ||
            (splice.carried.length <= before->len &&
             memcmp(before->str + before->len - splice.carried.length, splice.carried.text,
                    splice.carried.length) == 0));
    g_string_append_len(before, copy, (gssize)bytes.length);
    (void)ais_datagram_is_feed(arrival.datagram, truncated, spliced ? &splice : NULL, position % 2,
                               AIS_SHORT_HEADER);
    g_free(copy);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static ais_splicer splicer;

    if (size == 0)
        return 0;

    GString *before = g_string_new(NULL);
    size_t step = data[0] % 64 == 0 ? 1100 : data[0] % 64;
    memset(&splicer, 0, offsetof(ais_splicer, line));
    for (size_t at = 1, count = 1; at < size; at += step, count++) {
        bool harmed = count % 5 == 0;
        if (!harmed || !(data[0] & 64))
            take(&splicer, before, count, (ais_span){(const char *)data + at, MIN(step, size - at)},
                 harmed && (data[0] & 128));
    }
    g_string_free(before, TRUE);
    return 0;
}
