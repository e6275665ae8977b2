# Wireshark's global folders, as tshark names them. wireshark.pc serves where there is no tshark of
# this series; it names only the plugins' folder.
# SPDX-License-Identifier: GPL-2.0-or-later
pkg_get_variable(plugins wireshark plugindir)
if(WIRESHARK_SERIES VERSION_LESS 4.6)
  get_filename_component(extcap "${plugins}/../../extcap" ABSOLUTE)
else()
  set(extcap "${wireshark_prefix}/libexec/wireshark/extcap")
endif()
set(series_folder ${WIRESHARK_SERIES})

if(NOT CMAKE_CROSSCOMPILING)
  find_program(TSHARK tshark HINTS ${wireshark_prefix}/bin)
  execute_process(
    COMMAND ${CMAKE_COMMAND} -E env --unset=WIRESHARK_PLUGIN_DIR --unset=WIRESHARK_EXTCAP_DIR ${TSHARK} -G folders
    OUTPUT_VARIABLE folders ERROR_QUIET)
  # The dot of the series matches any character: macOS's application has 4-4 for 4.4.
  if(folders MATCHES "\nGlobal Plugins:[ \t]*([^\n]*[/\\](${WIRESHARK_SERIES}))\n")
    set(plugins "${CMAKE_MATCH_1}")
    set(series_folder "${CMAKE_MATCH_2}")
    if(folders MATCHES "\n(Global )?Extcap path:[ \t]*([^\n]+)")
      set(extcap "${CMAKE_MATCH_2}")
    endif()
  endif()
endif()

set(WIRESHARK_PLUGINS "${plugins}" CACHE INTERNAL "")
set(WIRESHARK_EXTCAP "${extcap}" CACHE INTERNAL "")
set(WIRESHARK_SERIES_FOLDER "${series_folder}" CACHE INTERNAL "")
