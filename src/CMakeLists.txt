set(sources
  answers/count.cpp answers/graph.cpp
  api/answers.cpp api/c.cpp api/clean.cpp api/find.cpp api/meter.cpp api/order.cpp api/pairwise.cpp
  api/similarity.cpp api/stream.cpp api/synteny.cpp
  base/chosen_set.cpp base/context.cpp base/control_group.cpp base/instruction_sets.cpp
  base/memory.cpp base/optimizations.cpp base/parallel.cpp base/utf8.cpp
  base/system_${lcis_system}.cpp
  batch/kernels.cpp batch/key_table.cpp batch/layer_screen.cpp batch/lockstep.cpp batch/matrix.cpp
  batch/profile.cpp batch/query.cpp batch/settle.cpp
  chain/heaviest.cpp chain/longest.cpp
  clean/best_chain.cpp clean/digits.cpp clean/measure.cpp clean/restarts.cpp clean/rows.cpp
  clean/series.cpp clean/smooth_links.cpp clean/tolerance.cpp
  engines/columns.cpp engines/dense/dense.cpp engines/journal.cpp engines/journal_collection.cpp
  engines/kernels.cpp engines/runs.cpp engines/sparse/staircases.cpp
  engines/threshold/threshold.cpp engines/tiny/small.cpp
  lis/kernels.cpp lis/lengths.cpp
  many/kernels.cpp many/many.cpp many/onward_bounds.cpp many/repeats.cpp many/value_sweep.cpp
  meter/changes.cpp meter/good_readings.cpp meter/habits.cpp meter/timeline.cpp meter/use.cpp
  order/agreement.cpp order/block_finder.cpp order/blocks.cpp order/circle_bounds.cpp
  order/common_subsequence.cpp order/distinct.cpp order/edits.cpp order/group.cpp order/items.cpp
  order/pairing.cpp order/positions.cpp order/scopes.cpp
  order/synteny/block_tests.cpp order/synteny/quota.cpp
  order/synteny/chain_taking.cpp order/synteny/common.cpp order/synteny/scoring.cpp
  order/synteny/synteny.cpp order/synteny/tandems.cpp
  pair/bounds.cpp pair/join.cpp pair/low_memory.cpp pair/pass.cpp pair/planner.cpp pair/problem.cpp
  pair/search.cpp pair/split.cpp
  rank/rank.cpp rank/reduce.cpp rank/sorting.cpp)
if(LCIS_SANITIZE STREQUAL thread AND NOT LCIS_BUILD_COMMAND)  # threads-test calls none of these.
  list(FILTER sources EXCLUDE REGEX "^(api/)?(clean|meter|order|synteny)")
endif()
add_library(lcis_objects OBJECT ${sources})
lcis_configure(lcis_objects)
# Highway needs each of its files apart, and tests link their own in place of the other three.
set(kernels batch/kernels.cpp engines/kernels.cpp lis/kernels.cpp many/kernels.cpp)
set_source_files_properties(${kernels} base/chosen_set.cpp base/optimizations.cpp
  base/system_${lcis_system}.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(LCIS_SANITIZE MATCHES address)  # With the checks written out in their unrolled loops, they take minutes to build.
  set_source_files_properties(${kernels} PROPERTIES COMPILE_OPTIONS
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
# Programs load the library by its SOVERSION, so that changes only when they have to be rebuilt.
set_target_properties(lcis PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0.1)
if(BUILD_SHARED_LIBS)
  target_compile_definitions(lcis_objects PRIVATE LCIS_BUILDING_SHARED)
  target_compile_definitions(lcis INTERFACE LCIS_SHARED)
endif()
if(BUILD_SHARED_LIBS AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
  target_link_options(lcis PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/api/exports.map")
endif()
