# Each dependency is the system's package where there is one, and otherwise a pinned download.

include(FetchContent)
set(CMAKE_POLICY_DEFAULT_CMP0077 NEW)
find_package(Threads REQUIRED)

# Further arguments go to find_package.
macro(lcis_require name repository tag)
  FetchContent_Declare(${name}
    GIT_REPOSITORY https://github.com/${repository}.git GIT_TAG ${tag} GIT_SHALLOW ON
    FIND_PACKAGE_ARGS ${ARGN})
  set(lcis_shared "${BUILD_SHARED_LIBS}")
  set(BUILD_SHARED_LIBS OFF)
  FetchContent_MakeAvailable(${name})
  set(BUILD_SHARED_LIBS "${lcis_shared}")
endmacro()

set(HWY_ENABLE_CONTRIB OFF)
set(HWY_ENABLE_EXAMPLES OFF)
set(HWY_ENABLE_TESTS OFF)
set(HWY_ENABLE_INSTALL ${LCIS_INSTALL})
lcis_require(hwy google/highway 1.0.3 1.0.3 CONFIG)
if(NOT TARGET hwy::hwy)
  add_library(hwy::hwy ALIAS hwy)
endif()

# Only the headers of Boost.Multiprecision, which also stands alone.
find_path(LCIS_MULTIPRECISION_INCLUDE boost/multiprecision/cpp_int.hpp)
add_library(lcis_multiprecision INTERFACE)
if(LCIS_MULTIPRECISION_INCLUDE)
  target_include_directories(lcis_multiprecision SYSTEM INTERFACE "${LCIS_MULTIPRECISION_INCLUDE}")
else()
  foreach(part config multiprecision)
    FetchContent_Declare(boost_${part}
      GIT_REPOSITORY https://github.com/boostorg/${part}.git GIT_TAG boost-1.83.0 GIT_SHALLOW ON
      SOURCE_SUBDIR include)
    FetchContent_MakeAvailable(boost_${part})
    target_include_directories(lcis_multiprecision SYSTEM INTERFACE
      "${boost_${part}_SOURCE_DIR}/include")
  endforeach()
  target_compile_definitions(lcis_multiprecision INTERFACE BOOST_MP_STANDALONE)
endif()

if(LCIS_BUILD_COMMAND OR LCIS_BUILD_FUZZERS)
  find_package(ZLIB REQUIRED)
  find_package(Iconv REQUIRED)
  set(FMT_INSTALL OFF)
  lcis_require(fmt fmtlib/fmt 9.1.0 9 CONFIG)
  lcis_require(nlohmann_json nlohmann/json v3.11.3 3.11 CONFIG)
  lcis_require(CLI11 CLIUtils/CLI11 v2.3.2 CONFIG)
endif()
if(LCIS_BUILD_TESTS)
  set(INSTALL_GTEST OFF)
  lcis_require(GTest google/googletest release-1.12.1 CONFIG)
endif()
if(LCIS_BUILD_BENCHMARKS)
  set(BENCHMARK_ENABLE_TESTING OFF)
  set(BENCHMARK_ENABLE_INSTALL OFF)
  lcis_require(benchmark google/benchmark v1.7.1 CONFIG)
endif()
