# SPDX-License-Identifier: GPL-2.0-or-later
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")

# Without libFuzzer the targets are only compiled, which keeps them under the compiler's checks.
file(GLOB targets CONFIGURE_DEPENDS fuzz/fuzz_*.c)
foreach(source ${targets})
  get_filename_component(name ${source} NAME_WE)
  if(AISWM_FUZZ)
    add_executable(${name} ${source})
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(${name} OBJECT ${source})
  endif()
  target_link_libraries(${name} PRIVATE commands)
endforeach()
if(NOT AISWM_TESTS)
  return()
endif()

pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
file(GLOB suites CONFIGURE_DEPENDS unit/test_*.c)
foreach(source ${suites})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE commands PkgConfig::CMOCKA)
  add_test(NAME ${name} COMMAND ${name})
endforeach()

add_subdirectory(../examples examples)

# Binding a symbol at its first call would take stack too.
add_executable(stack library/stack.c)
target_link_libraries(stack PRIVATE aiswm::aiswm -Wl,-z,now)

add_executable(dump_tables tables/dump_tables.c)
target_link_libraries(dump_tables PRIVATE commands)

file(GLOB neighbours CONFIGURE_DEPENDS plugins/*.c)
foreach(source ${neighbours})
  get_filename_component(name ${source} NAME_WE)
  add_plugin(${name} ${name}-plugins ${source})
endforeach()
add_plugin(empty empty-plugins ../bench/empty.c)
