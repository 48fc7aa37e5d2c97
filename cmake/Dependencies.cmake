# Each dependency is the system's package where there is one, and otherwise the archive of a
# release. That is pinned by its SHA-256 hash, since a tag can be moved.

include(FetchContent)
find_package(Threads REQUIRED)

# Says where a release is on GitHub. Further arguments go to FetchContent_Declare.
function(lcis_declare name repository tag sha256)
  FetchContent_Declare(${name} URL https://github.com/${repository}/archive/refs/tags/${tag}.tar.gz
    URL_HASH SHA256=${sha256} ${ARGN})
endfunction()

# A library of which only the headers are used, as the target lcis_NAME. None of its own CMake runs.
# `package` is its name in Debian.
function(lcis_headers name header package repository tag sha256 folder)
  if(EMSCRIPTEN)  # Headers alone suit any target, so those of this machine serve.
    find_path(LCIS_${name}_INCLUDE ${header} PATHS /usr/include NO_CMAKE_FIND_ROOT_PATH)
  endif()
  find_path(LCIS_${name}_INCLUDE ${header})
  set(path "${LCIS_${name}_INCLUDE}")
  string(TOUPPER ${name} upper)
  if(NOT path OR FETCHCONTENT_SOURCE_DIR_${upper} OR FETCHCONTENT_TRY_FIND_PACKAGE_MODE STREQUAL "NEVER")
    lcis_declare(${name} ${repository} ${tag} ${sha256} SOURCE_SUBDIR none)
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
macro(lcis_require name repository tag sha256)
  lcis_declare(${name} ${repository} ${tag} ${sha256} FIND_PACKAGE_ARGS ${ARGN})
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
  lcis_declare(zlib madler/zlib v1.3.1
    17e88863f3600672ab49182f217281b6fc4d3c762bde361935e436a95214d05c SOURCE_SUBDIR none)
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

lcis_headers(hwy hwy/highway.h libhwy-dev google/highway 1.4.0
  e72241ac9524bb653ae52ced768b508045d4438726a303f10181a38f764a453c .)

if(LCIS_BUILD_COMMAND OR LCIS_BUILD_FUZZERS OR LCIS_BUILD_PYTHON)
  lcis_headers(fmt fmt/format.h libfmt-dev fmtlib/fmt 12.2.0
    8b852bb5aa6e7d8564f9e81394055395dd1d1936d38dfd3a17792a02bebd7af0 include)
  target_compile_definitions(lcis_fmt INTERFACE FMT_HEADER_ONLY)
  lcis_headers(CLI11 CLI/App.hpp libcli11-dev CLIUtils/CLI11 v2.7.2
    46eef3101da70852ec7af026e09d485ccee81813331c8c6052d39344443b83da include)
  lcis_headers(nlohmann_json nlohmann/json.hpp nlohmann-json3-dev nlohmann/json v3.11.3
    0d8ef5af7f9794e3263480193c491549b2ba6cc74bb018906202ada498a79406 include)
  enable_language(C)
  if(NOT WIN32)
    find_package(Iconv REQUIRED)
  endif()
  lcis_zlib()
endif()
if(LCIS_BUILD_TESTS)
  set(INSTALL_GTEST OFF)
  set(BUILD_GMOCK OFF)
  lcis_require(GTest google/googletest v1.18.0
    6e3191c1455468b3fc35a417fb565c1c5071aee1b7e7f85e30cf48a98d37d8b5 CONFIG)
endif()
if(LCIS_BUILD_BENCHMARKS)
  set(BENCHMARK_ENABLE_TESTING OFF)
  set(BENCHMARK_ENABLE_INSTALL OFF)
  lcis_require(benchmark google/benchmark v1.9.1
    32131c08ee31eeff2c8968d7e874f3cb648034377dfc32a4c377fa8796d84981 CONFIG)
endif()
