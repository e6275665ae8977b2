@echo off
rem Removes what install.cmd has copied, but not a file of the profile that the user has changed.
rem SPDX-License-Identifier: GPL-2.0-or-later
setlocal
set "from=%~dp0Wireshark"
set "to=%APPDATA%\Wireshark"
set status=0

for %%f in (plugins\@SERIES@\epan\ais.dll plugins\@SERIES@\wiretap\ais_log.dll extcap\aisfeed.exe) do (
    if exist "%to%\%%f" del "%to%\%%f"
    if exist "%to%\%%f" set status=1
)
pushd "%from%\profiles\AIS"
for %%f in (*) do for %%g in ("%to%\profiles\AIS\%%~nxf") do (
    if "%%~zf %%~tf"=="%%~zg %%~tg" del "%%~g"
)
popd
rem This removes only a folder that is empty.
for %%f in (plugins\@SERIES@\epan plugins\@SERIES@\wiretap plugins\@SERIES@ plugins extcap profiles\AIS) do (
    rmdir "%to%\%%f" > nul 2>&1
)

if %status%==0 echo Removed. You may now delete this folder.
if %status%==1 echo Not removed. Close Wireshark, and try again.
if not "%~1"=="/quiet" pause
exit /b %status%
