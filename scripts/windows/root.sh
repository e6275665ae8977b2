# shellcheck shell=bash
# The Debian root that holds MinGW, Wine and all that is built once. It is Debian unstable, which
# has Wireshark 4.6.
# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck source=scripts/lib/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/../lib/setup.sh"

[ "$(id -u)" = 0 ] || die "debootstrap and chroot need root"
cache=${AISWM_WINDOWS_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/aiswm-windows}
mkdir -p "$cache" "$builds/windows"
exec 8> "$cache/lock"
flock 8

mirror_of() {
    # shellcheck disable=SC2016 # apt expands it
    apt-get indextargets --format '$(REPO_URI)' "Label: $1" | sed -n 1p
}

make_root() {
    local mirror security
    need root
    [ -n "$(mirror_of Debian)" ] || apt-get update -qq || true
    mirror=$(mirror_of Debian) security=$(mirror_of Debian-Security)
    [ -n "$mirror" ] || die "apt's sources name no mirror of Debian"
    echo "Making a Debian root in $cache" >&2
    rm -rf --one-file-system "$cache/root"
    debootstrap --variant=minbase sid "$cache/root" "$mirror" > "$cache/log" || die "debootstrap failed; see $cache/log"
    mkdir -p "$cache/root/opt/sources/lists/partial" "$cache/root/src" "$cache/root/out"
    printf '%s\n' {deb,deb-src}" $mirror trixie main" {deb,deb-src}" ${security:-${mirror%/}-security} trixie-security main" \
        > "$cache/root/opt/sources/sources.list"
}

# Runs a command there, with the checkout as /src and the folder for the zips as /out. Its mounts
# and its processes end with it.
in_root() {
    # shellcheck disable=SC2016 # the inner shell expands it
    unshare --mount --pid --fork --kill-child bash -ec '
        mount --bind "$1" "$1"
        mount -t proc proc "$1/proc"
        mount --rbind /dev "$1/dev"
        mount --rbind /sys "$1/sys"
        mount --bind -o ro "$2" "$1/src"
        mount --bind "$3" "$1/out"
        exec chroot "$1" env -i HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin:/sbin:/bin \
            ${http_proxy:+"http_proxy=$http_proxy"} "${@:4}"' - "$cache/root" "$root" "$builds/windows" "$@"
}

[ -e "$cache/root/opt/sources/sources.list" ] || make_root
