# Asks Wireshark's headers what they have. Only compat.h, exports.h and this folder use the answers.
# SPDX-License-Identifier: GPL-2.0-or-later
add_library(wireshark_headers INTERFACE)
target_include_directories(wireshark_headers INTERFACE ${PROJECT_SOURCE_DIR}/plugin)
target_include_directories(wireshark_headers SYSTEM INTERFACE ${WIRESHARK_INCLUDE_DIRS})

# compiles(ANSWER FILE...): whether the files fit these headers. Nothing is linked or run.
# What the compiler said is in features/ANSWER.log.
function(compiles answer)
  if(DEFINED ${answer} AND WIRESHARK_VERSION STREQUAL last_version)
    return()
  endif()
  get_target_property(flags wireshark_headers INTERFACE_COMPILE_DEFINITIONS)
  list(TRANSFORM flags PREPEND -D)
  list(APPEND flags -DAISWM_VERSION=__FILE__) # any string will do
  set(strict -Werror=implicit-function-declaration -Werror=incompatible-pointer-types -Werror=int-conversion)
  if(MSVC)
    set(strict /we4013 /we4020 /we4047 /we4113 /we4133)
  endif()
  set(folders ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/codec ${PROJECT_SOURCE_DIR}/tracker
              ${PROJECT_SOURCE_DIR}/logs ${PROJECT_SOURCE_DIR}/plugin ${WIRESHARK_INCLUDE_DIRS}
              ${LOG_LIBRARIES_INCLUDE_DIRS})
  set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
  try_compile(${answer} ${PROJECT_BINARY_DIR}/features SOURCES ${ARGN}
              CMAKE_FLAGS "-DINCLUDE_DIRECTORIES=${folders}" COMPILE_DEFINITIONS ${flags} ${strict}
              OUTPUT_VARIABLE output)
  file(WRITE ${PROJECT_BINARY_DIR}/features/${answer}.log "${output}")
endfunction()

# feature(NAME HEADER EXPRESSION) defines NAME as 1 if the expression compiles and is true, else 0.
function(feature name header expression)
  set(file ${PROJECT_BINARY_DIR}/features/${name}.c)
  file(WRITE ${file} "#include <wireshark.h>\n#include <${header}>\n_Static_assert(${expression}, \"\");\n")
  compiles(${name} ${file})
  if(${name})
    target_compile_definitions(wireshark_headers INTERFACE ${name}=1)
  else()
    target_compile_definitions(wireshark_headers INTERFACE ${name}=0)
  endif()
endfunction()

# The series in which the project has been run, and its private structs compared.
set(tried_series 4.0 4.4 4.6)
set(SERIES_IS_TRIED 0 CACHE INTERNAL "")
if(WIRESHARK_SERIES IN_LIST tried_series)
  set(SERIES_IS_TRIED 1 CACHE INTERNAL "")
endif()
target_compile_definitions(wireshark_headers INTERFACE SERIES_IS_TRIED=${SERIES_IS_TRIED})

# Since 4.2
feature(WSUTIL_USES_BOOL wsutil/wmem/wmem.h "sizeof((wmem_user_cb_t)0)(0, 0, 0) == sizeof(bool)")
feature(FILTERS_TAKE_DATA epan/conversation_filter.h "sizeof((build_filter_string_func)0)(0, 0)")
feature(FRAMES_HOLD_DEPENDENCIES epan/packet.h "sizeof((frame_data *)0)->dependent_frames")
# Since 4.4
feature(EPAN_USES_BOOL epan/packet.h "sizeof((heur_dissector_t)0)(0, 0, 0, 0) == sizeof(bool)")
feature(FIELDS_KNOW_PRINTING epan/packet.h "HF_REF_TYPE_PRINT")
feature(PLUGINS_TELL_KIND wsutil/plugins.h "WS_PLUGIN_DESC_DISSECTOR")
# Since 4.6
feature(OPTIONS_CAN_FAIL epan/stat_tap_ui.h "_Generic((stat_tap_init_cb)0, bool (*)(const char *, void *): 1)")
feature(HAS_TRY_UINT_WITH_DATA epan/packet.h "sizeof &dissector_try_uint_with_data")
feature(RECORDS_HOLD_BYTES wiretap/wtap.h "sizeof((wtap_rec *)0)->data")
feature(WTAP_IS_PUBLIC wiretap/wtap_module.h "sizeof(struct wtap)")
feature(STARTS_WITHOUT_NAME wsutil/filesystem.h "sizeof configuration_init(0)")

# leave_out(TEXT) adds to the line in left-out.txt, which the scripts show.
file(WRITE ${PROJECT_BINARY_DIR}/left-out.txt "")
function(leave_out text)
  message(STATUS "Left out for Wireshark ${WIRESHARK_SERIES}: ${text}")
  set_property(GLOBAL APPEND PROPERTY AISWM_LEFT_OUT "${text}")
  get_property(parts GLOBAL PROPERTY AISWM_LEFT_OUT)
  list(JOIN parts ", " parts)
  file(WRITE ${PROJECT_BINARY_DIR}/left-out.txt "Left out for Wireshark ${WIRESHARK_SERIES}: ${parts}.\n")
endfunction()

# fits(ANSWER TEXT FILE...): whether to build a part that the dissector can do without. In a series
# that was tried it always is, so that a fault in it is not passed over.
function(fits answer text)
  if(SERIES_IS_TRIED)
    set(${answer} ON PARENT_SCOPE)
    return()
  endif()
  compiles(${answer} ${ARGN})
  if(NOT ${answer})
    leave_out("${text}")
  endif()
endfunction()

if(NOT SERIES_IS_TRIED)
  leave_out("the Flow Graph (use Statistics > Conversations)")
  # Its headers may warn of what ours did not.
  target_compile_options(wireshark_headers INTERFACE $<IF:$<BOOL:${MSVC}>,/WX-,-Wno-error>)
endif()
