# A project that uses the codec. It takes the installed one, or with -DAISWM_GIT=URL fetches it.
# SPDX-License-Identifier: GPL-2.0-or-later
cmake_minimum_required(VERSION 3.18)
project(aiswm_examples LANGUAGES C)

if(AISWM_GIT)
  include(FetchContent)
  FetchContent_Declare(aiswm GIT_REPOSITORY "${AISWM_GIT}" GIT_TAG HEAD) # better: a fixed commit
  FetchContent_MakeAvailable(aiswm)
elseif(NOT TARGET aiswm::aiswm)
  find_package(aiswm CONFIG REQUIRED)
endif()

foreach(example send_queue print_queues)
  add_executable(${example} ${example}.c)
  target_link_libraries(${example} PRIVATE aiswm::aiswm)
endforeach()
