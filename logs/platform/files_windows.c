/* Files, on Windows, whose stat() takes no UTF-8, and gives each file the number 0.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "logs/platform.h"

#include <errno.h>
#include <io.h>
#include <windows.h>

#define TICKS_A_SECOND 10000000
#define SECONDS_BEFORE_1970 11644473600 /* Windows counts from 1601 */
#define PAUSE_MS 5
#define PIPES "\\\\.\\pipe\\"

static uint64_t joined(DWORD high, DWORD low)
{
    return (uint64_t)high << 32 | low;
}

static uint64_t ticks(FILETIME time)
{
    return joined(time.dwHighDateTime, time.dwLowDateTime);
}

static bool take_facts(HANDLE file, file_facts *facts)
{
    BY_HANDLE_FILE_INFORMATION found;

    *facts = (file_facts){0};
    if (GetFileType(file) != FILE_TYPE_DISK || !GetFileInformationByHandle(file, &found))
        return file != INVALID_HANDLE_VALUE;
    facts->regular = !(found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY);
    facts->size = joined(found.nFileSizeHigh, found.nFileSizeLow);
    facts->written = (int64_t)(ticks(found.ftLastWriteTime) / TICKS_A_SECOND) - SECONDS_BEFORE_1970;
    facts->volume = found.dwVolumeSerialNumber;
    facts->number = joined(found.nFileIndexHigh, found.nFileIndexLow);
    /* Some file servers number no file. */
    if (facts->number == 0)
        facts->number = ticks(found.ftCreationTime);
    return true;
}

bool file_facts_of(int fd, file_facts *facts)
{
    return take_facts((HANDLE)_get_osfhandle(fd), facts);
}

bool file_facts_at(const char *path, file_facts *facts)
{
    /* Its server would take a look for its one client. */
    if (g_ascii_strncasecmp(path, PIPES, strlen(PIPES)) == 0) {
        *facts = (file_facts){0};
        return true;
    }

    g_autofree wchar_t *wide = g_utf8_to_utf16(path, -1, NULL, NULL, NULL);
    HANDLE file = CreateFileW(wide ? wide : L"", FILE_READ_ATTRIBUTES,
                              FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, NULL,
                              OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL);
    if (file == INVALID_HANDLE_VALUE) {
        errno = GetLastError() == ERROR_ACCESS_DENIED ? EACCES : ENOENT;
        return false;
    }
    take_facts(file, facts);
    CloseHandle(file);
    return true;
}

int open_for_reading(const char *path)
{
    int fd = g_open(path, O_RDONLY | O_BINARY, 0);

    /* As for a *.log that has matched nothing. */
    if (fd < 0 && errno == EINVAL)
        errno = ENOENT;
    return fd;
}

void set_binary(int fd)
{
    _setmode(fd, O_BINARY);
}

/* A pipe can only be asked, not waited for. One that is broken gives its end at once. */
bool wait_for_input(int fd, int milliseconds)
{
    HANDLE file = (HANDLE)_get_osfhandle(fd);
    int64_t deadline = g_get_monotonic_time() + milliseconds * G_TIME_SPAN_MILLISECOND;
    DWORD waiting;

    if (GetConsoleMode(file, &waiting))
        return WaitForSingleObject(file, (DWORD)milliseconds) == WAIT_OBJECT_0;
    while (PeekNamedPipe(file, NULL, 0, NULL, &waiting, NULL) && waiting == 0) {
        if (milliseconds >= 0 && g_get_monotonic_time() >= deadline)
            return false;
        Sleep(PAUSE_MS);
    }
    return true;
}

int open_scratch(void)
{
    g_autofree char *path = g_build_filename(g_get_tmp_dir(), "aiswm-XXXXXX", NULL);

    return g_mkstemp_full(path, O_RDWR | O_BINARY | O_NOINHERIT | O_TEMPORARY, 0600);
}
