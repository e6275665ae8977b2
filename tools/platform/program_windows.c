/* What a program needs of the system, on Windows.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "program.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <io.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>
#include <winternl.h>

#define LONGEST_PATH 32768
#define PIPE_IS_CLOSING 4 /* FILE_PIPE_CLOSING_STATE, of the driver kit */

static UINT code_page;

static HANDLE handle_of(int fd)
{
    return (HANDLE)_get_osfhandle(fd);
}

/* The console outlasts the program. */
static void restore_console(void)
{
    (void)fflush(NULL);
    SetConsoleOutputCP(code_page);
}

char **program_start(G_GNUC_UNUSED char **argv)
{
    (void)setlocale(LC_CTYPE, ".UTF8"); /* for the names in an archive */
    _setmode(fileno(stdout), O_BINARY);
    code_page = GetConsoleOutputCP();
    if (SetConsoleOutputCP(CP_UTF8))
        (void)atexit(restore_console);
    return g_win32_get_command_line();
}

char *program_folder(void)
{
    g_autofree wchar_t *wide = g_new0(wchar_t, LONGEST_PATH);

    GetModuleFileNameW(NULL, wide, LONGEST_PATH);

    g_autofree char *self = g_utf16_to_utf8(wide, -1, NULL, NULL, NULL);
    return self ? g_path_get_dirname(self) : NULL;
}

/* ---- Wildcards ---- */

/* The ? of \\?\C:\ is none. */
static bool has_wildcard(const char *path)
{
    return strpbrk(path + (g_str_has_prefix(path, "\\\\?\\") ? 4 : 0), "*?") != NULL;
}

/* FindFirstFile would match short names too, and so take feed.log1 for *.log. */
static void add_matches_in(const char *folder, const char *pattern, GPtrArray *matches)
{
    g_autoptr(GDir) listing = g_dir_open(*folder ? folder : ".", 0, NULL);
    g_autofree char *wanted = g_utf8_casefold(pattern, -1);
    const char *name;

    while (listing && (name = g_dir_read_name(listing))) {
        g_autofree char *folded = g_utf8_casefold(name, -1);
        if (g_pattern_match_simple(wanted, folded))
            g_ptr_array_add(matches, g_strconcat(folder, name, NULL));
    }
}

static void add_matches(const char *pattern, GPtrArray *matches)
{
    g_autoptr(GPtrArray) folders = g_ptr_array_new_with_free_func(g_free);
    size_t name = strlen(pattern);

    while (name > 0 && !strchr("/\\:", pattern[name - 1]))
        name--;

    g_autofree char *folder = g_strndup(pattern, name);
    if (!has_wildcard(folder)) {
        add_matches_in(folder, pattern + name, matches);
        return;
    }
    folder[name - 1] = '\0';
    add_matches(folder, folders);
    for (unsigned i = 0; i < folders->len; i++) {
        g_autofree char *each =
            g_strdup_printf("%s%c", (char *)folders->pdata[i], pattern[name - 1]);
        add_matches_in(each, pattern + name, matches);
    }
}

static int by_name(const void *a, const void *b)
{
    return g_ascii_strcasecmp(*(char *const *)a, *(char *const *)b);
}

char **expand_wildcards(char **names)
{
    GPtrArray *all = g_ptr_array_new();

    for (char **name = names; *name; name++) {
        unsigned first = all->len;
        if (has_wildcard(*name))
            add_matches(*name, all);
        if (all->len == first)
            g_ptr_array_add(all, g_strdup(*name));
        qsort(all->pdata + first, all->len - first, sizeof *all->pdata, by_name);
    }
    g_strfreev(names);
    g_ptr_array_add(all, NULL);
    return (char **)g_ptr_array_free(all, FALSE);
}

/* ---- Descriptors ---- */

/* isatty() takes NUL for one. */
bool is_terminal(int fd)
{
    DWORD mode;

    return GetConsoleMode(handle_of(fd), &mode);
}

bool terminal_size(int fd, int *columns, int *rows)
{
    HANDLE console = handle_of(fd);
    CONSOLE_SCREEN_BUFFER_INFO screen;
    DWORD mode;

    if (!GetConsoleMode(console, &mode) || !GetConsoleScreenBufferInfo(console, &screen))
        return false;
    *columns = screen.srWindow.Right - screen.srWindow.Left + 1;
    *rows = screen.srWindow.Bottom - screen.srWindow.Top + 1;
    return SetConsoleMode(console, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

/* open() does not ask for the right that reader_has_gone needs. */
int open_for_adding(const char *path)
{
    if (g_str_equal(path, "-"))
        return fileno(stdout);

    g_autofree wchar_t *wide = g_utf8_to_utf16(path, -1, NULL, NULL, NULL);
    HANDLE file = CreateFileW(wide ? wide : L"", GENERIC_WRITE | FILE_READ_ATTRIBUTES,
                              FILE_SHARE_READ | FILE_SHARE_WRITE, NULL, OPEN_ALWAYS, 0, NULL);
    if (file != INVALID_HANDLE_VALUE)
        return _open_osfhandle((intptr_t)file, O_WRONLY | O_APPEND | O_BINARY);

    DWORD error = GetLastError();
    errno = error == ERROR_ACCESS_DENIED || error == ERROR_SHARING_VIOLATION ? EACCES : ENOENT;
    return -1;
}

/* Nobody else can read a byte that is locked, so it is one that no file reaches. */
bool lock_file(int fd)
{
    return LockFile(handle_of(fd), 0, G_MAXINT32, 1, 0) || GetLastError() != ERROR_LOCK_VIOLATION;
}

bool file_is_locked(const char *path)
{
    int fd = g_open(path, O_RDONLY, 0);
    bool locked = fd >= 0 && !lock_file(fd);

    if (fd >= 0)
        _close(fd);
    return locked;
}

/* An empty write would tell too, but Wireshark would read it as the end of the capture. */
bool reader_has_gone(int fd)
{
    FILE_PIPE_LOCAL_INFORMATION found;
    IO_STATUS_BLOCK progress;

    if (GetFileType(handle_of(fd)) != FILE_TYPE_PIPE)
        return false;

    NTSTATUS status = NtQueryInformationFile(handle_of(fd), &progress, &found, sizeof found,
                                             FilePipeLocalInformation);
    return NT_SUCCESS(status) ? found.NamedPipeState == PIPE_IS_CLOSING
                              : RtlNtStatusToDosError(status) == ERROR_PIPE_NOT_CONNECTED;
}

/* A new file has the rights that its folder gives. */
int bytes_under_way(G_GNUC_UNUSED int socket)
{
    return -1;
}

bool copy_owner_and_mode(G_GNUC_UNUSED int fd, G_GNUC_UNUSED const char *old_path)
{
    return true;
}

int descriptor_in(G_GNUC_UNUSED const char *path, bool *own)
{
    *own = false;
    return -1;
}
