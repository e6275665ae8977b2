# SPDX-License-Identifier: GPL-2.0-or-later
file(GLOB sources CONFIGURE_DEPENDS */*.c)

function(add_codec name type)
  add_library(${name} ${type} ${sources})
  target_include_directories(${name} PRIVATE .)
  target_compile_definitions(${name} PRIVATE AISWM_VERSION="${PROJECT_VERSION}")
endfunction()

# For other programs. They see only the public header, so no private one can hide one of theirs.
add_codec(aiswm_static STATIC)
add_library(aiswm::aiswm ALIAS aiswm_static)
configure_file(aiswm.h include/aiswm.h COPYONLY)
target_include_directories(aiswm_static INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_BINARY_DIR}/include>)
set_target_properties(aiswm_static PROPERTIES OUTPUT_NAME aiswm EXPORT_NAME aiswm)
if(NOT PROJECT_SOURCE_DIR STREQUAL CMAKE_SOURCE_DIR)
  return()
endif()

# An archive that is left to be optimised at link time would suit only this version of this compiler.
set_target_properties(aiswm_static PROPERTIES
  INTERPROCEDURAL_OPTIMIZATION_RELWITHDEBINFO OFF INTERPROCEDURAL_OPTIMIZATION_RELEASE OFF)

add_codec(aiswm_shared SHARED)
target_compile_definitions(aiswm_shared PRIVATE AISWM_EXPORT)
set_target_properties(aiswm_shared PROPERTIES OUTPUT_NAME aiswm EXPORT_NAME shared
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR} PUBLIC_HEADER aiswm.h)
set_target_properties(aiswm_static aiswm_shared PROPERTIES EXPORT_COMPILE_COMMANDS OFF C_CLANG_TIDY "")

# The plugin and the command hold their own copy, so each is one file that works anywhere.
if(NOT AISWM_CODEC_ONLY)
  add_codec(codec STATIC)
  target_include_directories(codec INTERFACE .)
  target_compile_definitions(codec INTERFACE AISWM_VERSION="${PROJECT_VERSION}")
endif()

install(TARGETS aiswm_static aiswm_shared EXPORT aiswm INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})

include(CMakePackageConfigHelpers)
write_basic_package_version_file(aiswmConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT aiswm NAMESPACE aiswm:: FILE aiswmConfig.cmake DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/aiswm)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/aiswmConfigVersion.cmake
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/aiswm)

# Paths relative to the .pc file stay right under `cmake --install --prefix`.
file(RELATIVE_PATH include_from_lib "${CMAKE_INSTALL_FULL_LIBDIR}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(aiswm.pc.in aiswm.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/aiswm.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
