# SPDX-License-Identifier: GPL-2.0-or-later
set(AISWM_EXTCAP_DIR "" CACHE PATH "Install aisfeed here, not in Wireshark's global folder")
if(NOT AISWM_EXTCAP_DIR)
  # wireshark.pc does not name the folder, so tshark is asked. Until 4.6 it was beside the plugins'.
  pkg_get_variable(wireshark_prefix wireshark prefix)
  find_program(TSHARK tshark HINTS ${wireshark_prefix}/bin)
  execute_process(COMMAND ${CMAKE_COMMAND} -E env --unset=WIRESHARK_EXTCAP_DIR ${TSHARK} -G folders
                  OUTPUT_VARIABLE folders ERROR_QUIET)
  if(folders MATCHES "\n(Global )?Extcap path:[ \t]*([^\n]+)")
    set(AISWM_EXTCAP_DIR "${CMAKE_MATCH_2}")
  elseif(WIRESHARK_SERIES VERSION_LESS 4.6)
    pkg_get_variable(global_plugins wireshark plugindir)
    get_filename_component(AISWM_EXTCAP_DIR "${global_plugins}/../../extcap" ABSOLUTE)
  else()
    set(AISWM_EXTCAP_DIR "${wireshark_prefix}/libexec/wireshark/extcap")
  endif()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(aisfeed ${sources})
target_link_libraries(aisfeed PRIVATE network platform)
# Alone in its folder, so that WIRESHARK_EXTCAP_DIR can point to it.
set_target_properties(aisfeed PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/extcap")

install(TARGETS aisfeed RUNTIME DESTINATION "${AISWM_EXTCAP_DIR}")
install(FILES ../man/aisfeed.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
set_property(GLOBAL APPEND PROPERTY AISWM_WIRESHARK_FOLDERS "${AISWM_EXTCAP_DIR}")
