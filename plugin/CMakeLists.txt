# SPDX-License-Identifier: GPL-2.0-or-later
# Wireshark may have been upgraded since this folder was last configured.
set(last_version "${WIRESHARK_VERSION}")
unset(WIRESHARK_FOUND CACHE)
pkg_check_modules(WIRESHARK REQUIRED IMPORTED_TARGET GLOBAL wireshark>=4.0)
string(REGEX MATCH "^[0-9]+\\.[0-9]+" series "${WIRESHARK_VERSION}")
set(WIRESHARK_SERIES ${series} CACHE INTERNAL "")
pkg_get_variable(wireshark_prefix wireshark prefix)
pkg_get_variable(wireshark_libraries wireshark libdir)
find_library(WIRETAP_LIBRARY wiretap HINTS ${wireshark_libraries} REQUIRED)
find_library(WSUTIL_LIBRARY wsutil HINTS ${wireshark_libraries} REQUIRED)
include(compat/features.cmake)
include(compat/folders.cmake)

set(AISWM_PLUGIN_DIR "" CACHE PATH "Install the plugin here, not in Wireshark's global folder")
set(AISWM_PROFILE_DIR "" CACHE PATH "Install the profile here, not in Wireshark's global folder")
if(NOT AISWM_PLUGIN_DIR)
  set(AISWM_PLUGIN_DIR "${WIRESHARK_PLUGINS}/epan")
endif()
if(NOT AISWM_PROFILE_DIR)
  set(AISWM_PROFILE_DIR "${wireshark_prefix}/share/wireshark/profiles")
endif()

# `folder` is laid out as Wireshark expects, so that WIRESHARK_PLUGIN_DIR can point to it.
function(add_plugin name folder)
  add_library(${name} MODULE ${ARGN})
  target_link_libraries(${name} PRIVATE tracker wireshark_headers PkgConfig::WIRESHARK)
  set_target_properties(${name} PROPERTIES
    PREFIX "" LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/${folder}/${WIRESHARK_SERIES_FOLDER}/epan")
endfunction()

file(GLOB sources CONFIGURE_DEPENDS *.c */*.c)
list(FILTER sources EXCLUDE REGEX "/(compat|reader|unwrap)/[^/]*$")
add_library(dissectors OBJECT ${sources} compat/dissecting.c)
target_link_libraries(dissectors PUBLIC tracker logs wireshark_headers PkgConfig::WIRESHARK)
add_plugin(ais plugins $<TARGET_OBJECTS:dissectors>)
target_link_libraries(ais PRIVATE logs)

file(GLOB sources CONFIGURE_DEPENDS unwrap/*.c compat/embedding.c)
fits(UNWRAP_FITS "aiswm-unwrap (use tshark on a capture that is not plain UDP)" ${sources})
# The fuzzers would spend their time in starting it.
if(UNWRAP_FITS AND NOT AISWM_FUZZ)
  add_executable(aiswm-unwrap ${sources})
  target_link_libraries(aiswm-unwrap PRIVATE dissectors ${WIRETAP_LIBRARY})
  set_target_properties(aiswm-unwrap PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/libexec/aiswm" INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS aiswm-unwrap DESTINATION ${CMAKE_INSTALL_LIBEXECDIR}/aiswm)
endif()

install(TARGETS ais LIBRARY DESTINATION "${AISWM_PLUGIN_DIR}")
install(DIRECTORY ${PROJECT_SOURCE_DIR}/profile/ DESTINATION "${AISWM_PROFILE_DIR}/AIS")
set_property(GLOBAL APPEND PROPERTY AISWM_WIRESHARK_FOLDERS "${AISWM_PLUGIN_DIR}" "${AISWM_PROFILE_DIR}/AIS")

add_subdirectory(reader)
