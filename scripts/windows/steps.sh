# shellcheck shell=bash
# What the scripts that run inside the root share: Debian's sources, and building them for Windows.
# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck source=scripts/lib/setup.sh
AISWM_BUILDS=/out source /src/scripts/lib/setup.sh

here=/src/scripts/windows
target=x86_64-w64-mingw32ucrt
static=/opt/static
export PKG_CONFIG_LIBDIR=$static/lib/pkgconfig

# once NAME COMMAND... runs the command in an empty folder, unless it has succeeded before.
once() {
    local name=$1 log=/opt/logs/$1
    shift
    [ ! -e "$log.done" ] || return 0
    echo "Preparing $name" >&2
    rm -rf "/opt/work/$name"
    mkdir -p "/opt/work/$name" /opt/logs
    # In the background, since a condition would switch off "set -e" inside it.
    (cd "/opt/work/$name" && time "$@") &> "$log" &
    wait $! || {
        tail -n 40 "$log" >&2
        exit 1
    }
    rm -rf "/opt/work/$name"
    mv "$log" "$log.done"
}

# apt-get for Debian 13, whose versions stand still, beside the root's own release.
stable_apt() {
    apt-get -qq -o Dir::Etc::SourceList=/opt/sources/sources.list -o Dir::State::Lists=/opt/sources/lists \
        -o Dir::State::Status=/dev/null -o Dir::Cache=/opt/sources -o APT::Sandbox::User=root "$@"
}

keep_licence() {
    {
        echo "$1 $(dpkg-parsechangelog -S Version), built from Debian's source package of that name and version"
        echo
        cat debian/copyright
    } > "/opt/licences/$1.txt"
}

# Unpacks a source package, with Debian's patches, and enters it.
enter_source() {
    stable_apt source "$1/trixie-security" || stable_apt source "$1/trixie"
    cd ./*/debian/..
    [ -n "${for_tests:-}" ] || keep_licence "$1"
}

configure() {
    cmake -G Ninja --toolchain $here/mingw.cmake -Wno-dev -DCMAKE_POLICY_VERSION_MINIMUM=3.5 "$@"
}

# cmake_library PACKAGE FOLDER [OPTION...]
cmake_library() {
    enter_source "$1"
    configure -S "$2" -B ../build -DCMAKE_INSTALL_PREFIX=$static -DCMAKE_BUILD_TYPE=None \
        -DCMAKE_C_FLAGS='-O2 -DNDEBUG -std=gnu17' -DBUILD_SHARED_LIBS=OFF -DBUILD_TESTING=OFF "${@:3}"
    ninja -C ../build install
}

# describe PREFIX NAME VERSION LIBRARIES [FLAGS] writes a file for pkg-config.
describe() {
    mkdir -p "$1/lib/pkgconfig"
    printf '%s\n' "prefix=$1" "libdir=$1/lib" "Name: $2" "Description: $2" "Version: $3" "Libs: $4" \
        "Cflags: ${5:--I$1/include}" > "$1/lib/pkgconfig/$2.pc"
}

# import_library DLL LIBRARY FILE makes a library for linking to a DLL that has the symbols of FILE,
# which is a Linux library or a static one for Windows. A function that is not marked as one links,
# but cannot be called.
import_library() {
    local listing=(nm --dynamic --without-symbol-versions)
    [[ $3 != *.a ]] || listing=("$target-nm")
    "${listing[@]}" --defined-only --extern-only "$3" | awk '$3 ~ /^[A-Za-z]/ && !seen[$3]++ {
        print $2 == "T" ? ".text; .def " $3 "; .scl 2; .type 32; .endef" : ".data"
        print ".globl " $3 "; " $3 ": .byte 0" }' > empty.s
    $target-gcc -shared -nostdlib empty.s -o "$1" -Wl,--entry=0,--export-all-symbols,--out-implib="$2"
}
