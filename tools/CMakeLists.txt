# SPDX-License-Identifier: GPL-2.0-or-later
pkg_check_modules(COMMAND_LIBRARIES REQUIRED IMPORTED_TARGET GLOBAL jansson libpcap)
find_package(Threads REQUIRED)

pkg_check_modules(GIO REQUIRED IMPORTED_TARGET GLOBAL gio-2.0>=2.68)
add_library(network STATIC network/client.c network/listener.c)
target_include_directories(network PUBLIC .)
target_link_libraries(network PUBLIC codec PkgConfig::GIO)

glob_sources(sources platform/*.c)
add_library(platform STATIC ${sources})
target_include_directories(platform PUBLIC .)
target_link_libraries(platform PUBLIC PkgConfig::GLIB $<$<BOOL:${WIN32}>:ntdll>)

glob_sources(sources aiswm/*/*.c)
add_library(commands STATIC ${sources})
target_include_directories(commands PUBLIC aiswm)
target_link_libraries(commands PUBLIC tracker logs network platform PkgConfig::COMMAND_LIBRARIES PRIVATE Threads::Threads)
set_source_files_properties(aiswm/input/unwrapper.c PROPERTIES COMPILE_DEFINITIONS
  "LIBEXEC=\"${CMAKE_INSTALL_FULL_LIBEXECDIR}\";UNWRAP=\"aiswm/aiswm-unwrap${CMAKE_EXECUTABLE_SUFFIX}\"")

add_executable(aiswm aiswm/main.c)
target_link_libraries(aiswm PRIVATE commands)
set_target_properties(aiswm PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
if(TARGET aiswm-unwrap)
  add_dependencies(aiswm aiswm-unwrap)
endif()

install(TARGETS aiswm)
install(PROGRAMS golden/aiswm_golden.py TYPE BIN RENAME aiswm-golden)
install(FILES man/aiswm.1 man/aiswm-golden.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES aiswm/aiswm.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME aiswm)
