add_library(lcis_objects OBJECT
  api/answers.cpp api/c.cpp api/find.cpp api/order.cpp api/pairwise.cpp api/stream.cpp
  answers/count.cpp answers/graph.cpp
  base/context.cpp base/control_group.cpp base/memory.cpp base/optimizations.cpp base/parallel.cpp
  base/system_${lcis_system}.cpp
  engines/choice.cpp engines/columns.cpp engines/dense.cpp engines/journal.cpp engines/kernels.cpp
  engines/runs.cpp engines/small.cpp engines/staircases.cpp engines/threshold.cpp
  many/chain.cpp many/frontier.cpp many/heaviest.cpp many/many.cpp
  order/agreement.cpp order/blocks.cpp order/candidates.cpp order/circle_bounds.cpp
  order/distinct.cpp order/items.cpp
  order/positions.cpp order/scopes.cpp order/track.cpp
  pair/bounds.cpp pair/join.cpp pair/key_table.cpp pair/layer_screen.cpp pair/lean.cpp
  pair/lockstep.cpp pair/pass.cpp pair/patience.cpp pair/places.cpp pair/planner.cpp
  pair/problem.cpp pair/profile.cpp pair/search.cpp pair/sift.cpp pair/split.cpp
  rank/rank.cpp)
lcis_configure(lcis_objects)
# Highway needs a file to itself, and tests link their own in place of the other two.
set_source_files_properties(engines/kernels.cpp engines/choice.cpp base/optimizations.cpp base/system_${lcis_system}.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(LCIS_SANITIZE MATCHES address)  # With the checks written out in its unrolled loops, it takes minutes to build.
  set_source_files_properties(engines/kernels.cpp PROPERTIES COMPILE_OPTIONS
    "${lcis_short_checks};-fno-sanitize-address-use-after-scope")
endif()
target_compile_definitions(lcis_objects PRIVATE LCIS_VERSION="${PROJECT_VERSION}")
target_link_libraries(lcis_objects PRIVATE lcis_hwy)

# The library with its private symbols in reach, for the readers and the tests.
add_library(lcis_core STATIC EXCLUDE_FROM_ALL $<TARGET_OBJECTS:lcis_objects>)
target_link_libraries(lcis_core PUBLIC Threads::Threads)

add_library(lcis $<TARGET_OBJECTS:lcis_objects>)
add_library(lcis::lcis ALIAS lcis)
target_compile_features(lcis PUBLIC cxx_std_20)
target_include_directories(lcis PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(lcis PRIVATE Threads::Threads)
set_target_properties(lcis PROPERTIES VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
if(BUILD_SHARED_LIBS)
  target_compile_definitions(lcis_objects PRIVATE LCIS_BUILDING_SHARED)
  target_compile_definitions(lcis INTERFACE LCIS_SHARED)
endif()
if(BUILD_SHARED_LIBS AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
  target_link_options(lcis PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/api/exports.map")
endif()
