# SPDX-License-Identifier: GPL-2.0-or-later
cmake_minimum_required(VERSION 3.18)
project(aiswm VERSION 1.3.0 LANGUAGES C
        DESCRIPTION "Codec for AIS messages, with Waterways Management")

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)

# Another project gets the target aiswm::aiswm and nothing else. Its own flags and build type hold.
if(NOT PROJECT_SOURCE_DIR STREQUAL CMAKE_SOURCE_DIR)
  add_subdirectory(codec)
  return()
endif()

option(AISWM_CODEC_ONLY "Build and install only the codec (needs only a C compiler)" OFF)
option(AISWM_PLUGIN "Build the plugin and the capture interface (needs Wireshark's headers)" ON)
option(AISWM_TESTS "Build the unit tests and the table dump (needs cmocka)" OFF)
option(AISWM_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(AISWM_FUZZ "Build the libFuzzer targets (needs Clang)" OFF)
option(AISWM_WERROR "Make warnings errors" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE RelWithDebInfo CACHE STRING "" FORCE)
endif()
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(GNUInstallDirs)

if(MSVC)
  add_compile_options(/W4 $<$<BOOL:${AISWM_WERROR}>:/WX>)
else()
  add_compile_options(-Wall -Wextra -Wconversion -Wshadow -Wcast-qual -Wmissing-prototypes
                      $<$<BOOL:${AISWM_WERROR}>:-Werror>)
endif()
if(AISWM_SANITIZE OR AISWM_FUZZ)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all
                      -fno-omit-frame-pointer $<$<BOOL:${AISWM_FUZZ}>:-fsanitize=fuzzer-no-link>)
  add_link_options(-fsanitize=address,undefined)
else()
  # The codec is many small files, and much of its speed comes from inlining across them.
  include(CheckIPOSupported)
  check_ipo_supported(RESULT can_inline)
  set(CMAKE_INTERPROCEDURAL_OPTIMIZATION_RELWITHDEBINFO ${can_inline})
  set(CMAKE_INTERPROCEDURAL_OPTIMIZATION_RELEASE ${can_inline})
endif()
add_compile_definitions(_FILE_OFFSET_BITS=64)

# glob_sources(LIST PATTERN...) leaves out the files that are named for the other system.
function(glob_sources list)
  file(GLOB found CONFIGURE_DEPENDS ${ARGN})
  if(WIN32)
    list(FILTER found EXCLUDE REGEX "_posix\\.c$")
  else()
    list(FILTER found EXCLUDE REGEX "_windows\\.c$")
  endif()
  set(${list} ${found} PARENT_SCOPE)
endfunction()

# Before anything is installed.
install(SCRIPT ${PROJECT_BINARY_DIR}/new_folders.cmake)

add_subdirectory(codec)
install(FILES examples/waterways-vectors.jsonl DESTINATION ${CMAKE_INSTALL_DATADIR}/aiswm)
if(AISWM_CODEC_ONLY)
  configure_file(scripts/lib/new_folders.cmake.in new_folders.cmake @ONLY)
  return()
endif()

find_package(PkgConfig REQUIRED)
pkg_check_modules(GLIB REQUIRED IMPORTED_TARGET GLOBAL glib-2.0>=2.68)
add_subdirectory(tracker)
add_subdirectory(logs)
if(AISWM_PLUGIN)
  add_subdirectory(plugin)
else()
  # The tests' own plugins are left out with it.
  function(add_plugin)
  endfunction()
endif()
add_subdirectory(tools)
if(AISWM_PLUGIN OR WIN32)
  add_subdirectory(tools/aisfeed)
endif()
install(FILES tests/pcaps/sample.pcap tests/pcaps/sample.jsonl tests/pcaps/busy-day.log.gz
        DESTINATION ${CMAKE_INSTALL_DATADIR}/aiswm)

get_property(wireshark_folders GLOBAL PROPERTY AISWM_WIRESHARK_FOLDERS)
configure_file(scripts/lib/new_folders.cmake.in new_folders.cmake @ONLY)

if(AISWM_TESTS OR AISWM_FUZZ)
  enable_testing()
  add_subdirectory(tests)
endif()
