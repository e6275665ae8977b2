# SPDX-License-Identifier: GPL-2.0-or-later
set(AISWM_EXTCAP_DIR "" CACHE PATH "Install aisfeed here, not in Wireshark's global folder")
if(NOT AISWM_EXTCAP_DIR)
  set(AISWM_EXTCAP_DIR "${WIRESHARK_EXTCAP}")
endif()

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(aisfeed ${sources})
target_link_libraries(aisfeed PRIVATE tracker network platform)
# Alone in its folder, so that WIRESHARK_EXTCAP_DIR can point to it.
set_target_properties(aisfeed PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/extcap")

install(TARGETS aisfeed RUNTIME DESTINATION "${AISWM_EXTCAP_DIR}")
install(FILES ../man/aisfeed.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
set_property(GLOBAL APPEND PROPERTY AISWM_WIRESHARK_FOLDERS "${AISWM_EXTCAP_DIR}")
