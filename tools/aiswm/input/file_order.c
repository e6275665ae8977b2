/* Puts files in order of time.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "file_order.h"

#include "console/command_line.h"

typedef struct {
    char *path;
    int64_t first; /* INT64_MAX if it holds no sentence */
} timed_file;

static bool note_time(void *file, const traffic_place *place, const ais_record *record,
                      const ais_delivery *delivery G_GNUC_UNUSED)
{
    if (ais_record_is_ais(record))
        ((timed_file *)file)->first = place->time;
    return !ais_record_is_ais(record);
}

/* Opening a descriptor's name again may share its position. */
bool can_be_read_twice(const char *path)
{
    return g_file_test(path, G_FILE_TEST_IS_REGULAR) && strcmp(path, "-") != 0 &&
           !g_str_has_prefix(path, "/dev/");
}

static bool find_first_time(timed_file *file, const log_options *options)
{
    traffic_sink sink = {.record = note_time, .context = file, .needs_outside = true};

    if (!can_be_read_twice(file->path))
        return false;
    read_traffic((char *[]){file->path, NULL}, options, &sink);
    /* In a log with no times, --start gives every file the same. */
    return file->first != AIS_NO_TIME && !(options->has_start && file->first == options->start);
}

static int by_time(const void *one, const void *other)
{
    const timed_file *a = one;
    const timed_file *b = other;

    return a->first != b->first ? (a->first > b->first) - (a->first < b->first)
                                : strcmp(a->path, b->path);
}

void order_by_time(char **paths, const log_options *options)
{
    unsigned count = g_strv_length(paths);
    timed_file *files = g_new(timed_file, count);
    bool timed = count > 1;

    mute_complaints(true);
    for (unsigned i = 0; timed && i < count; i++) {
        files[i] = (timed_file){paths[i], INT64_MAX};
        timed = find_first_time(&files[i], options);
    }
    mute_complaints(false);
    if (timed)
        qsort(files, count, sizeof *files, by_time);
    for (unsigned i = 0; timed && i < count; i++)
        paths[i] = files[i].path;
    g_free(files);
}
