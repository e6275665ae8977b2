#!/usr/bin/env bash
# Runs tests/windows under Wine, with Microsoft's C runtime. The arguments are pytest's.
# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck source=scripts/windows/steps.sh
source "$(dirname "$0")/steps.sh"

export WINEPREFIX=/opt/wine WINEDEBUG=-all,err+module XDG_RUNTIME_DIR=/tmp
PATH=$PATH:/usr/lib/x86_64-linux-gnu/wine
drive=$WINEPREFIX/drive_c

# Wireshark is where its installer puts it, with a GLib that MSVC has built, as its own is.
prefix() {
    rm -rf $WINEPREFIX
    WINEDLLOVERRIDES=mscoree,mshtml= wineboot --init
    wineserver --wait
    cp /opt/conda/{ucrtbase,vcruntime140}.dll $drive/windows/system32
    cp -r /opt/tshark "$drive/Program Files/Wireshark"
    mkdir "$drive/Program Files/Wireshark/extcap" # in which it starts each extcap program
    cp /opt/conda/Library/bin/{g{lib,module}-2.0-0,intl-8,iconv,charset,pcre2-8}.dll "$drive/Program Files/Wireshark"
}

once wine prefix
export WINEDLLOVERRIDES=ucrtbase,vcruntime140=n,b WINEPATH='Z:\opt\conda'

# Its services would hold open the pipes of the first program.
wineserver --persistent
wineboot &> /dev/null

rm -rf $drive/test $drive/users/root/AppData/Roaming/Wireshark
unzip -q /out/*-4.4.zip -d $drive/test
WINEDEBUG=+loaddll wine $drive/test/*/bin/aiswm.exe --version &> /tmp/loaded
grep -qi 'ucrtbase.dll.*native' /tmp/loaded ||
    die "Wine does not use Microsoft's C runtime"
AISWM_ZIP='C:\test' AISWM_REFERENCE='Z:\out\reference' PYTHONPYCACHEPREFIX='C:\pyc' PYTHONDONTWRITEBYTECODE='' \
    wine python -X utf8 -m pytest -q 'Z:\src\tests\windows' --basetemp 'C:\test\tmp' "$@" < /dev/null 2>&1 | cat
