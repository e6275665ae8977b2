@echo off
rem Runs aiswm-golden, with aiswm and Wireshark's usual folder on the PATH.
rem SPDX-License-Identifier: GPL-2.0-or-later
setlocal
set "PATH=%~dp0;%PATH%;%ProgramFiles%\Wireshark"
set python=python
py -3 --version > nul 2>&1 && set python=py -3
%python% -X utf8 "%~dp0..\libexec\aiswm\aiswm_golden.py" %*
exit /b %errorlevel%
