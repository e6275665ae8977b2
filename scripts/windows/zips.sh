#!/usr/bin/env bash
# Builds the programs, and the plugins for each series, and packs them in /out.
# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck source=scripts/windows/steps.sh
source "$(dirname "$0")/steps.sh"

version=$(sed -nE 's/^project\(aiswm VERSION ([0-9.]+).*/\1/p' /src/CMakeLists.txt)

# build NAME TARGETS [OPTION...]
build() {
    local folder=/out/work/$1
    mkdir -p "$folder"
    echo "Building $1" >&2
    # shellcheck disable=SC2086 # a list
    {
        configure -S /src -B "$folder" -DCMAKE_BUILD_TYPE=Release -DCMAKE_C_FLAGS_RELEASE=-O2 -DAISWM_WERROR=ON \
            -DCMAKE_C_COMPILER_LAUNCHER=ccache -DCMAKE_{EXE,MODULE}_LINKER_FLAGS='-static -s' \
            -DAISWM_EXTCAP_DIR=extcap "${@:3}" && ninja -C "$folder" -k 0 $2
    } &> "$folder/log" || {
        grep -vE '^(\[[0-9]+/|ccache |-- )' "$folder/log" >&2
        exit 1
    }
}

# Text as Notepad and cmd.exe expect it.
copy_text() {
    sed "s/@VERSION@/$version/g; s/@SERIES@/$series/g; s/\$/\r/" "$1" > "$2"
}

pack() {
    local name=aiswm-$version-windows-x64-wireshark-$series file
    rm -rf /out/work/pack
    mkdir -p "/out/work/pack/$name"/{bin,libexec/aiswm,samples,Wireshark/{extcap,profiles}}
    cd "/out/work/pack/$name"
    cp /out/work/programs/bin/aiswm.exe bin
    cp /src/tools/golden/aiswm_golden.py libexec/aiswm
    cp "/out/work/$series/libexec/aiswm/aiswm-unwrap.exe" libexec/aiswm
    cp /out/work/programs/extcap/aisfeed.exe Wireshark/extcap
    cp -r "/out/work/$series/plugins" Wireshark
    cp -r /src/profile Wireshark/profiles/AIS
    cp /src/tests/pcaps/{sample.pcap,sample.jsonl,busy-day.log.gz} /src/examples/waterways-vectors.jsonl samples
    cp -r /src/docs /opt/licences .
    cp /src/LICENSE licences/aiswm.txt
    for file in README.txt install.cmd uninstall.cmd bin/aiswm-golden.cmd; do
        copy_text "$here/zip/${file#*/}" $file
    done
    cd ..
    zip -qrX "/out/$name.zip" "$name"
}

rm -f /out/*.zip
build programs 'aiswm aisfeed' -DAISWM_PLUGIN=OFF
for series in 4.4 4.6; do
    PKG_CONFIG_LIBDIR=/opt/wireshark-$series/lib/pkgconfig:$PKG_CONFIG_LIBDIR \
        build $series 'ais ais_log aiswm-unwrap' -DAISWM_FIND_IN=/opt/wireshark-$series
    (pack)
    python3 -B $here/imports.py /out/work/pack /opt/wireshark-$series/linux
done
