/* Starts and stops the helper, on Windows. GLib would need a further program of its own for that.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "helper.h"

#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <windows.h>

#define PIPE_SIZE 65536
#define CTRL_C_MS 500
#define INSTALLED L"Software\\Microsoft\\Windows\\CurrentVersion\\App Paths\\Wireshark.exe"

static char *registered_folder(void)
{
    wchar_t wide[MAX_PATH];
    DWORD size = sizeof wide;

    if (RegGetValueW(HKEY_LOCAL_MACHINE, INSTALLED, L"Path", RRF_RT_REG_SZ, NULL, wide, &size) != 0)
        return g_build_filename(g_getenv("ProgramFiles"), "Wireshark", NULL);
    return g_utf16_to_utf8(wide, -1, NULL, NULL, NULL);
}

/* First on the PATH, since another program's GLib may be there too. */
static bool put_wireshark_on_path(void)
{
    g_autofree char *path = g_strdup(g_getenv("PATH") ? g_getenv("PATH") : "");
    g_autofree char *registered = registered_folder();
    g_autofree char *places = g_strjoin(";", path, registered, NULL);
    g_auto(GStrv) folders = g_strsplit(places, ";", -1);

    for (char **folder = folders; *folder; folder++) {
        g_autofree char *library = g_build_filename(*folder, "libwireshark.dll", NULL);
        if (g_path_is_absolute(library) && g_file_test(library, G_FILE_TEST_EXISTS)) {
            g_autofree char *longer = g_strjoin(";", *folder, path, NULL);
            return folder == folders || g_setenv("PATH", longer, TRUE);
        }
    }
    return false;
}

/* A copy that the helper inherits; of NUL, if there is no descriptor. */
static HANDLE handed_down(int fd)
{
    int nothing = _open("NUL", O_RDWR | O_NOINHERIT);
    HANDLE self = GetCurrentProcess(), copy = NULL;

    DuplicateHandle(self, (HANDLE)_get_osfhandle(fd >= 0 ? fd : nothing), self, &copy, 0, TRUE,
                    DUPLICATE_SAME_ACCESS);
    _close(nothing);
    return copy;
}

/* So that the helper ends with this program, even if that is killed. */
static void tie_to_this_program(HANDLE process)
{
    static HANDLE job;
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {.BasicLimitInformation.LimitFlags =
                                                       JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE};

    if (!job)
        job = CreateJobObjectW(NULL, NULL);
    SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
    AssignProcessToJobObject(job, process);
}

/* NULL if it cannot be started. */
static HANDLE run(const char *const *argv, int input, int output, int errors, GError **error)
{
    g_autoptr(GString) line = g_string_new(NULL);

    for (size_t i = 0; argv[i]; i++)
        g_string_append_printf(line, "%s\"%s\"", i ? " " : "", argv[i]);

    g_autofree wchar_t *wide = g_utf8_to_utf16(line->str, -1, NULL, NULL, NULL);
    STARTUPINFOW start = {.cb = sizeof start,
                          .dwFlags = STARTF_USESTDHANDLES,
                          .hStdInput = handed_down(input),
                          .hStdOutput = handed_down(output),
                          .hStdError = handed_down(errors)};
    PROCESS_INFORMATION started = {0};

    /* The helper inherits this: a missing library is then a status, not a dialog. */
    SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
    if (CreateProcessW(NULL, wide, NULL, NULL, TRUE, 0, NULL, NULL, &start, &started)) {
        tie_to_this_program(started.hProcess);
        CloseHandle(started.hThread);
    } else {
        g_autofree char *cause = g_win32_error_message((int)GetLastError());
        g_set_error(error, G_SPAWN_ERROR, G_SPAWN_ERROR_FAILED, "cannot start %s: %s", argv[0],
                    cause);
    }
    CloseHandle(start.hStdInput);
    CloseHandle(start.hStdOutput);
    CloseHandle(start.hStdError);
    return started.hProcess;
}

static void close_if_open(int fd)
{
    if (fd >= 0)
        _close(fd);
}

bool helper_start(helper *child, const char *const *argv, int input, bool quiet, GError **error)
{
    int to[2] = {-1, -1}, from[2] = {-1, -1};

    child->id = NULL;
    if (!put_wireshark_on_path())
        g_set_error(error, G_SPAWN_ERROR, G_SPAWN_ERROR_NOENT,
                    "Wireshark is not installed; if it is, put its folder on the PATH");
    else if (_pipe(from, PIPE_SIZE, O_BINARY | O_NOINHERIT) != 0 ||
             (input == HELPER_PIPE && _pipe(to, PIPE_SIZE, O_BINARY | O_NOINHERIT) != 0))
        g_set_error(error, G_SPAWN_ERROR, G_SPAWN_ERROR_FAILED, "cannot make a pipe");
    else
        child->id = run(argv, MAX(input, to[0]), from[1], quiet ? -1 : fileno(stderr), error);
    close_if_open(to[0]);
    close_if_open(from[1]);
    child->to = to[1];
    child->from = from[0];
    if (!child->id) {
        close_if_open(child->to);
        close_if_open(child->from);
    }
    return child->id != NULL;
}

char *helper_stop(helper *child)
{
    DWORD status = 0;

    TerminateProcess(child->id, 1);
    WaitForSingleObject(child->id, INFINITE);
    GetExitCodeProcess(child->id, &status);
    CloseHandle(child->id);
    /* The same Ctrl-C is on its way to this program, in a thread that may not have started yet. */
    if (status == STATUS_CONTROL_C_EXIT)
        Sleep(CTRL_C_MS);
    return g_strdup_printf("with status 0x%lX; is it made for this series of Wireshark?", status);
}
