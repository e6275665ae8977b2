# SPDX-License-Identifier: GPL-2.0-or-later
file(GLOB sources CONFIGURE_DEPENDS *.c */*.c)
add_library(tracker STATIC ${sources})
target_include_directories(tracker PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(tracker PUBLIC codec PkgConfig::GLIB $<$<BOOL:${UNIX}>:m> $<$<BOOL:${WIN32}>:ws2_32>)
