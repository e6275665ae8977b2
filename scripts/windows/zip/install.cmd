@echo off
rem Copies the plugins, aisfeed and the profile into this user's Wireshark folder.
rem SPDX-License-Identifier: GPL-2.0-or-later
setlocal
set "from=%~dp0Wireshark"
set "to=%APPDATA%\Wireshark"
set status=0

xcopy "%from%\plugins" "%to%\plugins" /e /i /q /y > nul || set status=1
xcopy "%from%\extcap" "%to%\extcap" /e /i /q /y > nul || set status=1
rem The user may have changed the profile.
if not exist "%to%\profiles\AIS" xcopy "%from%\profiles\AIS" "%to%\profiles\AIS" /i /q > nul || set status=1

if %status%==0 echo Installed for Wireshark @SERIES@, in "%to%".
if %status%==1 echo Not installed. Unpack the whole zip, close Wireshark, and try again.
if not "%~1"=="/quiet" pause
exit /b %status%
