# Each dependency is the system's package where there is one, and otherwise a download that is
# pinned by its commit, since a tag can be moved. Downloads need git.

include(FetchContent)
find_package(Threads REQUIRED)

# A library of which only the headers are used, as the target lcis_NAME. None of its own CMake runs.
# `package` is its name in Debian.
function(lcis_headers name header package repository commit folder)
  if(EMSCRIPTEN)  # Headers alone suit any target, so those of this machine serve.
    find_path(LCIS_${name}_INCLUDE ${header} PATHS /usr/include NO_CMAKE_FIND_ROOT_PATH)
  endif()
  find_path(LCIS_${name}_INCLUDE ${header})
  set(path "${LCIS_${name}_INCLUDE}")
  string(TOUPPER ${name} upper)
  if(NOT path OR FETCHCONTENT_SOURCE_DIR_${upper} OR FETCHCONTENT_TRY_FIND_PACKAGE_MODE STREQUAL "NEVER")
    FetchContent_Declare(${name} GIT_REPOSITORY https://github.com/${repository}.git GIT_TAG ${commit}
      SOURCE_SUBDIR none)
    FetchContent_MakeAvailable(${name})
    string(TOLOWER ${name} lower)
    set(path "${${lower}_SOURCE_DIR}/${folder}")
  endif()
  lcis_notice(${name} ${package} "${path}/${header}")
  if(EMSCRIPTEN)  # The headers beside them are not for the browser.
    cmake_path(GET header PARENT_PATH own)
    file(COPY "${path}/${own}" DESTINATION "${PROJECT_BINARY_DIR}/include")
    set(path "${PROJECT_BINARY_DIR}/include")
  endif()
  add_library(lcis_${name} INTERFACE)
  target_include_directories(lcis_${name} SYSTEM INTERFACE "${path}")
endfunction()

# A library that is built, statically. Further arguments go to find_package.
macro(lcis_require name repository commit)
  FetchContent_Declare(${name} GIT_REPOSITORY https://github.com/${repository}.git GIT_TAG ${commit}
    FIND_PACKAGE_ARGS ${ARGN})
  set(lcis_shared "${BUILD_SHARED_LIBS}")
  set(BUILD_SHARED_LIBS OFF)
  FetchContent_MakeAvailable(${name})
  set(BUILD_SHARED_LIBS "${lcis_shared}")
endmacro()

# The target lcis_zlib. Only the part that unpacks is built from a download.
function(lcis_zlib)
  if(NOT FETCHCONTENT_SOURCE_DIR_ZLIB AND NOT FETCHCONTENT_TRY_FIND_PACKAGE_MODE STREQUAL "NEVER")
    set(ZLIB_USE_STATIC_LIBS ${LCIS_STATIC_RUNTIME})
    find_package(ZLIB QUIET)
    set(ZLIB_USE_STATIC_LIBS OFF)
    find_package(ZLIB QUIET)
  endif()
  if(ZLIB_FOUND)
    lcis_notice(zlib zlib1g-dev "${ZLIB_INCLUDE_DIR}/zlib.h")
    add_library(lcis_zlib INTERFACE)
    # A static zlib need not suit a shared object, such as the Python extension.
    find_library(LCIS_SHARED_ZLIB z)
    set(is_module "$<AND:$<STREQUAL:$<TARGET_PROPERTY:TYPE>,MODULE_LIBRARY>,$<BOOL:${LCIS_SHARED_ZLIB}>>")
    target_link_libraries(lcis_zlib INTERFACE "$<IF:${is_module},${LCIS_SHARED_ZLIB},ZLIB::ZLIB>")
    return()
  endif()
  FetchContent_Declare(zlib GIT_REPOSITORY https://github.com/madler/zlib.git
    GIT_TAG 51b7f2abdade71cd9bb0e7a373ef2610ec6f9daf SOURCE_SUBDIR none)  # 1.3.1
  FetchContent_MakeAvailable(zlib)
  lcis_notice(zlib zlib1g-dev "${zlib_SOURCE_DIR}/zlib.h")
  set(sources adler32.c crc32.c inffast.c inflate.c inftrees.c zutil.c)
  list(TRANSFORM sources PREPEND "${zlib_SOURCE_DIR}/")
  add_library(lcis_zlib STATIC ${sources})
  target_compile_options(lcis_zlib PRIVATE $<$<C_COMPILER_ID:Clang>:-w>)  # Its style of C is old.
  set_target_properties(lcis_zlib PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_include_directories(lcis_zlib SYSTEM INTERFACE "${zlib_SOURCE_DIR}")
endfunction()

# Not CMP0126, under which FetchContent's gtest_SOURCE_DIR would hide GoogleTest's own.
set(CMAKE_POLICY_DEFAULT_CMP0077 NEW)

lcis_headers(hwy hwy/highway.h libhwy-dev
  google/highway 2607d3b5b0113992fe84d3848859eae13b3b52c1 .)  # 1.4.0

if(LCIS_BUILD_COMMAND OR LCIS_BUILD_FUZZERS OR LCIS_BUILD_PYTHON)
  lcis_headers(fmt fmt/format.h libfmt-dev
    fmtlib/fmt 1be298e1bd68957e4cd352e1f676f00e07dcfb57 include)  # 12.2.0
  target_compile_definitions(lcis_fmt INTERFACE FMT_HEADER_ONLY)
  lcis_headers(CLI11 CLI/App.hpp libcli11-dev
    CLIUtils/CLI11 cbd58a3696887b34c70949aef21a71735a0c2ad5 include)  # 2.7.2
  lcis_headers(nlohmann_json nlohmann/json.hpp nlohmann-json3-dev
    nlohmann/json 9cca280a4d0ccf0c08f47a99aa71d1b0e52f8d03 include)  # 3.11.3
  enable_language(C)
  if(NOT WIN32)
    find_package(Iconv REQUIRED)
  endif()
  lcis_zlib()
endif()
if(LCIS_BUILD_TESTS)
  set(INSTALL_GTEST OFF)
  set(BUILD_GMOCK OFF)
  lcis_require(GTest google/googletest 063de7e9578f82b369302001269680b4b1553359 CONFIG)  # 1.18.0
endif()
if(LCIS_BUILD_BENCHMARKS)
  set(BENCHMARK_ENABLE_TESTING OFF)
  set(BENCHMARK_ENABLE_INSTALL OFF)
  lcis_require(benchmark google/benchmark c58e6d0710581e3a08d65c349664128a8d9a2461 CONFIG)  # 1.9.1
endif()
