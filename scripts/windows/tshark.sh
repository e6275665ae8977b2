#!/usr/bin/env bash
# Builds Wireshark 4.4's tshark and dumpcap for Windows into /opt/tshark, for the tests alone. The
# source is Debian's, unchanged; every optional library but zlib is left out.
# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck source=scripts/windows/steps.sh
source "$(dirname "$0")/steps.sh"

for_tests=yes

tshark() {
    local options gcrypt=/usr/x86_64-w64-mingw32
    enter_source wireshark
    mapfile -t options < <(sed -nE 's/^\s*option\(((BUILD|ENABLE)_\w+).*/-D\1=OFF/p' CMakeOptions.txt)
    (cd .. && import_library glib-2.0-0.dll $static/lib/glib-2.0-0.dll.a $static/lib/libglib-2.0.a)
    (cd .. && import_library gmodule-2.0-0.dll $static/lib/gmodule-2.0-0.dll.a $static/lib/libgmodule-2.0.a)
    mkdir ../include
    cp $gcrypt/include/{gcrypt,gpg-error,gpgrt}.h ../include
    configure -S . -B ../build "${options[@]}" -DCMAKE_BUILD_TYPE=None \
        -DCMAKE_C_FLAGS='-O0 -w -std=gnu17 -pipe -DPCRE2_STATIC -DCARES_STATICLIB' \
        -DCMAKE_C_STANDARD_LIBRARIES='-static-libgcc -lws2_32 -liphlpapi -lkernel32 -luser32 -lshell32 -lole32 -luuid -ladvapi32' \
        -DBUILD_tshark=ON -DBUILD_dumpcap=ON -DENABLE_PLUGINS=ON -DENABLE_ZLIB=ON -DENABLE_PCAP=ON \
        -DHAVE_PCAP_{CREATE,FREECODE,FREE_DATALINKS,SET_TSTAMP_PRECISION,SET_TSTAMP_TYPE}=ON \
        -DGLIB2_LIBRARY_{DEBUG,RELEASE}=$static/lib/glib-2.0-0.dll.a -DGLIB2_INTERNAL_INCLUDE_DIR=$static/lib/glib-2.0/include \
        -DGMODULE2_LIBRARY_{DEBUG,RELEASE}=$static/lib/gmodule-2.0-0.dll.a -DGTHREAD2_LIBRARY_{DEBUG,RELEASE}=$static/lib/glib-2.0-0.dll.a \
        -DGCRYPT_INCLUDE_DIR="$PWD/../include" -DGCRYPT_LIBRARY=$gcrypt/lib/libgcrypt.dll.a \
        -DGCRYPT_ERROR_LIBRARY=$gcrypt/lib/libgpg-error.dll.a
    ninja -C ../build -j "$(nproc)" tshark dumpcap
    mkdir -p /opt/tshark
    cp ../build/run/*.{exe,dll} $gcrypt/bin/*.dll /usr/$target/lib/libwinpthread-1.dll /opt/tshark
}

need windows windows-test
once c-ares cmake_library c-ares . -DCMAKE_C_FLAGS=-O0 -DCARES_STATIC=ON -DCARES_SHARED=OFF -DCARES_BUILD_TOOLS=OFF
once tshark tshark
