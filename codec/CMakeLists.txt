# SPDX-License-Identifier: GPL-2.0-or-later
file(GLOB sources CONFIGURE_DEPENDS */*.c)

# The plugin and the command hold their own copy, so each is one file that works anywhere.
add_library(codec STATIC ${sources})
target_include_directories(codec PUBLIC .)
target_compile_definitions(codec PUBLIC AISWM_VERSION="${PROJECT_VERSION}")

add_library(codec_shared SHARED ${sources})
target_include_directories(codec_shared PRIVATE .)
target_compile_definitions(codec_shared PRIVATE AISWM_VERSION="${PROJECT_VERSION}" AISWM_EXPORT)
set_target_properties(codec_shared PROPERTIES
  OUTPUT_NAME aiswm VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
  PUBLIC_HEADER aiswm.h EXPORT_COMPILE_COMMANDS OFF C_CLANG_TIDY "")

# Paths relative to the .pc file stay right under `cmake --install --prefix`.
file(RELATIVE_PATH include_from_lib "${CMAKE_INSTALL_FULL_LIBDIR}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(aiswm.pc.in aiswm.pc @ONLY)
install(TARGETS codec_shared)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/aiswm.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
