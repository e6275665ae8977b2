# SPDX-License-Identifier: GPL-2.0-or-later
pkg_check_modules(LOG_LIBRARIES REQUIRED IMPORTED_TARGET GLOBAL jansson libarchive zlib)

glob_sources(sources *.c */*.c)
add_library(logs STATIC ${sources})
target_include_directories(logs PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(logs PUBLIC codec PkgConfig::GLIB PkgConfig::LOG_LIBRARIES)
