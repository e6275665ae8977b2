# shellcheck shell=bash
# What every script starts with: the packages, and the builds.
# SPDX-License-Identifier: GPL-2.0-or-later
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
python=$([ -x /usr/bin/python3 ] || [ -e /etc/debian_version ] && echo /usr/bin/python3 || echo python3)
export python PYTHONDONTWRITEBYTECODE=1

die() {
    echo "$(basename "$0"): $*" >&2
    exit 1
}

# Prints the packages of the named groups in packages.txt.
packages_of() {
    local group
    for group; do
        sed -n "s/^$group: *//p" "$root/scripts/lib/packages.txt"
    done | xargs -n 1
}

# Turns apt's status lines into a few of progress, and adds its other lines to the named file.
show_progress() {
    local line downloading='' shown=-1 third
    while IFS= read -r line; do
        if [[ $line == dlstatus:* ]]; then
            [ -n "$downloading" ] || echo "  downloading" >&2
            downloading=yes
        elif [[ $line =~ ^pmstatus:.*:([0-9]+)[.,][0-9]+: ]]; then
            third=$((BASH_REMATCH[1] / 34))
            [ "$third" -le "$shown" ] || echo "  unpacking and setting up, $((third * 33))% done" >&2
            shown=$((third > shown ? third : shown))
        else
            echo "$line" >> "$1"
        fi
    done
}

# Installs what is missing of the named groups. Without dpkg, CMake names what it lacks.
need() {
    local package log missing=() as_root=()
    command -v dpkg-query > /dev/null || return 0
    for package in $(packages_of "$@"); do
        dpkg-query -W -f '${db:Status-Status}\n' "$package" 2> /dev/null | grep -x installed > /dev/null ||
            missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0

    local advice="as root, run: apt-get update && apt-get install ${missing[*]}"
    if [ "$(id -u)" != 0 ]; then
        command -v sudo > /dev/null || die "packages are missing, and there is no sudo; $advice"
        as_root=(sudo)
    fi
    echo "Installing ${missing[*]}" | fold -s -w 100 >&2
    log=$(mktemp)
    # One unreachable source must not stop an install from the others.
    "${as_root[@]}" apt-get update -qq < /dev/null &> "$log" || true
    # sudo passes on no third descriptor, and apt closes its status one for the packages' scripts.
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive sh -c 'exec "$@" 3>&1' - \
        apt-get install -y -qq --no-install-recommends -o DPkg::Lock::Timeout=300 -o Dpkg::Use-Pty=0 \
        -o APT::Status-Fd=3 "${missing[@]}" < /dev/null 2>&1 | show_progress "$log" || {
        cat "$log" >&2
        rm -f "$log"
        die "the packages could not be installed; $advice"
    }
    rm -f "$log"
}

# Builds go under build/, or to a cache if the checkout or an earlier build is someone else's.
find_builds() {
    local folder
    for folder in "$root/build" "${XDG_CACHE_HOME:-${HOME:-/nonexistent}/.cache}/aiswm" \
        "${TMPDIR:-/tmp}/aiswm-$(id -u)"; do
        if mkdir -p "$folder" 2> /dev/null && [ -O "$folder" ] && [ -w "$folder" ] && [ ! -L "$folder" ]; then
            [ "$folder" = "$root/build" ] || folder=$folder/$(cksum <<< "$root" | cut -d ' ' -f 1)
            echo "$folder"
            return
        fi
    done
    die "there is no folder to build in; set AISWM_BUILDS to one"
}
builds=${AISWM_BUILDS:-$(find_builds)}

# in_build NAME COMMAND... runs the command on $folder, alone, and shows its output if it fails.
in_build() {
    local folder=$builds/$1
    shift
    mkdir -p "$folder"
    (
        ! command -v flock > /dev/null || flock 9
        "$@" > "$folder/log" 2>&1
    ) 8>&2 9> "$folder/lock" < /dev/null || {
        grep -vE '^\[ *[0-9/]+%?\]' "$folder/log" >&2
        die "the build failed"
    }
}

configure_anew() {
    local wanted
    ! command -v ninja > /dev/null || set -- -G Ninja "$@"
    wanted="$root $* $(pkg-config --modversion wireshark 2>&1 || true)"
    [ "$(cat "$folder/configured" 2> /dev/null)" != "$wanted" ] || return 0
    echo "Building in $folder" >&8
    rm -rf "$folder"/{CMakeCache.txt,CMakeFiles,plugins,libexec}
    cmake -S "$root" -B "$folder" "$@" && echo "$wanted" > "$folder/configured"
}

# build NAME [CMAKE OPTION...] builds in $builds/NAME, and is silent unless it has work to do.
build() {
    in_build "$1" configure_anew "${@:2}"
    in_build "$1" cmake --build "$builds/$1" --parallel "$(getconf _NPROCESSORS_ONLN)"
}

# The builds that more than one script uses. Most of a release's build time goes to optimising.
quick_flags=(-DCMAKE_BUILD_TYPE=None "-DCMAKE_C_FLAGS=-O1 -g1")

build_checked() {
    build checked -DAISWM_TESTS=ON -DAISWM_WERROR=ON "${quick_flags[@]}"
}

# The same, optimised as a release is. It moves $builds, so that both builds have one name.
build_checked_as_release() {
    builds=$builds/all
    build checked -DAISWM_TESTS=ON -DAISWM_WERROR=ON
}

build_fuzz() {
    build fuzz -DAISWM_FUZZ=ON -DAISWM_WERROR=ON -DCMAKE_C_COMPILER=clang "${quick_flags[@]}"
}

# Makes `aiswm` and scripts/lib/tshark those of the named build.
use_build() {
    export PATH=$builds/$1/bin:$PATH WIRESHARK_PLUGIN_DIR=$builds/$1/plugins
}
