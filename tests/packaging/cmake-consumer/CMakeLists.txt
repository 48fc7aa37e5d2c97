cmake_minimum_required(VERSION 3.24)
project(consumer LANGUAGES CXX)

# FetchContent brings the source in through add_subdirectory, so this covers both.
if(LCIS_REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(lcis GIT_REPOSITORY "${LCIS_REPOSITORY}" GIT_TAG "${LCIS_TAG}")
  FetchContent_MakeAvailable(lcis)
  if(TARGET lcis_command OR TARGET core-test)
    message(FATAL_ERROR "An embedder must get neither the command nor the tests")
  endif()
else()
  find_package(lcis 0.1 REQUIRED)  # What asked for an earlier release accepts every later one.
  find_package(lcis 1.0 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE lcis::lcis)
