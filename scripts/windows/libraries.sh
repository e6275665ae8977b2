#!/usr/bin/env bash
# Builds the libraries that the programs hold, from Debian's sources, into /opt/static.
# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck source=scripts/windows/steps.sh
source "$(dirname "$0")/steps.sh"

zlib() {
    mkdir -p $static/include $static/lib/pkgconfig /opt/licences
    cp /usr/$target/include/{zlib,zconf}.h $static/include
    cp /usr/$target/lib/libz.a $static/lib
    sed "s|/usr/$target|$static|" /usr/$target/lib/pkgconfig/zlib.pc > $static/lib/pkgconfig/zlib.pc
    cp /usr/share/doc/libz-mingw-w64-dev/copyright /opt/licences/zlib.txt
}

libffi() {
    enter_source libffi
    autoreconf --install
    ./configure --host=x86_64-w64-mingw32 CC=$target-gcc CXX=$target-g++ AR=$target-ar RANLIB=$target-ranlib \
        NM=$target-nm --prefix=$static --disable-shared --disable-docs --disable-multi-os-directory
    make install
    describe $static libffi 3.4 "-L$static/lib -lffi"
}

# GLib cannot be built without gettext. This stands in for it, and leaves each message in English.
libintl() {
    cat > $static/include/libintl.h << 'END'
#pragma once
#define SAME __attribute__((format_arg(1))) static inline char *
SAME gettext(const char *text) { return (char *)text; }
SAME textdomain(const char *domain) { return (char *)(domain ? domain : "messages"); }
#undef SAME
static inline char *ngettext(const char *one, const char *more, unsigned long n) { return gettext(n == 1 ? one : more); }
#define dgettext(domain, text) gettext(text)
#define dcgettext(domain, text, category) gettext(text)
#define dngettext(domain, one, more, n) ngettext(one, more, n)
#define bindtextdomain(domain, folder) gettext(folder)
#define bind_textdomain_codeset(domain, codeset) gettext(codeset)
#define LC_MESSAGES LC_CTYPE
END
    describe $static intl 1 ''
}

glib() {
    enter_source glib2.0
    meson setup ../build --cross-file $here/mingw.ini --prefix $static --libdir lib --default-library static \
        --buildtype plain --optimization 1 --wrap-mode nodownload --auto-features disabled -Dtests=false \
        -Dglib_debug=disabled -Dwarning_level=0
    ninja -C ../build install
}

libpcap() {
    enter_source libpcap
    configure -S . -B ../build -DCMAKE_BUILD_TYPE=None -DCMAKE_C_FLAGS='-O1 -std=gnu17' -DPCAP_TYPE=null \
        -DENABLE_REMOTE=OFF
    ninja -C ../build pcap_static
    cp ../build/libpcap*.a $static/lib/libpcap.a
    cp -r pcap.h pcap $static/include
    describe $static libpcap 1.10 "-L$static/lib -lpcap -lws2_32"
}

# plain_library PACKAGE NAME HEADERS SOURCES, for what is only a few files.
# shellcheck disable=SC2086 # lists
plain_library() {
    enter_source "$1"
    $target-gcc -O2 -I$static/include -c $4
    $target-ar rcs "$static/lib/lib$2.a" ./*.o
    cp $3 $static/include
}

# Only what unpacks logs: no ciphers, no XML, no programs.
libarchive() {
    local off=(MBEDTLS NETTLE OPENSSL LIBB2 CNG LIBXML2 EXPAT PCREPOSIX PCRE2POSIX ICONV XATTR ACL TAR CPIO CAT UNZIP TEST WERROR)
    off=("${off[@]/#/-DENABLE_}")
    cmake_library libarchive . "${off[@]/%/=OFF}" -DCMAKE_C_FLAGS='-O1 -std=gnu17 -DLZMA_API_STATIC'
    describe $static libarchive 3.7 "-L$static/lib -larchive -llzma -lzstd -llz4 -lbz2 -lz -lbcrypt" \
        "-I$static/include -DLIBARCHIVE_STATIC"
}

# The compiler's own libraries are linked in too.
runtime() {
    cp /usr/share/doc/mingw-w64-common/copyright /opt/licences/mingw-w64.txt
    cp /usr/share/doc/gcc-mingw-w64-base/copyright /opt/licences/libgcc.txt
    cp /usr/share/common-licenses/{LGPL-2.1,GPL-3,Apache-2.0,CC0-1.0} /opt/licences
}

zones() {
    python3 -B $here/zones.py > $static/include/zones.inc
    cp /usr/share/doc/tzdata/copyright /opt/licences/tzdata.txt
}

# wireshark SERIES APT: Debian's headers, and libraries for linking that have what its libraries export.
wireshark() {
    local prefix=/opt/wireshark-$1 name version libraries
    $2 download lib{wireshark,wiretap,wsutil}-dev
    mapfile -t libraries < <(printf '%s\n' ./*.deb | xargs -I DEB dpkg-deb -f DEB Depends |
        grep -oE 'lib(wireshark|wiretap|wsutil)[0-9]\w*' | sort -u)
    $2 download "${libraries[@]}"
    version=$(dpkg-deb -f libwireshark-dev_*.deb Version)
    [[ $version == "$1".* ]] || {
        echo "Debian has Wireshark $version where $1 is expected"
        return 1
    }
    printf '%s\n' ./*.deb | xargs -I DEB dpkg-deb -x DEB .
    rm -rf "$prefix"
    mkdir -p "$prefix"/{lib,linux}
    mv usr/include "$prefix"
    for name in wireshark wiretap wsutil; do
        cp -L usr/lib/*/lib$name.so "$prefix/linux"
        import_library lib$name.dll "$prefix/lib/lib$name.dll.a" "$prefix/linux/lib$name.so"
    done
    # A plugin uses the GLib that Wireshark has loaded, which may be older than the programs'.
    import_library glib-2.0-0.dll "$prefix/lib/libglib-shared.dll.a" $static/lib/libglib-2.0.a
    describe "$prefix" glib-2.0 "$(pkg-config --modversion glib-2.0)" "-L$prefix/lib -lglib-shared" \
        "$(pkg-config --cflags glib-2.0) $(echo -DGLIB_VERSION_{MIN_REQUIRED,MAX_ALLOWED}=GLIB_VERSION_2_68)"
    describe "$prefix" wireshark "${version%%-*}" "-L$prefix/lib -lwireshark -lwsutil" \
        "-I$prefix/include/wireshark $(pkg-config --cflags glib-2.0)"
}

need windows
once sources stable_apt update
once zlib zlib
once runtime runtime
once pcre2 cmake_library pcre2 . -DPCRE2_BUILD_PCRE2GREP=OFF -DPCRE2_BUILD_TESTS=OFF
once libffi libffi
once libintl libintl
once glib glib
once libpcap libpcap
once jansson cmake_library jansson . -DJANSSON_BUILD_DOCS=OFF -DJANSSON_EXAMPLES=OFF -DJANSSON_WITHOUT_TESTS=ON
once bzip2 plain_library bzip2 bz2 bzlib.h 'blocksort.c bzlib.c *compress.c *table.c huffman.c'
once xz cmake_library xz-utils . -DXZ_NLS=OFF -DXZ_DOC=OFF -DXZ_THREADS=no -DXZ_TOOL_{XZ,XZDEC,LZMADEC,LZMAINFO}=OFF
once zstd cmake_library libzstd build/cmake -DZSTD_BUILD_{PROGRAMS,SHARED,COMPRESSION,DICTBUILDER}=OFF \
    -DZSTD_{LEGACY,MULTITHREAD}_SUPPORT=OFF
once lz4 plain_library lz4 lz4 'lib/lz4.h lib/lz4hc.h' 'lib/lz4.c lib/lz4hc.c'
once libarchive libarchive
once zones zones
once wireshark-4.4 wireshark 4.4 stable_apt
once wireshark-4.6 wireshark 4.6 apt-get
