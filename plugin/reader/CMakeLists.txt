# SPDX-License-Identifier: GPL-2.0-or-later
file(GLOB sources CONFIGURE_DEPENDS *.c ../compat/reading.c)
fits(READER_FITS "the log reader (convert a log with aiswm pcap)" ${sources})
if(NOT READER_FITS)
  return()
endif()

set(AISWM_READER_DIR "" CACHE PATH "Install the log reader here, not in ../wiretap from the plugin")
if(NOT AISWM_READER_DIR)
  get_filename_component(AISWM_READER_DIR "${AISWM_PLUGIN_DIR}/../wiretap" ABSOLUTE)
endif()

# It leaves out the library of dissectors, which capinfos and the like do not load.
add_library(ais_log MODULE ${sources})
target_link_libraries(ais_log PRIVATE logs tracker wireshark_headers ${WIRETAP_LIBRARY} ${WSUTIL_LIBRARY})
set_target_properties(ais_log PROPERTIES
  PREFIX "" LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/plugins/${WIRESHARK_SERIES_FOLDER}/wiretap")

install(TARGETS ais_log LIBRARY DESTINATION "${AISWM_READER_DIR}")
set_property(GLOBAL APPEND PROPERTY AISWM_WIRESHARK_FOLDERS "${AISWM_READER_DIR}")
